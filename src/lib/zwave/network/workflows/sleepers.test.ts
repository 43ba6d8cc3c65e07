import { expect, test } from 'vitest';
import { interviewedHouse, simulated, timesReceived } from '../../../../../test/support/simulated';
import { plug, sleepingSensor } from '../../simulator/builders';
import { HOUR, MINUTE, SECOND } from '../../../core/clock';

const intervalSets = (device) => timesReceived(device, 0x84, 0x04);

async function wake({ clock }, device) {
  device.wake();
  await clock.run(30 * SECOND);
}

/** A sleeper whose interview is complete, and that is asleep again. */
async function knownSleeper(options) {
  const app = await interviewedHouse([sleepingSensor(2, options)]);
  const device = app.house.device(2);
  await wake(app, device);
  expect(app.node(2)).toMatchObject({ stage: 'complete', status: 'asleep' });
  return { ...app, device };
}

test('awake for two seconds at a time, it is interviewed over several wake-ups and a reload, and a change arrives once', async () => {
  let app = simulated([sleepingSensor(2, { answerMs: 150, wakeUp: { interval: 0, longestAwakeMs: 2000 } })]);
  const device = app.house.device(2);
  await app.api.connect();
  await app.clock.run(MINUTE);
  await wake(app, device);
  await wake(app, device);
  expect(app.node(2).stage).not.toBe('complete');
  expect(await app.api.setWakeUp(2, { interval: 7200 })).toEqual({ state: 'queued' });

  app = await app.reload();
  await app.api.connect();
  expect(app.node(2).queue).toHaveLength(1);
  for (let wakeUps = 0; wakeUps < 8; wakeUps++) await wake(app, device);
  expect(app.node(2)).toMatchObject({
    stage: 'complete',
    queue: [],
    wakeUp: { interval: 7200 },
    interview: { missing: [] },
  });
  expect(intervalSets(device)).toBe(1);
  expect(timesReceived(device, 0x72, 0x04)).toBeLessThanOrEqual(2);
});

test('one that falls asleep between the change and its read-back is not sent the change again', async () => {
  const { device, ...app } = await knownSleeper();
  await app.api.setWakeUp(2, { interval: 7200 });
  const stop = device.events.on(
    'received',
    ({ bytes }) => bytes[0] === 0x84 && bytes[1] === 0x04 && device.sleep.dozeIn(0),
  );
  await wake(app, device);
  expect(app.node(2).queue).toMatchObject([{ sent: true }]);
  stop();
  await wake(app, device);
  expect(intervalSets(device)).toBe(1);
  expect(await app.api.journal()).toMatchObject([{ what: 'Wake-up interval', outcome: 'confirmed' }]);
});

test('a later change replaces an earlier one, goes first, and the device is sent back to sleep promptly', async () => {
  const { device, ...app } = await knownSleeper();
  await app.api.setWakeUp(2, { interval: 600 });
  await app.api.setWakeUp(2, { interval: 1200 });
  device.received.length = 0;
  device.wake();
  await app.clock.run(SECOND);
  expect(device.received.map(({ bytes }) => [...bytes.subarray(0, 2)].join())).toEqual([
    '132,5',
    '132,4',
    '132,5',
    '132,8',
  ]);
  expect(device.sleep.settings).toMatchObject({ interval: 1200, target: 1 });
});

test('a cancelled change is never sent, and one outside the limits is refused', async () => {
  const { device, ...app } = await knownSleeper();
  await expect(app.api.setWakeUp(2, { interval: 0x1000000 })).rejects.toThrow(/wake-up interval is/);
  await expect(app.api.setWakeUp(2, { interval: 600, target: 77 })).rejects.toThrow(/Node 77/);
  await app.api.setWakeUp(2, { interval: 600 });
  await app.api.cancelQueued(2, 'wake-up');
  await wake(app, device);
  expect(device.writes).toEqual([]);
});

test('changing the interval leaves another controller as the target', async () => {
  const app = await interviewedHouse([sleepingSensor(2, { wakeUp: { target: 3 } }), plug(3)]);
  const device = app.house.device(2);
  device.sleep.listen();
  await app.api.ping(2);
  await app.clock.until(() => app.node(2).stage === 'complete');
  await app.api.setWakeUp(2, { interval: 600 });
  expect(device.sleep.settings).toMatchObject({ interval: 600, target: 3 });
});

test('it is sent to sleep when the longest awake time is up', async () => {
  const app = await interviewedHouse([sleepingSensor(2, { answerMs: 300 })]);
  await app.api.setSettings({ longestAwake: 2 });
  await app.clock.run(MINUTE);
  app.house.device(2).wake();
  await app.clock.run(3 * SECOND);
  expect(timesReceived(app.house.device(2), 0x84, 0x08)).toBe(1);
  expect(app.node(2).stage).not.toBe('complete');
});

test('silent for twice its interval while we listen, it is dead until it is heard again', async () => {
  const { device, ...app } = await knownSleeper();
  device.powered = false;
  await app.clock.run(1.9 * HOUR);
  expect(app.node(2).status).toBe('asleep');
  await app.clock.run(0.2 * HOUR);
  expect(app.node(2).status).toBe('dead');
  device.powered = true;
  await wake(app, device);
  expect(app.node(2).status).toBe('asleep');
});

test('time without the stick does not count against it', async () => {
  const { device, ...app } = await knownSleeper();
  await app.api.disconnect();
  device.powered = false;
  await app.clock.run(5 * HOUR);
  await app.api.connect();
  await app.clock.run(HOUR);
  expect(app.node(2).status).toBe('asleep');
});

test('field fault: node information comes before the device is ready to receive', async () => {
  const { device, ...app } = await knownSleeper();
  await app.api.setWakeUp(2, { interval: 600 });
  device.faults.nodeInfoBeforeReadyMs = 600;
  const { failed } = app.node(2).statistics;
  await wake(app, device);
  expect(device.sleep.settings.interval).toBe(600);
  expect(app.node(2).statistics.failed).toBe(failed);
});
