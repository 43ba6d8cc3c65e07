/** Run by hub.ts. It counts frames on the devices' side, on virtual time. */
import { expect, it } from 'vitest';
import { SECOND, sleep, systemClock } from '../../src/lib/core/clock';
import { type House, MockStick, referenceHouse } from '../mock';
import { hubFilesOf, wakeUntil } from '../mock/hub-files';
import { startApp } from '../support/app';
import { useVirtualTimers } from '../support/virtual-timers';
import { sleepyHouse } from './houses';
import { progressOf } from './milestones';

useVirtualTimers();

async function startFromCache(house: House) {
  // The hub knew a dead node from when it still worked, but is only charged for the house as it is now.
  const { cache, asked } = await hubFilesOf({ ...house, nodes: house.nodes.map((node) => ({ ...node, dead: false })) });
  const peer = asked.filter((nodeId) => house.nodes.some(({ id, dead }) => id === nodeId && !dead)).length;

  const mock = await MockStick.start(house, { hopMs: 0 });
  const { api, node, interviewed } = startApp({ open: () => mock.open(), clock: systemClock });
  await api.importFile(cache);
  const unnamed = house.nodes.filter(({ id }) => !node(id).product).length;
  await api.connect({ keys: house.keys });
  await interviewed();
  const { live } = progressOf(mock);
  await wakeUntil(mock, (id) => !node(id).hint);
  await sleep(systemClock, 10 * SECOND);
  expect([live.missing, mock.changes, mock.faults]).toEqual([[], [], []]);
  await api.disconnect();
  mock.stop();
  return { devices: house.nodes.length, unnamed, live: live.frames, all: mock.received.length, peer };
}

it('starts from a cache that Z-Wave JS wrote', async ({ task }) => {
  task.meta.runs = [
    { house: 'the reference house', ...(await startFromCache(referenceHouse)) },
    { house: 'with a third of the nodes asleep', ...(await startFromCache(sleepyHouse())) },
  ];
});
