import { expect, it } from 'vitest';
import { benchFor, messageFrom } from '../../../../test/support/class-bench';
import { doorLockLogging } from './door-lock-logging';
import { lock } from './lock';
import { scheduleEntryLock } from './schedule-entry-lock';

it('Lock is a control only where there is no Door Lock', async () => {
  const bench = benchFor(lock, { answers: { '76 02': '76 03 01' } });
  await bench.interview();
  expect([bench.state(), bench.set('mode', 255).send]).toEqual([{ mode: 255 }, ['76 01 01']]);
  expect(await benchFor(lock, { endpoint: { classes: { 0x62: {}, 0x76: {} } } }).interview()).toEqual([]);
});

it('a state of Lock that has no meaning is not taken for unlocked', () => {
  expect(() => messageFrom('76 03 fe')).toThrow('254 is a reserved lock state');
});

it("a lock's log is read from the latest record round the ring, without its codes", async () => {
  const answers = {
    '4c 01': '4c 02 03',
    '4c 03 00': '4c 04 01 07 ea 01 05 2c 1e 09 02 03 04 38 36 34 32',
    '4c 03 03': '4c 04 03 07 ea 01 04 28 00 00 1f 00 00',
    '4c 03 02': '4c 04 02 00 00 00 00 00 00 00 00 00 00',
  };
  expect((await benchFor(doorLockLogging, { answers }).act('readLog')).result).toEqual([
    { time: '2026-01-05T12:30:09', what: 'Unlocked with a code', userId: 3 },
    { time: '2026-01-04T08:00:00', what: 'New battery' },
  ]);
});

it('a schedule of a user above 255 takes the extended commands', async () => {
  const answers = { '4e 19 01 00 01': '4e 1a 01 00 01 22 08 00 09 1e' };
  const bench = benchFor(scheduleEntryLock, { version: 4, answers });
  bench.receive('4e 0a 00 00 01');
  const schedule = { kind: 'daily', slot: 1, weekdays: [5, 1], start: '08:00', duration: '09:30' };
  expect((await bench.act('setSchedule', { userId: 256, ...schedule })).sent[0]).toBe(
    '4e 18 01 01 00 01 22 08 00 09 1e',
  );
});

it.each([
  { kind: 'weekDay', weekday: 7, start: '08:00', stop: '09:00' },
  { kind: 'weekDay', weekday: 1, start: '09:00', stop: '08:00' },
  { kind: 'weekDay', weekday: 1, start: '08:00', stop: '24:00' },
  { kind: 'weekDay', slot: 2, weekday: 1, start: '08:00', stop: '09:00' },
  { kind: 'yearDay', start: '2027-02-30T08:00', stop: '2027-03-05T08:00' },
  { kind: 'daily', weekdays: [], start: '08:00', duration: '01:00' },
])('refuses the schedule %o', async (schedule) => {
  const bench = benchFor(scheduleEntryLock, { version: 3 });
  bench.receive('4e 0a 01 01 01');
  await expect(bench.act('setSchedule', { userId: 1, slot: 1, ...schedule })).rejects.toMatchObject({
    name: 'invalid-input',
  });
});
