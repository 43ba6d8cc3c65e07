import { expect, it } from 'vitest';
import { VirtualClock } from '../../../test/support/virtual-clock';
import { sleep } from './clock';
import { turns, turnsByKey } from './turns';

function rig() {
  const [clock, ended] = [new VirtualClock(), []];
  const failing = (name, ms) => () => sleep(clock, ms).then(() => Promise.reject(ended.push(name)));
  return { ended, failing, all: (tasks) => clock.until(Promise.allSettled(tasks)) };
}

it('starts a task once the one before it has ended, also in failure', async () => {
  const { ended, failing, all } = rig();
  const inTurn = turns();
  await all([inTurn(failing('slow', 50)), inTurn(failing('quick', 1))]);
  expect(ended).toEqual(['slow', 'quick']);
});

it('lets a task with another key pass', async () => {
  const { ended, failing, all } = rig();
  const inTurn = turnsByKey();
  await all([inTurn('a', failing('slow', 50)), inTurn('a', failing('quick', 1)), inTurn('b', failing('other', 9))]);
  expect(ended).toEqual(['other', 'slow', 'quick']);
});
