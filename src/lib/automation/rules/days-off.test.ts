import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { startApp } from '../../../../test/support/app';
import { event, ics } from '../../../../test/support/ics';
import { rulesHouse } from '../../../../test/support/rules-house';
import { DAY, SECOND } from '../../core/clock';
import { checkDaysOff } from './engine/days-off';
import { periodOf } from './engine/periods';

beforeAll(() => void vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => void vi.unstubAllEnvs());

const weekend = ['saturday', 'sunday'];

// Easter in 1954 and 1981 falls under the two exceptions to Gauss's rule. The dates are python-dateutil's.
test.each([
  ['easter', '1954-04-18 1981-04-19 2008-03-23 2026-04-05 2038-04-25'],
  ['Easter - 2', '2024-03-29'],
  ['easter+39', '2026-05-14'],
  ['last monday of may', '2026-05-25 2027-05-31'],
  ['first monday in sep', '2025-09-01 2026-09-07'],
  ['fourth thursday of november', '2026-11-26'],
  ['last sunday of december', '2026-12-27'],
])('%s is %s', (text, days) => {
  for (const day of days.split(' '))
    expect(periodOf(text, Date.parse(`${day.slice(0, 4)}-07-01`), undefined).start).toBe(Date.parse(`${day}T00:00`));
});

test.each([
  [{ weekend: ['caturday'], holidays: [] }, 'list of days'],
  [{ weekend, holidays: '12-25' }, 'list of lines'],
  ...['Christmas', '25.12.', '02-30', '7am', 'sunset', '2026-07-01 to 08-15', 'A = 01-01 to 01-02 to 01-03'].map(
    (line) => [{ weekend, holidays: ['12-25', line] }, `“${line}” is no holiday`],
  ),
  [{ weekend, holidays: ['2026-08-15 to 2026-07-01'] }, 'ends before it begins'],
])('%j is refused', (given, why) => expect(() => checkDaysOff(given)).toThrow(why));

describe('the user’s list', () => {
  const holidays = ['Good Friday = easter-2', '', 'Break = 12-24 to 01-01', '2026-03-30'];

  test('gives a script the holidays, the weekend and the workdays, and outlasts a reload', async () => {
    const first = await rulesHouse({ now: '2026-03-27T12:00Z' });
    await first.rules.setDaysOff({ weekend: ['friday', 'saturday'], holidays });
    const { evaluate } = await first.reload();
    expect(await evaluate(`[time.isWeekend(), time.holiday(), time.isWorkday(time.at('03-29'))]`)).toEqual([
      true,
      null,
      true,
    ]);
    expect(await evaluate(`['04-03', '01-01', '01-02'].map((day) => time.holiday(time.at(day)))`)).toEqual([
      'Good Friday',
      'Break',
      null,
    ]);
    expect(await evaluate(`[time.nextHoliday(), time.daysUntil('good friday'), time.daysUntil('Never')]`)).toEqual([
      { name: '2026-03-30', date: '2026-03-29T22:00:00.000Z' },
      7,
      null,
    ]);
    expect(
      await evaluate(`(time.addHolidays('Mine = 03-28', new Date()), [time.isHoliday(), time.daysUntil('Mine')])`),
    ).toEqual([true, 1]);
    expect(await evaluate(`time.isHoliday()`)).toBe(false);
  });

  test.each([
    ['workday', '03-29T05 03-31T05 04-01T05 04-02T05'],
    ['weekday', '03-29T05 03-30T05 03-31T05 04-01T05 04-02T05'],
    ['weekend', '03-28T06 04-03T05'],
    ['holiday', '03-30T05 04-03T05'],
  ])('moves a rule for every %s that is loaded already, across a change of the clocks', async (days, expected) => {
    const { save, rules, clock, told } = await rulesHouse({ now: '2026-03-27T12:00Z' });
    await save(`every('${days}', { at: '7:00' }).run(() => say(new Date().toISOString().slice(5, 13)))`);
    await rules.setDaysOff({ weekend: ['friday', 'saturday'], holidays });
    await clock.run(7 * DAY);
    expect(told.map((line) => line.slice(4)).join(' ')).toBe(expected);
  });
});

test('a calendar gives its all-day events as holidays, from the launch on, and for as long as it is marked', async () => {
  // The clock starts on Monday the 5th.
  const text = ics(
    event('Epiphany', 'DTSTART;VALUE=DATE:20200106', 'RRULE:FREQ=YEARLY'),
    event('Meeting', 'DTSTART:20260107T050000Z', 'DURATION:PT12H'),
    event('Dropped', 'DTSTART;VALUE=DATE:20260107', 'STATUS:CANCELLED'),
  );
  const first = startApp();
  await first.waveport.setAutomation(true);
  await first.waveport.saveRules(
    'S',
    `rule('Wake', { when: every('workday', { at: '7:00' }), run() {} });
     rule('Ask', { when: start(), run() { log(time.nextHoliday()?.name); time.isHoliday(new Date(2029, 0, 6)); } })`,
  );
  async function nextDay({ clock, waveport }) {
    await clock.run(SECOND);
    return new Date((await waveport.rules()).scripts[0].rules[0].next).getDate();
  }
  expect(await nextDay(first)).toBe(6);
  const { id } = await first.waveport.addCalendar({ name: 'Public', text, holidays: true });
  expect(await nextDay(first)).toBe(7);

  const app = await first.reload();
  await app.clock.run(10 * SECOND);
  expect(await nextDay(app)).toBe(7);
  expect((await app.waveport.ruleRuns('S', 'Ask'))[0]).toMatchObject({
    lines: [{ text: 'Epiphany' }],
    why: expect.stringContaining('not known for that day'),
  });
  await app.waveport.changeCalendar(id, { holidays: false });
  expect(await nextDay(app)).toBe(6);
});
