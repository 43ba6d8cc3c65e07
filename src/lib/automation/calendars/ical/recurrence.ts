/**
 * The wall times of a rule of recurrence (RFC 5545, 3.3.10). It starts at the span that is asked for, and counts its steps.
 *
 * The iterator of ical.js 2.2.1 can't do this job. It loops inside one call of `next()`, where no caller can bound it, on
 * `DAILY;BYMONTH=2;BYMONTHDAY=30` and on the ordinary `DAILY;BYMONTHDAY=-1`. It can only start at the first occurrence. And it
 * gives wrong times, which here would be commands:
 *
 * - `YEARLY` from 29 February gives 1 March in other years.
 * - `YEARLY;BYWEEKNO=1;BYDAY=MO` gives Monday after Monday.
 * - `WEEKLY;BYDAY=MO,FR;BYSETPOS=-1` gives the Mondays too.
 * - `HOURLY;INTERVAL=5;BYHOUR=7,8` passes over the interval.
 * - `YEARLY;BYHOUR=7,19` leaves out 19:00.
 *
 * `recurrence.test.ts` has these five, and fails once ical.js gets one right.
 */
import { DAY, HOUR, MINUTE, SECOND } from '../../../core/clock';
import type { Rule } from './model';

/** Work stops when it is used up. */
export interface Allowance {
  steps: number;
}

const WEEK = 7 * DAY;
const UNITS = { SECONDLY: SECOND, MINUTELY: MINUTE, HOURLY: HOUR, DAILY: DAY, WEEKLY: WEEK };

const modulo = (number: number, by: number): number => ((number % by) + by) % by;
export const dayOf = (wall: number): number => wall - modulo(wall, DAY);
const weekOf = (wall: number, weekStart: number): number =>
  dayOf(wall) - modulo(new Date(wall).getUTCDay() - weekStart, 7) * DAY;

/**
 * Ascending, from `from` to `to` inclusive. UNTIL is for the caller. `start` always counts as an RRULE's first time, and is
 * left out. To an EXRULE it is a time like any other.
 */
export function* wallTimes(given: Rule, start: number, from: number, to: number, left: Allowance): Generator<number> {
  const rule = withDefaults(given, new Date(start));
  const periods = periodsOf(rule, start);
  const times = timesWithin(rule, new Date(start), left);
  let count = rule.excludes ? 0 : 1;
  // Only counting needs the occurrences before the span.
  let index = rule.count === undefined ? Math.max(0, periods.indexAt(from)) : 0;
  for (; left.steps > 0; index++) {
    const [first, end] = periods.bounds(index);
    if (!(first <= to)) return;
    const bases: number[] = [];
    for (let base = first; base < end; base += DAY, left.steps--) if (fitsDay(rule, dayOf(base))) bases.push(base);
    if (end - first < DAY && bases.length === 0) index = Math.max(index, periods.indexAt(dayOf(first) + DAY) - 1);
    if (!fitsTime(rule, first, end - first)) continue;

    for (const wall of chosen(bases, times, rule.positions)) {
      if (wall > to || left.steps-- <= 0) return;
      if (wall < start || (wall === start && !rule.excludes)) continue;
      if (++count > (rule.count ?? Infinity)) return;
      if (wall >= from) yield wall;
    }
    if (count >= (rule.count ?? Infinity)) return;
  }
}

/** Tells whether an EXRULE takes a time out. It works ahead only as far as it is asked, and says yes where the steps run out. */
export function exclusion(
  rule: Rule,
  start: number,
  from: number,
  to: number,
  left: Allowance,
): (wall: number) => boolean {
  const walls = wallTimes(rule, start, from, to, left);
  const passed = new Set<number>();
  let reached = -Infinity;
  return (wall) => {
    if (wall > to) return false;
    if (wall < from) return exclusion(rule, start, wall, wall, left)(wall);
    while (reached < wall) {
      reached = walls.next().value ?? Infinity;
      passed.add(reached);
    }
    return passed.has(wall) || left.steps <= 0;
  };
}

/** What a rule leaves open is taken from its start. */
function withDefaults(rule: Rule, start: Date): Rule {
  if (rule.weekdays || rule.monthDays || rule.yearDays) return rule;
  if (rule.frequency === 'WEEKLY' || rule.weeks) return { ...rule, weekdays: [{ day: start.getUTCDay(), nth: 0 }] };
  const monthDays = [start.getUTCDate()];
  if (rule.frequency === 'YEARLY') return { ...rule, monthDays, months: rule.months ?? [start.getUTCMonth() + 1] };
  return rule.frequency === 'MONTHLY' ? { ...rule, monthDays } : rule;
}

interface Periods {
  /** Of the last period that has begun by then. */
  indexAt(wall: number): number;
  bounds(index: number): [first: number, end: number];
}

function periodsOf({ frequency, interval, weekStart }: Rule, start: number): Periods {
  if (frequency === 'MONTHLY' || frequency === 'YEARLY') {
    const size = frequency === 'YEARLY' ? 12 : 1;
    const monthAt = (wall: number): number =>
      (new Date(wall).getUTCFullYear() - 1970) * 12 + new Date(wall).getUTCMonth();
    const origin = monthAt(start) - modulo(monthAt(start), size);
    const monthOf = (index: number): number => origin + index * size * interval;
    return {
      indexAt: (wall) => Math.floor((monthAt(wall) - origin) / (size * interval)),
      bounds: (index) => [Date.UTC(1970, monthOf(index)), Date.UTC(1970, monthOf(index) + size)],
    };
  }
  const unit = UNITS[frequency];
  const origin = unit === WEEK ? weekOf(start, weekStart) : start - modulo(start, unit);
  return {
    indexAt: (wall) => Math.floor((wall - origin) / (unit * interval)),
    bounds: (index) => [origin + index * unit * interval, origin + (index * interval + 1) * unit],
  };
}

/** The parts that are finer than the frequency multiply its occurrences. */
function timesWithin(rule: Rule, start: Date, left: Allowance): number[] {
  const unit = rule.frequency === 'MONTHLY' || rule.frequency === 'YEARLY' ? DAY : UNITS[rule.frequency];
  const hours = unit > HOUR ? (rule.hours ?? [start.getUTCHours()]) : [0];
  const minutes = unit > MINUTE ? (rule.minutes ?? [start.getUTCMinutes()]) : [0];
  const seconds = unit > SECOND ? (rule.seconds ?? [start.getUTCSeconds()]) : [0];
  left.steps -= hours.length * minutes.length * seconds.length;
  if (left.steps <= 0) return [];
  return hours.flatMap((h) => minutes.flatMap((m) => seconds.map((s) => h * HOUR + m * MINUTE + s * SECOND)));
}

/** The other parts of the time only sift them. */
function fitsTime({ hours, minutes, seconds }: Rule, wall: number, unit: number): boolean {
  const fits = (wanted: number[] | undefined, size: number, of: number): boolean =>
    !wanted || unit > size || wanted.includes(modulo(Math.floor(wall / size), of));
  return fits(hours, HOUR, 24) && fits(minutes, MINUTE, 60) && fits(seconds, SECOND, 60);
}

/** `place` counts from 1, and a negative wish from the end. */
const isAmong = (wanted: number[] | undefined, place: number, of: number): boolean =>
  !wanted || wanted.includes(place) || wanted.includes(place - of - 1);

function fitsDay(rule: Rule, day: number): boolean {
  const { months, weekdays, monthDays, yearDays, weeks, frequency } = rule;
  const date = new Date(day);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  if (months && !months.includes(month + 1)) return false;
  const placeIn = (first: number, end: number): [number, number] => [(day - first) / DAY + 1, (end - first) / DAY];
  const inMonth = placeIn(Date.UTC(year, month), Date.UTC(year, month + 1));
  const inYear = placeIn(Date.UTC(year, 0), Date.UTC(year + 1, 0));
  if (!isAmong(monthDays, ...inMonth) || !isAmong(yearDays, ...inYear)) return false;
  if (weeks && !isAmong(weeks, ...weekNumber(day, rule.weekStart))) return false;
  if (!weekdays) return true;

  const [place, of] = frequency === 'YEARLY' && !months ? inYear : inMonth;
  const counted = frequency === 'YEARLY' || frequency === 'MONTHLY';
  const isNth = (nth: number): boolean => nth === Math.ceil(place / 7) || nth === -Math.ceil((of - place + 1) / 7);
  return weekdays.some(({ day: weekday, nth }) => weekday === date.getUTCDay() && (!nth || !counted || isNth(nth)));
}

/** Week 1 is the first with four days in its year. */
function weekNumber(day: number, weekStart: number): [number: number, of: number] {
  const week = weekOf(day, weekStart);
  const year = new Date(week + 3 * DAY).getUTCFullYear();
  const firstOf = (of: number): number => weekOf(Date.UTC(of, 0, 4), weekStart);
  return [(week - firstOf(year)) / WEEK + 1, (firstOf(year + 1) - firstOf(year)) / WEEK];
}

/** Each time on each day, or those that BYSETPOS picks from them. */
function* chosen(bases: number[], times: number[], positions: number[] | undefined): Generator<number> {
  const total = bases.length * times.length;
  const at = (index: number): number =>
    (bases[Math.floor(index / times.length)] ?? 0) + (times[index % times.length] ?? 0);
  if (!positions) {
    for (let index = 0; index < total; index++) yield at(index);
    return;
  }
  const indices = new Set(positions.map((position) => (position > 0 ? position - 1 : total + position)));
  for (const index of [...indices].sort((a, b) => a - b)) if (index >= 0 && index < total) yield at(index);
}
