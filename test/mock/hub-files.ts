/** What Z-Wave JS's own driver leaves behind once it has interviewed a house on the mock. Needs virtual timers. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SECOND, sleep, systemClock } from '../../src/lib/core/clock';
import { type House, keyBytes, MockStick, startPeer } from '.';

const LONGEST_SECONDS = 3600;

/** Wakes each sleeper again and again, as its owner would, until all that can answer are done. */
export async function wakeUntil(mock: MockStick, isDone: (nodeId: number) => boolean) {
  const ids = mock.house.nodes.filter(({ dead }) => !dead).map(({ id }) => id);
  for (let seconds = 0; !ids.every(isDone); seconds += 5) {
    if (seconds > LONGEST_SECONDS) throw new Error(`Not done: node ${ids.filter((id) => !isDone(id)).join(', ')}`);
    await sleep(systemClock, 5 * SECOND);
    const sleeper = ids.find((id) => !isDone(id) && mock.device(id).asleep);
    if (sleeper) await mock.device(sleeper).wake();
  }
}

/** `asked` has the node id of each radio frame of the interview. */
export async function hubFilesOf(house: House) {
  const cacheDir = mkdtempSync(join(tmpdir(), 'waveport-cache-'));
  const mock = await MockStick.start(house, { hopMs: 0 });
  const { driver, stop } = await startPeer(mock.open(), { securityKeys: keyBytes(house), storage: { cacheDir } });
  try {
    const { nodes } = driver.controller;
    await wakeUntil(mock, (id) => nodes.getOrThrow(id).ready);
    await sleep(systemClock, 10 * SECOND);
    const dumps = house.nodes.map(({ id }) => nodes.getOrThrow(id).createDump());
    const asked = mock.received.map(({ nodeId }) => nodeId);
    await stop();
    const names = readdirSync(cacheDir).filter((name) => name.endsWith('.jsonl'));
    return { asked, dumps, cache: names.map((name) => new File([readFileSync(join(cacheDir, name))], name)) };
  } finally {
    mock.stop();
    rmSync(cacheDir, { recursive: true, force: true });
  }
}
