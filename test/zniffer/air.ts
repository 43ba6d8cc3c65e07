import { MINUTE } from '../../src/lib/core/clock';
import { houseOf } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { SimulatedZniffer } from '../../src/lib/zwave/simulator/zniffer/zniffer';
import { Analysis } from '../../src/lib/zwave/zniffer/analysis';
import { airFindings } from '../../src/lib/zwave/zniffer/findings';
import { emptyRecording, record } from '../../src/lib/zwave/zniffer/recording';
import { rowOf } from '../../src/lib/zwave/zniffer/rows';
import { VirtualClock } from '../support/virtual-clock';

/** A simulated house with a Zniffer in it and no driver: a test sends the stick's frames itself. */
export function onAir(devices, { seed = 1, position = undefined, missing = 0, ...spec } = {}) {
  const clock = new VirtualClock();
  const house = new House(houseOf(devices, spec), clock, seed);
  const zniffer = new SimulatedZniffer(clock, { position }).listenTo(house);
  Object.assign(zniffer, { listening: true, region: house.stick.region, missing });
  const recording = { ...emptyRecording(), generation: 'modern' };
  zniffer.open().events.on('data', (message) => record(recording, clock.now(), message));

  function analysed() {
    const analysis = new Analysis(recording, () => house.keys);
    analysis.advance();
    return analysis;
  }

  return {
    clock,
    house,
    zniffer,
    recording,
    send: (from, to, ...bytes) => house.mesh.send(from, to, Uint8Array.from(bytes), true, () => {}),
    /** Does something every so many seconds, for ten minutes. */
    async every(seconds, act) {
      for (let turn = 0; turn * seconds * 1000 < 10 * MINUTE; turn++) {
        act(turn);
        await clock.run(seconds * 1000);
      }
    },
    rows: () => analysed().conversations.map((each) => rowOf(recording, each, 'stick', {})),
    /** Each finding's kind and nodes. */
    findings() {
      const { networks, listenedMs } = analysed();
      const network = networks.get(house.stick.memory.homeId).tally;
      const others = [...networks.values()].map(({ tally }) => tally).filter((tally) => tally !== network);
      const scene = { network, others, listenedMs, label: String, standing: () => undefined };
      return airFindings(scene).map(({ kind, nodeIds }) => [kind, ...nodeIds].join(' '));
    },
  };
}
