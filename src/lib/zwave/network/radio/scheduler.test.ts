import { expect, test } from 'vitest';
import { VirtualClock } from '../../../../../test/support/virtual-clock';
import { sleep } from '../../../core/clock';
import { Priority, Scheduler } from './scheduler';

function rig() {
  const clock = new VirtualClock();
  const scheduler = new Scheduler(clock);
  const served = [];
  const ask = (name, priority, nodeId = 2, signal = undefined) =>
    scheduler.run({ nodeId, priority, signal }, async () => {
      served.push(name);
      await sleep(clock, 10);
    });
  return { clock, scheduler, served, ask };
}

test('serves protocol, awake sleeper, user, the node on screen, the stages, then polls', async () => {
  const { clock, scheduler, served, ask } = rig();
  ask('open', Priority.Idle);
  scheduler.setOnScreen(8);
  scheduler.setAwake(9, true);
  ask('poll', Priority.Poll);
  ask('complete', Priority.Complete);
  ask('usable', Priority.Usable);
  ask('identify', Priority.Identify);
  ask('on screen', Priority.Complete, 8);
  ask('user', Priority.User);
  ask('sleeper', Priority.Complete, 9);
  ask('nonce', Priority.Protocol);
  await clock.run(1000);
  expect(served).toEqual(['open', 'nonce', 'sleeper', 'user']);
  scheduler.setAwake(9, false);
  await clock.run(1000);
  expect(served.slice(4)).toEqual(['on screen', 'identify', 'usable', 'complete', 'poll']);
});

test('keeps quiet for an answer, except for a command to another node', async () => {
  const { clock, scheduler, served, ask } = rig();
  scheduler.keepQuiet(2, new Promise(() => {}), 100);
  ask('interview', Priority.Identify, 3);
  ask('same node', Priority.User, 2);
  ask('other node', Priority.User, 3);
  await clock.run(99);
  expect(served).toEqual(['other node']);
  await clock.run(100);
  expect(served).toEqual(['other node', 'same node', 'interview']);
});

test('an answer ends the quiet at once', async () => {
  const { clock, scheduler, served, ask } = rig();
  scheduler.keepQuiet(2, sleep(clock, 20), 500);
  ask('next', Priority.Identify, 3);
  await clock.run(21);
  expect(served).toEqual(['next']);
});

test('a hold keeps back all but its own nodes, and ends when its task fails', async () => {
  const { clock, scheduler, served, ask } = rig();
  const held = scheduler.holding({ from: Priority.User, except: new Set([5]) }, async () => {
    ask('held', Priority.User);
    await ask('own', Priority.Complete, 5);
    served.push('end');
    throw new Error('failed');
  });
  await expect(clock.until(held)).rejects.toThrow('failed');
  await clock.run(100);
  expect(served).toEqual(['own', 'end', 'held']);
});

test('what waits is rejected on abort and on stop, and never runs', async () => {
  const { clock, scheduler, served, ask } = rig();
  const abort = new AbortController();
  const results = Promise.allSettled([
    ask('open', Priority.User),
    ask('a', Priority.User, 2, abort.signal),
    ask('b', Priority.User),
  ]);
  abort.abort('aborted');
  scheduler.stop('stopped');
  expect((await clock.until(results)).map(({ reason }) => reason)).toEqual([undefined, 'aborted', 'stopped']);
  expect(served).toEqual(['open']);
});

test('a reservation holds background work until its command is here, and never for long', async () => {
  const { clock, scheduler, served, ask } = rig();
  scheduler.reserve(5);
  ask('interview', Priority.Identify, 5);
  ask('nonce', Priority.Protocol, 3);
  await clock.run(30);
  ask('command', Priority.User, 5);
  await clock.run(30);
  expect(served).toEqual(['nonce', 'command', 'interview']);

  scheduler.reserve(5);
  ask('poll', Priority.Poll);
  await clock.run(99);
  expect(served).not.toContain('poll');
  await clock.run(1);
  expect(served).toContain('poll');
});
