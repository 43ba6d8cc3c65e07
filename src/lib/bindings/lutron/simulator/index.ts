import type { Clock } from '../../../core/clock';
import type { SimulatedSystem } from '../../../home/binding';
import type { NetworkAccess } from '../../../ports/network-access';
import { simulatedNetwork } from '../../../ports/simulated-network';
import { PROJECT } from './project';
import { SimulatedRepeater } from './repeater';
import type { LineServer } from './server';

export function networkOf(server: LineServer, project?: string): NetworkAccess {
  // A serial port's address has no TCP port 23 or 8081 at its end.
  const network = simulatedNetwork((port) => server.open({ serial: port !== 23 && port !== 8081 }));
  return project ? { ...network, get: async () => ({ body: new TextEncoder().encode(project) }) } : network;
}

export function simulate(clock: Clock): SimulatedSystem {
  const repeater = new SimulatedRepeater(clock);
  const things = [{ type: 'sysvar', id: 8, name: 'House state' }];
  return {
    settings: { type: 'lutron', protocol: 'lip', address: 'tcp://repeater.invalid:23', things },
    network: networkOf(repeater, PROJECT),
    stop: () => repeater.drop(),
  };
}
