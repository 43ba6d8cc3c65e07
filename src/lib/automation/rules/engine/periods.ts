/** Times of day, weekdays, months and dates as people write them, in the computer's time zone. */
import { getTimes } from 'suncalc';
import { MINUTE } from '../../../core/clock';
import type { Place } from '../model';

export const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const PLACES = ['first', 'second', 'third', 'fourth', 'last'];
const SUN_EVENTS = ['dawn', 'sunrise', 'sunset', 'dusk'] as const;

interface Period {
  start: number;
  /** The same as `start` for a moment. */
  end: number;
}

export const indexIn = (names: string[], word: string): number =>
  names.findIndex((name) => name === word || name.slice(0, 3) === word);

/** Reads `14:35`, `14:35:10`, `2:35pm`, `7am`, `noon` and `midnight`. */
export function timeOfDay(text: string): [hour: number, minute: number, second: number] | undefined {
  const word = text.trim().toLowerCase();
  if (word === 'noon' || word === 'midnight') return [word === 'noon' ? 12 : 0, 0, 0];
  const [, hours, minutes, seconds = 0, half] = /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d))?)?\s*([ap]m)?$/.exec(word) ?? [];
  const hour = Number(hours);
  if (half ? hour < 1 || hour > 12 : minutes === undefined || hour > 23) return undefined;
  return [half ? (hour % 12) + (half === 'pm' ? 12 : 0) : hour, Number(minutes ?? 0), Number(seconds)];
}

/** Reads `10-15`. */
export function monthAndDay(text: string): [month: number, day: number] | undefined {
  const [, month = NaN, day = NaN] = /^(\d\d)-(\d\d)$/.exec(text)?.map(Number) ?? [];
  const inLeapYear = new Date(2024, month - 1, day);
  return inLeapYear.getMonth() === month - 1 ? [month, day] : undefined;
}

/** Western Easter Sunday as a day of March, which runs on into April. This is Gauss's rule, with its two exceptions. */
function easterIn(year: number): number {
  const [golden, century] = [year % 19, Math.floor(year / 100)];
  const leapsLeftOut = century - Math.floor(century / 4);
  const moon = (19 * golden + 15 + leapsLeftOut - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = 21 + moon - Number(moon === 29 || (moon === 28 && golden > 10));
  return fullMoon + 7 - new Date(year, 2, fullMoon).getDay();
}

/** Reads `easter`, `easter-2` and `last monday of may`. The month is from 0, and the day may lie outside it. */
function movableDay(text: string, year: number): [month: number, day: number] | undefined {
  const easter = /^easter(?:\s*([+-])\s*(\d\d?))?$/.exec(text);
  if (easter) return [2, easterIn(year) + Number(`${easter[1] ?? ''}${easter[2] ?? 0}`)];
  const [, place = '', ofWeek = '', ofYear = ''] = /^(\w+) (\w+) (?:of|in) (\w+)$/.exec(text) ?? [];
  const [nth, weekday, month] = [PLACES.indexOf(place), indexIn(WEEKDAYS, ofWeek), indexIn(MONTHS, ofYear)];
  if (nth < 0 || weekday < 0 || month < 0) return undefined;
  const [inMonth, earliest] = place === 'last' ? [month + 1, -6] : [month, 1 + 7 * nth];
  return [inMonth, earliest + ((weekday + 8 - new Date(year, inMonth, earliest).getDay()) % 7)];
}

export function needPlace(place: Place | undefined): Place {
  if (place) return place;
  throw new Error('The sun needs to know where the house is. Set the place under Automation, Rules.');
}

export const isSunEvent = (text: string): text is (typeof SUN_EVENTS)[number] =>
  SUN_EVENTS.some((name) => name === text);

/** Undefined on a day of polar summer or winter. */
export function sunEventOn(day: Date, event: string, place: Place | undefined): number | undefined {
  const { latitude, longitude } = needPlace(place);
  const noon = new Date(day.getFullYear(), day.getMonth(), day.getDate(), 12);
  return isSunEvent(event) ? getTimes(noon, latitude, longitude)[event]?.getTime() : undefined;
}

/** What the text leaves out, such as the year, comes from `near`. */
export function periodOf(given: unknown, near: number, place: Place | undefined): Period {
  if (typeof given === 'number') return { start: given, end: given };
  const text = String(given).trim().toLowerCase();
  const day = new Date(near);
  const [year, month, date] = [day.getFullYear(), day.getMonth(), day.getDate()];
  const days = (y: number, m: number, d: number): Period => ({
    start: +new Date(y, m, d),
    end: +new Date(y, m, d + 1),
  });

  const time = timeOfDay(text);
  if (time) return periodOf(+new Date(year, month, date, ...time), near, place);
  if (isSunEvent(text)) return periodOf(sunEventOn(day, text, place) ?? NaN, near, place);
  const weekday = indexIn(WEEKDAYS, text);
  if (weekday >= 0) return days(year, month, date - ((day.getDay() + 6) % 7) + weekday);
  const named = indexIn(MONTHS, text);
  if (named >= 0) return { start: +new Date(year, named), end: +new Date(year, named + 1) };
  const movable = movableDay(text, year);
  if (movable) return days(year, ...movable);
  const yearly = monthAndDay(text);
  if (yearly) {
    const period = days(year, yearly[0] - 1, yearly[1]);
    // In most years 29 February is no day at all.
    return new Date(period.start).getDate() === yearly[1] ? period : { ...period, end: period.start };
  }
  const [, ofYear, rest = '', clock] = /^(\d{4})-(\d\d-\d\d)(?:[t ](.+))?$/.exec(text) ?? [];
  const dated = monthAndDay(rest);
  if (dated && !clock) return days(Number(ofYear), dated[0] - 1, dated[1]);
  const moment = dated ? Date.parse(`${ofYear}-${rest}T${clock?.toUpperCase()}`) : NaN;
  if (!Number.isNaN(moment)) return periodOf(moment, near, place);
  throw new Error(
    `"${given}" is no time or date. Write it like '7:30', '8pm', 'sunset', 'monday', '12-24' or '2026-12-24'.`,
  );
}

export const isDated = (given: unknown): boolean => typeof given === 'number' || /^\s*\d{4}-/.test(String(given));

/** A time of day lasts for its minute. */
export function isIn(given: unknown, at: number, place: Place | undefined): boolean {
  const { start, end } = periodOf(given, at, place);
  return at >= start && at < (end > start || monthAndDay(String(given)) ? end : start + MINUTE);
}

/** It takes in the whole of a last day or month, and may run over midnight, the weekend or New Year. */
export function isBetween(from: unknown, to: unknown, at: number, place: Place | undefined): boolean {
  const [first, last] = [periodOf(from, at, place), periodOf(to, at, place)];
  const wraps = first.start > last.start && !isDated(from) && !isDated(to);
  return wraps ? at >= first.start || at < last.end : at >= first.start && at < last.end;
}
