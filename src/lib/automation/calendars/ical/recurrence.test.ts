import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import { wallTimes } from './recurrence';
import { readRule } from './values';

// The expected times are those of python-dateutil.
test.each([
  ['2024-02-29T09', 'YEARLY', '2028-02-29T09 2032-02-29T09'],
  ['2025-12-29T09', 'YEARLY;BYWEEKNO=1;BYDAY=MO', '2027-01-04T09 2028-01-03T09'],
  ['2026-01-09T07', 'WEEKLY;BYDAY=MO,FR;BYSETPOS=-1', '2026-01-16T07 2026-01-23T07'],
  ['2026-01-05T07', 'HOURLY;INTERVAL=5;BYHOUR=7,8', '2026-01-06T08 2026-01-10T07'],
  ['2026-01-05T07', 'YEARLY;BYHOUR=7,19', '2026-01-05T19 2027-01-05T07'],
])('from %s, %s goes on with %s, which the iterator of ical.js misses', (first, text, expected) => {
  const rule = ICAL.Recur.fromString(`FREQ=${text}`);
  const start = Date.parse(`${first}:00Z`);
  const [second, third] = wallTimes(readRule(rule.toJSON()), start, start, Infinity, { steps: 10_000 });
  expect([second, third].map((wall) => new Date(wall).toISOString().slice(0, 13)).join(' ')).toBe(expected);

  const iterator = rule.iterator(ICAL.Time.fromDateTimeString(`${first}:00:00`));
  const theirs = [1, 2, 3].map(() => String(iterator.next()).slice(0, 13));
  expect(theirs.join(' ')).not.toContain(expected);
});
