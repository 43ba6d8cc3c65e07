/** Event filters: the first few events that start in a window of time, and pass a test of their text. */
import { DAY, HOUR, MINUTE } from '../../core/clock';
import { invalidInput } from '../../core/errors';
import { knownOptions, oneOf, shortText, trueOrFalse, wholeNumber } from '../../core/input';
import type { Calendar, Occurrence, Series, TextField, Texts, Zone } from './ical/model';
import { occurrencesIn } from './ical/occurrences';
import { dayOf } from './ical/recurrence';
import { instantAt, wallAt } from './ical/zones';
import type { Pace } from './pace';
import { compilePattern } from './pattern';

const UNITS = { MINUTE, HOUR, DAY, WEEK: 7 * DAY };
const FIELDS = ['SUMMARY', 'DESCRIPTION', 'COMMENT', 'CONTACT', 'LOCATION'] as const;

/** The names are openHAB's. */
export interface EventFilter {
  name: string;
  maxEvents: number;
  /** In minutes. */
  refreshTime: number;
  datetimeUnit?: keyof typeof UNITS;
  datetimeStart?: number;
  datetimeEnd?: number;
  datetimeRound?: boolean;
  textEventField?: (typeof FIELDS)[number];
  textEventValue?: string;
  textValueType?: 'TEXT' | 'REGEX';
}

const MOST_EVENTS = 20;
const FARTHEST = 100_000;
/** How far a window with no end, and the search for the next event, look ahead. Most are satisfied by the first. */
const HORIZONS = [8 * DAY, 400 * DAY, 3660 * DAY];
const PATTERN_STEPS_IN_ALL = 5_000_000;

export function checkFilter(given: Partial<EventFilter>): EventFilter {
  const filter = knownOptions(given, [
    ...(['name', 'maxEvents', 'refreshTime', 'datetimeUnit', 'datetimeStart', 'datetimeEnd', 'datetimeRound'] as const),
    ...(['textEventField', 'textEventValue', 'textValueType'] as const),
  ]);
  const name = shortText(filter.name, 'A filter’s name');
  if (!name) throw invalidInput('Give each filter a name.');
  return {
    name,
    maxEvents: wholeNumber(filter.maxEvents ?? 1, `The number of events of ${name}`, 1, MOST_EVENTS),
    refreshTime: wholeNumber(filter.refreshTime ?? 15, `The refresh time of ${name}`, 1, 1440),
    ...checkWindow(filter, name),
    ...checkTest(filter, name),
  };
}

function checkWindow(filter: Partial<EventFilter>, name: string): Partial<EventFilter> {
  const [datetimeStart, datetimeEnd] = [filter.datetimeStart, filter.datetimeEnd].map((edge) =>
    edge === undefined || edge === null
      ? undefined
      : wholeNumber(edge, `Each end of the window of ${name}`, -FARTHEST, FARTHEST),
  );
  const datetimeRound = trueOrFalse(filter.datetimeRound ?? false, 'Rounding');
  if (datetimeStart === undefined && datetimeEnd === undefined && !datetimeRound) return {};
  if ((datetimeEnd ?? Infinity) <= (datetimeStart ?? 0))
    throw invalidInput(`The window of ${name} must end after it starts.`);
  const datetimeUnit = oneOf(filter.datetimeUnit, `The unit of ${name}`, ['MINUTE', 'HOUR', 'DAY', 'WEEK']);
  return { datetimeUnit, datetimeStart, datetimeEnd, datetimeRound };
}

function checkTest({ textEventValue, ...filter }: Partial<EventFilter>, name: string): Partial<EventFilter> {
  if (!textEventValue) return {};
  if (typeof textEventValue !== 'string') throw invalidInput(`What ${name} looks for must be text.`);
  const textValueType = oneOf(filter.textValueType ?? 'TEXT', `The kind of text of ${name}`, ['TEXT', 'REGEX']);
  if (textValueType === 'REGEX') compilePattern(textEventValue);
  return {
    textEventValue,
    textValueType,
    textEventField: oneOf(filter.textEventField ?? 'SUMMARY', `The field of ${name}`, FIELDS),
  };
}

/** Days and weeks go by the wall clock, and a week starts on Monday. */
export function windowOf(filter: EventFilter, now: number, local: Zone): { from: number; to?: number } {
  const { datetimeUnit, datetimeStart = 0, datetimeEnd, datetimeRound } = filter;
  if (!datetimeUnit) return { from: now };
  const [unit, wall] = [UNITS[datetimeUnit], wallAt(now, local)];
  const monday = dayOf(wall) - ((new Date(wall).getUTCDay() + 6) % 7) * DAY;
  const surplus = datetimeRound ? (wall - monday) % unit : 0;
  const after = (units: number): number =>
    unit < DAY ? now - surplus + units * unit : instantAt(wall - surplus + units * unit, local);
  return { from: after(datetimeStart), to: datetimeEnd === undefined ? undefined : after(datetimeEnd) };
}

/** The first `count` that start from `from` on, and pass. */
export async function firstEvents(
  calendar: Calendar,
  { from, to }: { from: number; to?: number },
  count: number,
  pace: Pace,
  passes?: Set<Texts>,
): Promise<Occurrence[]> {
  const entriesOf = ({ master, changes }: Series): Texts[] => [master ?? [], changes].flat().map(({ texts }) => texts);
  const series = passes
    ? calendar.series.filter((each) => entriesOf(each).some((texts) => passes.has(texts)))
    : calendar.series;
  // Where only some entries of a series pass, the others must not use up its share.
  const mixed = passes && series.some((each) => entriesOf(each).some((texts) => !passes.has(texts)));
  let found: Occurrence[] = [];
  for (const end of to === undefined ? HORIZONS.map((ahead) => from + ahead) : [to]) {
    const span = { from, to: end, byStart: true, most: mixed ? undefined : count };
    const { occurrences } = await occurrencesIn({ ...calendar, series }, span, pace);
    found = occurrences.filter(({ texts }) => passes?.has(texts) ?? true);
    if (found.length >= count) break;
  }
  return found.slice(0, count);
}

/** The events whose text passes. Where a pattern took too much work, `complete` is false and those events fail. */
export async function passing(
  { series }: Calendar,
  { textEventField = 'SUMMARY', textEventValue, textValueType }: EventFilter,
  pace: Pace,
): Promise<{ passes?: Set<Texts>; complete: boolean }> {
  if (!textEventValue) return { complete: true };
  const pattern = textValueType === 'REGEX' ? compilePattern(textEventValue) : undefined;
  const passes = new Set<Texts>();
  let [complete, left] = [true, PATTERN_STEPS_IN_ALL];
  for (const { texts } of series.flatMap(({ master, changes }) => (master ? [master, ...changes] : changes))) {
    if (left <= 0) return { passes, complete: false };
    const text = texts[textEventField.toLowerCase() as TextField];
    const { matches, steps } = pattern?.(text) ?? { matches: text.includes(textEventValue), steps: 1 };
    if (matches) passes.add(texts);
    if (matches === undefined) complete = false;
    left -= steps;
    await pace(steps);
  }
  return { passes, complete };
}
