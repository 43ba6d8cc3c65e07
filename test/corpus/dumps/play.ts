/** Plays dumps of real devices on Z-Wave JS's mock, for our driver or for its own. Call `useVirtualTimers` first. */
import { onTestFinished } from 'vitest';
import { SECOND, sleep, systemClock } from '../../../src/lib/core/clock';
import { startPeer } from '../../mock';
import { startApp } from '../../support/app';
import { FIRST_NODE, mockOfDumps } from './house';

const LONGEST_INTERVIEW_SECONDS = 3600;

/** Wakes the device again and again, as its owner would, until `isDone`. */
async function interviewed(mock, isDone: () => boolean) {
  const device = mock.device(FIRST_NODE);
  for (let seconds = 0; !isDone() && seconds < LONGEST_INTERVIEW_SECONDS; seconds += 5) {
    if (device.asleep) await device.wake();
    await sleep(systemClock, 5 * SECOND);
  }
}

/** The app after it has interviewed one dump, which is its `node`. */
export async function playDump(name: string) {
  const mock = await mockOfDumps([name]);
  const app = startApp({ open: () => mock.open(), clock: systemClock });
  onTestFinished(async () => {
    await app.api.disconnect();
    mock.stop();
  });
  await app.api.connect();
  await interviewed(mock, () => app.node(FIRST_NODE).stage === 'complete');
  return { ...app, mock, node: app.node(FIRST_NODE) };
}

/** Z-Wave JS's node after its driver has interviewed the same mock. */
export async function playDumpToPeer(name: string) {
  const mock = await mockOfDumps([name]);
  const { driver, stop } = await startPeer(mock.open());
  onTestFinished(async () => {
    await stop();
    mock.stop();
  });
  const node = driver.controller.nodes.get(FIRST_NODE);
  await interviewed(mock, () => node.ready);
  return node;
}
