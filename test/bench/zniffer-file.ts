import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { readZlf } from '../../src/lib/formats/zlf/read';
import { writeZlf } from '../../src/lib/formats/zlf/write';
import { plug, SIMULATED_KEYS, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { Analysis } from '../../src/lib/zwave/zniffer/analysis';
import { emptyRecording, messageAt, record, timeAt } from '../../src/lib/zwave/zniffer/recording';
import { onAir } from '../zniffer/air';
import { job } from '../zniffer/generated';

/** Ten minutes in which a third of the commands are plain and routed, a third S0 and a third S2. It holds its own nonces. */
export async function busyHouse() {
  const pairOf = (first, security) => [first, first + 1].map((id) => wallSwitch(id, { security }));
  const air = onAir([plug(2), plug(3), ...pairOf(4, 'S0_Legacy'), ...pairOf(6, 'S2_Authenticated')]);
  air.house.mesh.priority.set(1, 3, { repeaters: [2], speed: 100 });
  await air.every(5, () => {
    air.send(1, 3, 0x32, 0x01);
    for (const id of [4, 6]) void air.house.device(id).send(Uint8Array.of(0x25, 0x02), { peer: id + 1 });
  });
  return air.recording;
}

/** A file of so many frames, from a recording played over and over. */
export function repeated(round, frames: number) {
  const recording = { ...emptyRecording(), version: Uint8Array.of(8, 0, 10, 22) };
  const roundMs = timeAt(round, round.end - 1) - timeAt(round, 0) + 5000;
  for (let frame = 0; frame < frames; frame++) {
    const index = frame % round.end;
    record(recording, timeAt(round, index) + Math.floor(frame / round.end) * roundMs, messageAt(round, index));
  }
  return writeZlf(recording);
}

/** What an open capture keeps. A page can't ask that of its worker, so the worker's code runs here. */
export async function kept(bytes: Uint8Array) {
  setFlagsFromString('--expose-gc');
  const used = async () => {
    for (let round = 0; round < 3; round++) await runInNewContext('gc')({ execution: 'async' });
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const file = new File([bytes], 'capture.zlf');
  const before = await used();
  const analysis = new Analysis((await readZlf(file, job)).recording, () => SIMULATED_KEYS);
  analysis.advance();
  return { mb: ((await used()) - before) / 2 ** 20, analysis, file };
}
