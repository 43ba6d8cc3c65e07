import type { Clock } from '../../../core/clock';
import type { SimulatedSystem } from '../../../home/binding';
import type { NetworkAccess } from '../../../ports/network-access';
import { simulatedNetwork } from '../../../ports/simulated-network';
import { COMMAND_PORT } from '../protocol';
import { BOXES, SimulatedBox } from './box';

const KEYS = 'POWER MUTE INPUT UP LEFT OK RIGHT DOWN VOLUME_UP VOLUME_DOWN CHANNEL_UP CHANNEL_DOWN 1 2 3 4 5 6 7 8 9 0';

/** A made-up code: a lead-in, then the key's number bit by bit. */
function codeOf(key: number): string {
  const bits = Array.from({ length: 8 }, (_, bit) => ((key >> bit) & 1 ? '21,64' : '21,21'));
  return `38000,1,1,342,171,${bits.join()},21,1500`;
}

export function networkOf(box: SimulatedBox): NetworkAccess {
  return simulatedNetwork((port) => box.connect(port - COMMAND_PORT));
}

/** A GC-100-12, which has every kind of connector. A projector on its first serial port answers each command. */
export function simulate(clock: Clock): SimulatedSystem {
  const box = new SimulatedBox(BOXES.gc100_12, clock);
  box.onSerial = (port) => port === 1 && box.serialSays(port, new TextEncoder().encode('OK\r\n'));
  const map = [
    ...KEYS.split(' ').map((key, at) => `TV_${key} = ${codeOf(at)}`),
    'PROJECTOR_ON = POWER%20ON%0D%0A',
    'PROJECTOR_OFF = POWER%20OFF%0D%0A',
  ].join('\n');
  return {
    settings: { type: 'global-cache', address: `tcp://box.invalid:${COMMAND_PORT}`, eomDelimiter1: '%0D%0A', map },
    network: networkOf(box),
    stop: () => box.reboot(),
  };
}
