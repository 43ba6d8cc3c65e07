import { expect, test } from 'vitest';
import { interviewedHouse, timesReceived } from '../../../../../test/support/simulated';
import { lifeline, lock, plug, sleepingSensor } from '../../simulator/builders';
import { HOUR, MINUTE } from '../../../core/clock';

/** A plug with no lifeline, and a sleeper that tells everyone when it wakes. */
const neglected = () => [
  plug(2, { groups: [lifeline()] }),
  sleepingSensor(3, { wakeUp: { interval: 600, target: 255 } }),
];

async function liveFor(app, ms) {
  const sleeper = app.house.device(3);
  sleeper.sleep.listen();
  await app.api.ping(3);
  await app.clock.run(ms);
}

test('a visitor sets nothing and polls nothing', async () => {
  const app = await interviewedHouse(neglected());
  await app.api.setPolling(2, 60);
  await liveFor(app, HOUR);
  expect(app.node(3).stage).toBe('complete');
  expect([2, 3].flatMap((id) => app.house.device(id).writes)).toEqual([]);
  expect(timesReceived(app.house.device(2), 0x25, 0x02)).toBe(1);
});

test('a master puts lifelines and wake-up targets right, once, and journals it', async () => {
  const app = await interviewedHouse(neglected());
  await app.api.setSettings({ mode: 'master' });
  await liveFor(app, HOUR);
  expect(app.house.device(2).root.groups[0].members).toEqual([{ nodeId: 1 }]);
  expect(app.house.device(3).sleep.settings).toMatchObject({ interval: 600, target: 1 });
  const entries = (await app.api.journal()).filter(({ by, undo }) => by === 'master' && undo);
  expect(entries.map(({ nodeId, outcome }) => [nodeId, outcome]).sort()).toEqual([
    [2, 'confirmed'],
    [3, 'confirmed'],
  ]);
});

test('a master polls by device, and a FLiRS device at most once an hour', async () => {
  const app = await interviewedHouse([plug(2), lock(3), plug(4)]);
  await app.api.setSettings({ mode: 'master' });
  for (const id of [2, 3]) await app.api.setPolling(id, 60);
  await app.clock.run(10 * MINUTE);
  const polls = [
    timesReceived(app.house.device(2), 0x25, 0x02),
    timesReceived(app.house.device(3), 0x62, 0x02),
    timesReceived(app.house.device(4), 0x25, 0x02),
  ];
  expect(polls.map((count) => count - 1)).toEqual([10, 1, 0]);
});

test('polls leave the air free for a second after each question and each command', async () => {
  const app = await interviewedHouse([plug(2), plug(3), plug(4)]);
  const devices = [...app.house.devices.values()];
  await app.api.setSettings({ mode: 'master' });
  await app.clock.run(MINUTE);
  for (const device of devices) device.received.length = 0;
  for (const id of [2, 3]) await app.api.setPolling(id, 60);
  await app.clock.until(() => devices[0].received.length);
  await app.clock.run(700);
  await app.api.ping(4);
  await app.clock.run(MINUTE / 2);
  const [first, ping, ...polls] = devices.flatMap(({ received }) => received.map(({ at }) => at)).sort((a, b) => a - b);
  expect(devices[2].received[0].at).toBe(ping);
  expect(ping - first).toBeLessThan(1000);
  expect(polls.map((at, n) => at - (polls[n - 1] ?? ping) >= 1000)).toEqual(Array(5).fill(true));
});

test('a master sets the clock of a device whose lifeline is full', async () => {
  const groups = [{ ...lifeline(3), capacity: 1 }];
  const app = await interviewedHouse([
    plug(2, { groups, classes: { 0x8b: 1 }, state: { clockAheadMs: HOUR } }),
    plug(3),
  ]);
  await app.api.setSettings({ mode: 'master' });
  await app.clock.run(MINUTE);
  expect(app.house.device(2).writes.map(({ bytes }) => bytes[0])).toEqual([0x8b]);
});
