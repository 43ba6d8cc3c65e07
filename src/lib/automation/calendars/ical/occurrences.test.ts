import { describe, expect, test } from 'vitest';
import { atOnce, event, ics } from '../../../../../test/support/ics';
import { HOUR } from '../../../core/clock';
import { readComponents, writeComponents } from './components';
import { occurrencesIn } from './occurrences';
import { readCalendar } from './read';
import { namedZone, UTC } from './zones';

const short = (at) => new Date(at).toISOString().slice(0, 16);

async function found(text, from = '1990', to = '2040', local = UTC, pace = atOnce) {
  return occurrencesIn(await readCalendar(text, pace, local), { from: Date.parse(from), to: Date.parse(to) }, pace);
}
const starts = async (...input) => (await found(...input)).occurrences.map(({ start }) => short(start));
const change = (uid, ...lines) => event(uid, ...lines).replace(`SUMMARY:${uid}`, 'SUMMARY:Changed');

describe('rules', () => {
  test.each([
    ['20260105', 'WEEKLY;INTERVAL=2;BYDAY=MO,SU;WKST=MO', '2026-01-05 2026-01-11 2026-01-19 2026-01-25'],
    ['20260105', 'WEEKLY;INTERVAL=2;BYDAY=MO,SU;WKST=SU', '2026-01-05 2026-01-18 2026-01-19 2026-02-01'],
    ['20260131', 'MONTHLY', '2026-01-31 2026-03-31 2026-05-31 2026-07-31'],
    ['20240229', 'YEARLY', '2024-02-29 2028-02-29 2032-02-29 2036-02-29'],
    ['20260130', 'MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', '2026-01-30 2026-02-27 2026-03-31 2026-04-30'],
    ['20260213', 'MONTHLY;BYDAY=FR;BYMONTHDAY=13', '2026-02-13 2026-03-13 2026-11-13 2027-08-13'],
    ['20261126', 'YEARLY;BYMONTH=11;BYDAY=4TH', '2026-11-26 2027-11-25 2028-11-23 2029-11-22'],
    ['20251229', 'YEARLY;BYWEEKNO=1;BYDAY=MO', '2025-12-29 2027-01-04 2028-01-03 2029-01-01'],
    ['20261231', 'YEARLY;BYYEARDAY=-1,60', '2026-12-31 2027-03-01 2027-12-31 2028-02-29'],
  ])('from %s, %s', async (day, rule, days) => {
    const text = ics(event('A', `DTSTART:${day}T090000Z`, `RRULE:FREQ=${rule};COUNT=4`));
    expect(await starts(text)).toEqual(days.split(' ').map((each) => `${each}T09:00`));
  });

  test('a span far from the start costs no more than a near one', async () => {
    const text = ics(event('A', 'DTSTART:19700101T000000Z', 'RRULE:FREQ=MINUTELY;INTERVAL=20'));
    expect(await starts(text, '2039-06-01T00:00Z', '2039-06-01T00:41Z')).toHaveLength(3);
  });

  test.each([
    'SECONDLY',
    'SECONDLY;COUNT=2000000000',
    'SECONDLY;BYMONTH=2;BYMONTHDAY=30',
    'DAILY;BYMONTH=2;BYMONTHDAY=30',
    'SECONDLY;INTERVAL=2;BYSECOND=1',
    'YEARLY;INTERVAL=99999999999',
  ])('%s is bounded, and hides no other event', async (rule) => {
    let steps = 0;
    const text = ics(
      event('Endless', 'DTSTART:20000101T000000Z', `RRULE:FREQ=${rule}`),
      event('Other', 'DTSTART:20300101T000000Z'),
    );
    const { occurrences } = await found(text, '2026', '9999', UTC, (more) => void (steps += more));
    expect(occurrences.filter(({ texts }) => texts.summary === 'Other')).toHaveLength(1);
    expect(steps).toBeLessThan(250_000);
  });

  test('a series that is cut short says so', async () => {
    const { occurrences, truncated } = await found(ics(event('A', 'DTSTART:20260101T000000Z', 'RRULE:FREQ=MINUTELY')));
    expect([truncated, occurrences.length, occurrences.at(-1).truncated]).toEqual([['A'], 20_000, true]);
  });
});

describe('time zones', () => {
  const described = [
    'BEGIN:VTIMEZONE\nTZID:W. Europe Standard Time',
    'BEGIN:STANDARD\nDTSTART:16010101T030000\nTZOFFSETFROM:+0200\nTZOFFSETTO:+0100',
    'RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=10\nEND:STANDARD',
    'BEGIN:DAYLIGHT\nDTSTART:16010101T020000\nTZOFFSETFROM:+0100\nTZOFFSETTO:+0200',
    'RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=3\nEND:DAYLIGHT\nEND:VTIMEZONE',
  ].join('\n');

  test.each([';TZID=Europe/Berlin', ';TZID="W. Europe Standard Time"', ';TZID=/example.org/1/Europe/Berlin', ''])(
    'DTSTART%s at 02:30 comes once a day across both changes of the clocks',
    async (zone) => {
      const text = ics(described, event('A', `DTSTART${zone}:20260101T023000`, 'RRULE:FREQ=DAILY'));
      const local = zone ? UTC : namedZone('Europe/Berlin');
      expect(await starts(text, '2026-03-28', '2026-03-31', local)).toEqual([
        '2026-03-28T01:30',
        '2026-03-29T01:30',
        '2026-03-30T00:30',
      ]);
      expect(await starts(text, '2026-10-24', '2026-10-27', local)).toEqual([
        '2026-10-24T00:30',
        '2026-10-25T00:30',
        '2026-10-26T01:30',
      ]);
    },
  );

  test('a date lasts as long as its day, with or without VALUE=DATE', async () => {
    const text = ics(event('A', 'DTSTART:20260329', 'DTEND:20260329', 'RRULE:'));
    const [{ start, end, allDay }] = (await found(text, '2026', '2027', namedZone('Europe/Berlin'))).occurrences;
    expect([short(start), end - start, allDay]).toEqual(['2026-03-28T23:00', 23 * HOUR, true]);
  });
});

describe('exceptions', () => {
  const daily = (...lines) =>
    event('A', 'DTSTART:20260105T090000Z', 'DURATION:PT1H', 'RRULE:FREQ=DAILY;COUNT=4', ...lines);

  test('a moved occurrence comes at its new time only, also from outside the span', async () => {
    const text = ics(daily(), change('A', 'RECURRENCE-ID:20260106T090000Z', 'DTSTART:20260201T100000Z'));
    expect(await starts(text, '2026-01-06', '2026-01-07')).toEqual([]);
    expect(await starts(text, '2026-02-01')).toEqual(['2026-02-01T10:00']);
  });

  test('excluded and cancelled ones are left out, and added ones put in', async () => {
    const text = ics(
      daily(
        'EXDATE;TZID=Europe/Berlin:20260105T100000',
        'EXDATE;VALUE=DATE:20260106',
        'RDATE;VALUE=PERIOD:20260301T080000Z/PT2H',
      ),
      change('A', 'RECURRENCE-ID:20260107T090000Z', 'DTSTART:20260107T090000Z', 'STATUS:CANCELLED'),
      event('B', 'DTSTART:20260107T090000Z', 'STATUS:CANCELLED'),
    );
    expect(await starts(text)).toEqual(['2026-01-08T09:00', '2026-03-01T08:00']);
    expect(await starts(text, '2026-03-01T09:30Z')).toEqual(['2026-03-01T08:00']);
    expect(await starts(writeComponents(await readComponents(text, atOnce)))).toEqual(await starts(text));
  });

  test('cancelled ones are given, and marked, only where they are asked for', async () => {
    const text = ics(
      daily(),
      change('A', 'RECURRENCE-ID:20260106T090000Z', 'DTSTART:20260106T090000Z', 'STATUS:CANCELLED'),
      event('B', 'DTSTART:20260201T090000Z', 'RRULE:FREQ=DAILY;COUNT=2', 'STATUS:CANCELLED'),
      change('B', 'RECURRENCE-ID:20260202T090000Z', 'DTSTART:20260203T090000Z'),
    );
    const span = { from: 0, to: Date.UTC(2027, 0), withCancelled: true };
    const { occurrences } = await occurrencesIn(await readCalendar(text, atOnce), span, atOnce);
    const days = occurrences.map(({ start, cancelled }) => `${short(start).slice(5, 10)}${cancelled ? '!' : ''}`);
    expect(days.join(' ')).toBe('01-05 01-06! 01-07 01-08 02-01! 02-03!');
    expect(await starts(text)).toHaveLength(3);
  });

  test.each([
    ['WEEKLY;BYDAY=MO,WE', '06 08 10'],
    ['WEEKLY;BYDAY=TU,TH,SA;COUNT=2', '05 07 10'],
    ['DAILY;UNTIL=20260106T090000Z', '07 08 10'],
    ['WEEKLY;BYDAY=SA', '05 06 07 08'],
  ])('EXRULE:FREQ=%s leaves the days %s, in an export too', async (rule, days) => {
    const text = ics(daily(`EXRULE:FREQ=${rule}`, 'RDATE;TZID=Europe/Berlin:20260110T100000'));
    const expected = days.split(' ').map((day) => `2026-01-${day}T09:00`);
    expect(await starts(text)).toEqual(expected);
    expect(await starts(writeComponents(await readComponents(text, atOnce)))).toEqual(expected);
  });

  test('an EXRULE that is too much work lets nothing through that it may exclude, and says so', async () => {
    const text = ics(event('A', 'DTSTART:20260105T090000Z', 'RRULE:FREQ=YEARLY', 'EXRULE:FREQ=SECONDLY'));
    expect(await found(text)).toEqual({ occurrences: [], truncated: ['A'] });
  });

  test('THISANDFUTURE moves the later ones, and gives them its length and text', async () => {
    const moved = change(
      'A',
      'RECURRENCE-ID;RANGE=THISANDFUTURE:20260107T090000Z',
      'DTSTART:20260117T060000Z',
      'DURATION:PT2H',
    );
    const { occurrences } = await found(ics(daily(), moved), '2026-01-06');
    expect(occurrences.map(({ start, end, texts }) => [short(start), (end - start) / HOUR, texts.summary])).toEqual([
      ['2026-01-06T09:00', 1, 'A'],
      ['2026-01-17T06:00', 2, 'Changed'],
      ['2026-01-18T06:00', 2, 'Changed'],
    ]);
  });

  test('a zoned midnight names a day of an all-day series', async () => {
    const text = ics(
      event('A', 'DTSTART;VALUE=DATE:20260702', 'RRULE:FREQ=WEEKLY;COUNT=2'),
      change('A', 'RECURRENCE-ID;TZID=Europe/London:20260709T000000', 'DTSTART;VALUE=DATE:20260710'),
    );
    expect(await starts(text)).toEqual(['2026-07-02T00:00', '2026-07-10T00:00']);
  });
});

describe('bad input', () => {
  test('a bad event is named and left out, and no message quotes its lines', async () => {
    const bad = [event('Day', 'DTSTART:20260230T090000Z'), event('Rule', 'DTSTART:20260101', 'RRULE:FREQ=sesame')];
    const { series, problems } = await readCalendar(
      ics(...bad, event('Good', 'DTSTART;TZID=Mars:20260101T090000')),
      atOnce,
    );
    expect(series).toHaveLength(1);
    expect(problems).toEqual([
      'The event “Day” on line 3 is left out: one of its dates or times is not valid.',
      'The event “Rule” on line 8 is left out: its RRULE can’t be read.',
      expect.stringContaining('“Mars” is unknown'),
    ]);
  });

  test.each([
    ['RRULE:RSCALE=CHINESE;FREQ=YEARLY', /RSCALE/],
    ['RRULE:RSCALE=HEBREW;FREQ=YEARLY;BYMONTH=5L;BYMONTHDAY=8;SKIP=FORWARD', /RSCALE/],
    ['RRULE:rscale=gregorian;FREQ=MONTHLY;SKIP=BACKWARD', /RSCALE/],
    ['RRULE:FREQ=YEARLY;BYEASTER=1', /a part that Waveport does not know/],
    ['RECURRENCE-ID;RANGE=THISANDPRIOR:20260131', /earlier events/],
  ])('an event with %s is named, and not guessed at', async (line, why) => {
    const plain = event('Plain', 'DTSTART:20260131', 'RRULE:RSCALE=GREGORIAN;FREQ=MONTHLY;COUNT=2;BYHOUR=5;X-A=1;');
    const text = ics(event('Odd', 'DTSTART:20260131', line), plain);
    expect((await readCalendar(text, atOnce)).problems).toEqual([expect.stringMatching(why)]);
    expect(await starts(text)).toEqual(['2026-01-31T00:00', '2026-03-31T00:00']);
    expect(await starts(writeComponents(await readComponents(text, atOnce)))).toEqual(await starts(text));
  });

  test.each([
    ['', /no BEGIN:VCALENDAR/],
    ['<!doctype html><p>Log in', /web page/],
    [ics(event('A', 'DTSTART:20260101')).slice(0, -20), /cut short|should be END/],
    [ics(event('A')), /No event could be read.*no start/],
  ])('%j is refused', (text, message) => expect(readCalendar(text, atOnce)).rejects.toThrow(message));
});
