/** Run by interview.ts. */
import { expect, it } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { type House, MockStick } from '../mock';
import { startApp } from '../support/app';
import { useVirtualTimers } from '../support/virtual-timers';
import { interviewEnds } from './milestones';
import { peerInterview } from './peer';

useVirtualTimers();

async function ourInterview(house: House) {
  const mock = await MockStick.start(house);
  const { api, node } = startApp({ open: () => mock.open(), clock: systemClock });
  await api.connect({ keys: house.keys });
  const result = await interviewEnds(mock);
  const unfinished = house.nodes.filter(({ id, dead }) => !dead && node(id).stage !== 'complete');
  expect([unfinished, mock.changes, mock.faults]).toEqual([[], [], []]);
  await api.disconnect();
  mock.stop();
  return result;
}

it('interviews each house with both drivers', async ({ task }) => {
  task.meta.runs = [];
  for (const [name, house] of Object.entries(JSON.parse(process.env.HOUSES)))
    task.meta.runs.push({ name, ours: await ourInterview(house), peer: await peerInterview(house) });
});
