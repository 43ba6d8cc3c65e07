/** Run by long-range.ts. It goes through Vitest because virtual time and the API's test rig do. */
import { it } from 'vitest';
import { largeHouse } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { DAY } from '../../src/lib/core/clock';
import { startApp } from '../support/app';
import { VirtualClock } from '../support/virtual-clock';

function heapBytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function interview(count: number) {
  const clock = new VirtualClock();
  const house = new House(largeHouse(0, count), clock);
  const [heapBefore, cpuBefore, start] = [heapBytes(), process.cpuUsage(), clock.now()];
  const { api, session } = startApp({ open: () => house.connect(), clock });
  await api.connect({ keys: house.keys });
  await clock.until(() => !session.driver.interviewer.busy, DAY);
  const { user, system } = process.cpuUsage(cpuBefore);
  const cost = {
    cpu: (user + system) / 1e6,
    radio: (clock.now() - start) / 1000,
    heap: (heapBytes() - heapBefore) / 1e6,
  };
  const complete = (await api.snapshot()).nodes.filter(
    ({ id, stage }) => house.devices.has(id) && stage === 'complete',
  );
  if (complete.length !== count) throw new Error(`Only ${complete.length} of ${count} nodes are complete`);
  await api.disconnect();
  house.stop();
  return cost;
}

it('interviews Long Range networks of two sizes', async ({ task }) => {
  // The first run pays for compiling and for loading modules.
  await interview(50);
  task.meta.costs = [];
  for (const count of JSON.parse(process.env.NODE_COUNTS)) task.meta.costs.push(await interview(count));
});
