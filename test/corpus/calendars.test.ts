import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { occurrencesIn } from '../../src/lib/automation/calendars/ical/occurrences';
import { readCalendar } from '../../src/lib/automation/calendars/ical/read';
import { namedZone, UTC } from '../../src/lib/automation/calendars/ical/zones';
import { readTags } from '../../src/lib/automation/calendars/tags';
import { DAY, HOUR, MINUTE } from '../../src/lib/core/clock';
import { decodeCalendar } from '../../src/lib/session/calendars';
import { startApp } from '../support/app';
import { atOnce, event, ics, stamp } from '../support/ics';

const FOLDER = join(process.env.CORPUS_DIR, 'systems/calendar');
const EXPECTED = JSON.parse(readFileSync(join(FOLDER, 'expected-starts.json'), 'utf8'));
const DISPUTED = ['Germany_Holidays.ics', 'issue_28_rrule_with_UTC_endinginZ.ics', 'issue_75_range_parameter.ics'];
const SPAN = { from: Date.UTC(2013, 0), to: Date.UTC(2026, 0) };

const textOf = (name) => decodeCalendar(readFileSync(join(FOLDER, name)));

async function eventsOf(name, local = UTC) {
  const calendar = await readCalendar(textOf(name), atOnce, local);
  const { occurrences, truncated } = await occurrencesIn(calendar, SPAN, atOnce);
  expect([calendar.problems, truncated]).toEqual([[], []]);
  const written = ({ start, allDay }) =>
    allDay
      ? new Date(start + local(start)).toISOString().slice(0, 10)
      : new Date(start).toISOString().replace('.000', '');
  return occurrences.map((each) => ({ ...each, written: written(each) }));
}

test('each calendar has its expectation', () => {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith('.ics'));
  expect(files.sort()).toEqual([...Object.keys(EXPECTED), ...DISPUTED].sort());
});

async function listed(name) {
  const { waveport } = startApp();
  const { id } = await waveport.addCalendar({ name: 'It', text: readFileSync(join(FOLDER, name)) });
  return waveport.calendarEvents(id, SPAN.from, SPAN.to);
}

test.each(Object.keys(EXPECTED))('%s starts when two other readers say', async (name) => {
  // A date starts at the computer's midnight.
  const expected = EXPECTED[name].map((start) => Date.parse(start.includes('T') ? start : `${start}T00:00`));
  expect((await listed(name)).map(({ start }) => start)).toEqual(expected.sort((a, b) => a - b));
});

test.each([
  ['issue_18_cancel_status.ics', '2020-01-29T21:00:00Z'],
  ['openhab-test2.ics', '2019-11-24T10:00:00Z'],
])('%s lists %s as cancelled, and nothing acts on it', async (name, start) => {
  const all = await listed(name);
  expect(all.filter(({ cancelled }) => cancelled)).toMatchObject([{ start: Date.parse(start) }]);
  const acting = (await eventsOf(name)).map(({ written }) => written);
  expect([acting.length, acting.includes(start)]).toEqual([all.length - 1, false]);
});

// RFC 5545 asks for VALUE=DATE (3.8.2.4) and a later DTEND (3.8.2.2). Eight digits can only be a date (3.3.4), which lasts a
// day (3.6.1).
test('bare dates are whole days', async () => {
  const days = [...textOf(DISPUTED[0]).matchAll(/^DTSTART:(\d{4})(\d\d)(\d\d)$/gm)].map(([, ...parts]) =>
    parts.join('-'),
  );
  const events = await eventsOf(DISPUTED[0]);
  expect(days).toHaveLength(34);
  expect(events.map(({ written, start, end }) => [written, end - start])).toEqual(days.sort().map((day) => [day, DAY]));
});

// A RECURRENCE-ID is the original start of its occurrence (3.8.4.4), and a date starts at its local midnight.
test.each(['Europe/London', 'UTC', 'America/New_York'])(
  'in %s, three Thursdays move to their Fridays',
  async (zone) => {
    const events = await eventsOf(DISPUTED[1], namedZone(zone));
    const days = events
      .filter(({ texts }) => texts.summary === 'Refuse black bin')
      .map(({ written }) => written.slice(5));
    expect(days.slice(0, 12).join(' ')).toBe('04-02 04-17 04-30 05-14 05-29 06-11 06-25 07-09 07-23 08-06 08-20 09-04');
    // UNTIL is the midnight that starts the 17th in London, and is inclusive (3.3.10).
    expect(days.slice(12)).toEqual(zone === 'Europe/London' ? ['09-17'] : []);
  },
);

// Later occurrences move as far and last as long, but for those that have a change of their own (3.8.4.4).
test('THISANDFUTURE moves what follows', async () => {
  const events = (await eventsOf(DISPUTED[2])).map(({ written, start, end }) => [written.slice(5, 16), end - start]);
  const edited = HOUR + 51 * MINUTE;
  expect(events.slice(5, 13)).toEqual([
    ['09-11T12:00', 2 * HOUR],
    ['09-13T09:00', 7 * HOUR],
    ['09-14T06:00', 7 * HOUR],
    ['09-15T17:00', 2 * HOUR],
    ['09-17T09:00', 7 * HOUR],
    ['09-19T09:00', 7 * HOUR],
    ['09-22T14:22', edited],
    ['09-24T14:22', edited],
  ]);
  expect(events.at(-1)).toEqual(['09-21T14:22', edited]);
});

test('openHAB’s test tags are read alike in text and in HTML, and none of its bad ones is taken', async () => {
  const events = await eventsOf('openhab-test3.ics');
  const tagsOf = (title) => readTags(events.find(({ texts }) => texts.summary === title).texts.description, 'abc');
  expect(tagsOf('Aardvark').filter(({ problem }) => !problem)).toHaveLength(8);
  expect(tagsOf('Test Series: 7')).toEqual(tagsOf('Aardvark'));
  expect(tagsOf('Test Series: 6').filter(({ problem }) => !problem)).toEqual([]);
});

const DATEUTIL = `
import json, sys
from datetime import datetime, timezone
from dateutil.rrule import rrulestr
at = lambda ms: datetime.fromtimestamp(ms / 1000, timezone.utc)
print(json.dumps([[int(each.timestamp() * 1000) for each in rrulestr(rule, dtstart=at(start)).between(at(low), at(high - 1), True)]
  for rule, start, low, high in json.load(sys.stdin)]))`;

test('generated rules give what python-dateutil gives', async () => {
  const part = (name, ...values) =>
    fc.option(
      fc.subarray(values, { minLength: 1 }).map((some) => `;${name}=${some}`),
      { nil: '', freq: 2 },
    );
  const days = part('BYDAY', 'MO', 'TU', 'FR', 'SU');
  const nth = part('BYDAY', '1MO', '-1FR', '3SU', '-2WE');
  const [months, monthDays] = [part('BYMONTH', 1, 3, 7, 12), part('BYMONTHDAY', 1, 13, 31, -1)];
  const [hours, minutes, position] = [part('BYHOUR', 0, 7, 23), part('BYMINUTE', 0, 45), part('BYSETPOS', 1, -1)];
  // None is empty for ever, where dateutil would search to the year 9999.
  const shapes = [
    ['YEARLY', 3000, months, monthDays, days, position],
    ['YEARLY', 3000, months, nth, hours],
    ['YEARLY', 3000, part('BYYEARDAY', 1, 60, -1, -300), days],
    ['YEARLY', 3000, fc.constantFrom(';BYWEEKNO=1,20;BYDAY=MO,SU', ';BYWEEKNO=-1,9;BYDAY=WE')],
    ['MONTHLY', 900, months, monthDays, days, position],
    ['MONTHLY', 900, nth, hours, position],
    ['WEEKLY', 400, months, days, hours, part('WKST', 'SU')],
    ['DAILY', 400, months, monthDays, days, hours, minutes, position],
    ['HOURLY', 30, days, hours, minutes, position],
    ['MINUTELY', 2, days, hours, minutes, part('BYSECOND', 0, 30)],
  ];
  const cases = shapes.flatMap(([frequency, spanDays, ...parts], seed) =>
    fc
      .sample(fc.tuple(fc.constantFrom(1, 1, 11, 13), fc.nat(3000), fc.nat(spanDays), ...parts), { seed, numRuns: 50 })
      .map(([interval, offset, later, ...given]) => {
        const start = Date.UTC(2015, 0) + offset * (DAY + 7 * MINUTE);
        // The span leaves the start out, which dateutil counts only where it fits the rule.
        const from = start + 1000 + later * DAY;
        return [`RRULE:FREQ=${frequency};INTERVAL=${interval}${given.join('')}`, start, from, from + spanDays * DAY];
      }),
  );
  // Each rule of whole days again, as an EXRULE of a daily series from the same start.
  for (const [index, [rule, start]] of cases.slice(0, 400).entries()) {
    const exrule = `${rule.replace('RRULE', 'EXRULE')}${index % 2 ? ';COUNT=5' : ''}`;
    cases.push([`RRULE:FREQ=DAILY\n${exrule}`, start, start, start + 400 * DAY]);
  }
  const input = JSON.stringify(cases);
  const theirs = JSON.parse(execFileSync('/usr/bin/python3', ['-c', DATEUTIL], { input, maxBuffer: 2 ** 26 }));
  expect(theirs.filter((starts) => starts.length > 0).length).toBeGreaterThan(cases.length / 2);
  for (const [index, [rule, start, from, to]] of cases.entries()) {
    const calendar = await readCalendar(ics(event('A', `DTSTART:${stamp(start)}`, rule)), atOnce, UTC);
    const { occurrences } = await occurrencesIn(calendar, { from, to }, atOnce);
    expect(
      occurrences.map((each) => each.start),
      `${stamp(start)} ${rule}`,
    ).toEqual(theirs[index]);
  }
}, 120_000);
