import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atOnce, event, ics } from '../../../../test/support/ics';
import { checkFilter, firstEvents, passing, windowOf } from './filters';
import { readCalendar } from './ical/read';
import { namedZone } from './ical/zones';
import { compilePattern } from './pattern';

const BERLIN = namedZone('Europe/Berlin');
/** A Saturday, before the night in which the clocks go forward. */
const NOW = Date.parse('2026-03-28T13:20+01:00');

test.each([
  [
    { datetimeUnit: 'DAY', datetimeStart: 1, datetimeEnd: 2, datetimeRound: true },
    '03-29T00:00+01:00',
    '03-30T00:00+02:00',
  ],
  [{ datetimeUnit: 'WEEK', datetimeEnd: 1, datetimeRound: true }, '03-23T00:00+01:00', '03-30T00:00+02:00'],
  [
    { datetimeUnit: 'HOUR', datetimeStart: -1, datetimeEnd: 24, datetimeRound: true },
    '03-28T12:00+01:00',
    '03-29T14:00+02:00',
  ],
  [{ datetimeUnit: 'MINUTE', datetimeEnd: 30 }, '03-28T13:20+01:00', '03-28T13:50+01:00'],
])('the window of %j', (window, from, to) => {
  expect(windowOf(checkFilter({ name: 'F', ...window }), NOW, BERLIN)).toEqual({
    from: Date.parse(`2026-${from}`),
    to: Date.parse(`2026-${to}`),
  });
});

test.each([
  [{}, ['Paper bin', 'Dentist', 'Paper bin']],
  [{ textEventValue: 'bin' }, ['Paper bin', 'Paper bin', 'Paper bin']],
  [{ textEventValue: 'Bin' }, []],
  [{ textEventValue: 'dent', textValueType: 'REGEX' }, []],
  [{ textEventValue: 'high.*FLOOR', textValueType: 'REGEX', textEventField: 'LOCATION' }, ['Dentist']],
])('the filter %j goes by start and text', async (given, titles) => {
  const text = ics(
    event('Going on', 'DTSTART:20260328', 'DURATION:P9D'),
    event('Paper bin', 'DTSTART:20260329', 'RRULE:FREQ=MONTHLY'),
    event('Dentist', 'DTSTART:20260401T090000', 'LOCATION:High Street\\nfirst floor'),
  );
  const [calendar, filter] = [await readCalendar(text, atOnce, BERLIN), checkFilter({ name: 'F', ...given })];
  const { passes } = await passing(calendar, filter, atOnce);
  const events = await firstEvents(calendar, windowOf(filter, NOW, BERLIN), 3, atOnce, passes);
  expect(events.map(({ texts }) => texts.summary)).toEqual(titles);
});

test.each([
  [{ datetimeEnd: 1 }, /unit of F/],
  [{ datetimeUnit: 'DAY', datetimeStart: 2, datetimeEnd: 1 }, /end after/],
  [{ textEventValue: '(', textValueType: 'REGEX' }, /not valid/],
  [{ textEventValue: '(a)\\1', textValueType: 'REGEX' }, /can’t use \\1/],
  [{ maxEvent: 1 }, /no option/],
])('%j is refused', (given, message) => expect(() => checkFilter({ name: 'F', ...given })).toThrow(message));

test('a pattern matches what the browser’s own would', () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'B', '.', '[^a]', '\\s', '\\b', '^', '$', ''),
      fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
      fc
        .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}', '{2,}', '*?'))
        .map(([p, q]) => `(${p})${q}`),
      fc.tuple(fc.constantFrom('?=', '?!', '?:'), tie('pattern')).map((parts) => `(${parts.join('')})`),
    ),
  }));
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 4 });
  fc.assert(
    fc.property(
      pattern,
      texts,
      (source, text) => compilePattern(source)(text).matches === new RegExp(`^(?:${source})$`, 'is').test(text),
    ),
    { seed: 1, numRuns: 3000 },
  );
});

test('a pattern that would backtrack for years answers, or gives up', () => {
  expect(compilePattern('(a+)+b')('a'.repeat(100)).matches).toBe(false);
  expect(compilePattern('((a*){999}){999999}b')('a'.repeat(5000)).matches).toBeUndefined();
});
