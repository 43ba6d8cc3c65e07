import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../test/support/simulated';
import { wallSwitch } from '../zwave/simulator/builders';
import { onDemand } from './on-demand';

test('an area is listed at once, and made once, for its first call', async () => {
  let made = 0;
  const area = onDemand(async () => () => (made++, { double: async (number) => 2 * number }), ['double'])({});
  expect([Object.keys(area), made]).toEqual([['double'], 0]);
  await Promise.all([area.double.load(), area.double.load()]);
  expect([await area.double(2), area.double.load(), made]).toEqual([4, undefined, 1]);
});

test('an area that could not be loaded says so, and is tried again', async () => {
  let online = false;
  const fetchArea = async () => {
    if (!online) throw new Error('Failed to fetch.');
    return () => ({ one: async () => 1 });
  };
  const { one } = onDemand(fetchArea, ['one'])({});
  await one.load();
  expect(one).toThrow('could not be loaded. Reload the page. Failed to fetch.');
  online = true;
  await one.load();
  expect(await one()).toBe(1);
});

test('a cancel does not overtake a call whose area is still loading', async () => {
  const { raw, clock } = await interviewedHouse([wallSwitch(2)]);
  const [heal] = await clock.until(Promise.allSettled([raw.heal(), raw.cancelJob('heal')]));
  expect(heal).toMatchObject({ status: 'rejected', reason: { code: 'cancelled' } });
});
