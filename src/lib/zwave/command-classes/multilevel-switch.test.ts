import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { multilevelSwitch } from './multilevel-switch';

it('has one writable number', async () => {
  const bench = benchFor(multilevelSwitch, {
    version: 4,
    answers: { '26 02': '26 03 14 63 05', '26 06': '26 07 02 00' },
  });
  expect(await bench.interview()).toEqual(['26 02', '26 06']);
  expect(bench.values).toEqual({ level: expect.objectContaining({ value: 20, writable: true, min: 0, max: 99 }) });
});

it.each([
  ['ff', 99],
  ['64', 99],
  ['fe', null],
])('reads level %s as %s', (byte, level) => {
  const bench = benchFor(multilevelSwitch);
  bench.receive(`26 03 ${byte}`);
  expect(bench.state()).toEqual({ level });
});

it('sends a duration from version 2, and gives a motor time to travel', () => {
  expect(benchFor(multilevelSwitch).set('level', 9, { duration: 3 }).send).toEqual(['26 01 09']);
  expect(benchFor(multilevelSwitch, { version: 2 }).set('level', 9, { duration: 600 }).send).toEqual(['26 01 09 89']);
  const motor = benchFor(multilevelSwitch, { endpoint: { genericClass: 0x11, specificClass: 6 } });
  expect(motor.set('level', 0).settleMs).toBeGreaterThan(60_000);
});

it.each([
  [1, '26 04 60 00'],
  [2, '26 04 60 00 ff'],
  [3, '26 04 78 00 ff 00'],
])('starts dimming down in the form of version %i', async (version, hex) => {
  expect((await benchFor(multilevelSwitch, { version }).act('startChange', { direction: 'down' })).sent).toEqual([hex]);
});

it('turns on at the last level unless the user prefers full, and a preference sends nothing', async () => {
  const bench = benchFor(multilevelSwitch, { answers: { '26 02': '26 03 63' } });
  expect((await bench.act('turnOn')).sent).toEqual(['26 01 ff', '26 02']);
  expect((await bench.act('prefer', { restoreLastLevel: false })).sent).toEqual([]);
  expect((await bench.act('turnOn')).sent).toEqual(['26 01 63', '26 02']);
  await expect(bench.act('prefer', { inverted: 'yes' })).rejects.toThrow('Inverted must be');
});

it('steps a second function without moving the first', async () => {
  const bench = benchFor(multilevelSwitch, { version: 3 });
  await expect(bench.act('step', { direction: 'decrement', size: 5 })).rejects.toThrow('no second function');
  bench.receive('26 07 03 04');
  expect((await bench.act('step', { direction: 'decrement', size: 5 })).sent).toEqual(['26 04 e8 00 ff 05']);
});

it("lists a remote's commands as events, and not as its state", () => {
  const bench = benchFor(multilevelSwitch);
  for (const hex of ['26 01 0a', '26 04 20 00', '26 05']) bench.receive(hex);
  expect(bench.events.map(({ text }) => text)).toEqual(['Sent level 10', 'Started dimming up', 'Stopped dimming']);
  expect(bench.state()).toEqual({});
});
