/** Plays dumps of real devices on Z-Wave JS's mock, for our driver or for its own. Call `useVirtualTimers` first. */
import { onTestFinished } from 'vitest';
import { SECOND, sleep, systemClock } from '../../../src/lib/core/clock';
import { startPeer } from '../../mock';
import { startApp } from '../../support/app';
import { FIRST_NODE, mockOfDumps } from './house';

const LONGEST_INTERVIEW_SECONDS = 3600;

/** Wakes each sleeper again and again, as its owner would, until every node `isDone` or none has finished for long. */
async function interviewed(mock, isDone: (nodeId: number) => boolean) {
  let left = [...mock.devices.keys()];
  for (let seconds = 0; left.length > 0 && seconds < LONGEST_INTERVIEW_SECONDS; seconds += 5) {
    // Z-Wave JS may take a device for asleep that nobody has sent to sleep.
    for (const device of left.map((nodeId) => mock.device(nodeId)))
      if (device.asleep || (device.model.commandClasses['Wake Up'] && seconds % 60 === 30)) await device.wake();
    await sleep(systemClock, 5 * SECOND);
    if (left.some(isDone)) seconds = 0;
    left = left.filter((nodeId) => !isDone(nodeId));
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

/** Z-Wave JS's nodes after its driver has interviewed the same mocks. It is slow to start, so they share one stick. */
export async function playDumpsToPeer(names: string[]) {
  const mock = await mockOfDumps(names);
  const { driver, stop } = await startPeer(mock.open());
  onTestFinished(async () => {
    await stop();
    mock.stop();
  });
  await interviewed(mock, (nodeId) => driver.controller.nodes.get(nodeId).ready);
  return names.map((_, at) => driver.controller.nodes.get(FIRST_NODE + at));
}
