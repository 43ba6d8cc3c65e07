/** The weekend and the holidays: those of the user's list, of a calendar, and of one script. */
import { DAY } from '../../../core/clock';
import { invalidInput } from '../../../core/errors';
import type { CalendarHolidays, DaysOff } from '../model';
import { indexIn, isBetween, isDated, isSunEvent, periodOf, timeOfDay, WEEKDAYS } from './periods';

const MOST_LISTED = 100;
const LONGEST_LINE = 200;
const DAYS_SEARCHED = 366;
const HOW = 'Write it like “Christmas = 12-25”, “easter+1”, “last monday of may” or “2026-07-01 to 2026-08-15”.';

interface Holiday {
  name: string;
  from: string;
  to: string;
}

/** Reads `Name = first day to last day`, of which only the first day is needed. */
export function readHoliday(line: string): Holiday {
  const [days = '', ...before] = line.split('=').toReversed();
  const [from = '', to = from, ...more] = days
    .trim()
    .toLowerCase()
    .split(/\s+to\s+/);
  let period: number[];
  try {
    period = [from, to].map((day) => periodOf(day, 0, undefined).start);
  } catch {
    // That error would offer times of day too.
    period = [];
  }
  const [first = NaN, last = NaN] = period;
  const isMoment = [from, to].some((day) => timeOfDay(day) || isSunEvent(day) || day.includes(':'));
  if (period.length === 0 || more.length > 0 || isMoment || isDated(from) !== isDated(to))
    throw invalidInput(`“${line}” is no holiday. ${HOW}`);
  if (isDated(from) && last < first) throw invalidInput(`“${line}” ends before it begins.`);
  return { name: before.toReversed().join('=').trim() || days.trim(), from, to };
}

export function checkDaysOff(given: Partial<DaysOff> | undefined): DaysOff {
  const { weekend, holidays } = given ?? {};
  if (!Array.isArray(weekend) || !weekend.every((day) => WEEKDAYS.includes(day)))
    throw invalidInput('The weekend must be a list of days, such as saturday and sunday.');
  const isLine = (line: unknown): boolean => typeof line === 'string' && line.length <= LONGEST_LINE;
  if (!Array.isArray(holidays) || !holidays.every(isLine))
    throw invalidInput(`The holidays must be a list of lines of at most ${LONGEST_LINE} characters.`);
  const lines = holidays.map((line) => line.trim()).filter(Boolean);
  if (lines.length > MOST_LISTED) throw invalidInput(`The list takes ${MOST_LISTED} holidays. Put more in a calendar.`);
  lines.forEach(readHoliday);
  return { weekend: WEEKDAYS.filter((day) => weekend.includes(day)), holidays: lines };
}

export class Days {
  readonly #listed: Holiday[];

  constructor(
    private readonly settings: DaysOff,
    private readonly calendars?: CalendarHolidays,
  ) {
    this.#listed = settings.holidays.map(readHoliday);
  }

  /** With a script's own holidays too. */
  with(holidays: string[]): Days {
    if (holidays.length === 0) return this;
    return new Days({ ...this.settings, holidays: [...this.settings.holidays, ...holidays] }, this.calendars);
  }

  isWeekend(at: number): boolean {
    return this.settings.weekend.some((day) => indexIn(WEEKDAYS, day) === (new Date(at).getDay() + 6) % 7);
  }

  /** False for a day that the calendars have not been read for. */
  knows(at: number): boolean {
    return !this.calendars || (at >= this.calendars.from && at < this.calendars.to);
  }

  /** The names of that day's holidays. */
  holidaysOn(at: number): string[] {
    return [
      ...this.#listed.filter(({ from, to }) => isBetween(from, to, at, undefined)),
      ...(this.calendars?.events.filter(({ start, end }) => at >= start && at < end) ?? []),
    ].map(({ name }) => name);
  }

  /** The first within a year, from the day of `at` on. `days` is 0 on that day itself. */
  nextHoliday(at: number, wanted?: string): { name: string; start: number; days: number } | undefined {
    const first = new Date(at);
    for (let days = 0; days <= DAYS_SEARCHED; days++) {
      const start = +new Date(first.getFullYear(), first.getMonth(), first.getDate() + days);
      const names = this.holidaysOn(start + DAY / 2);
      const name = names.find((each) => wanted === undefined || each.toLowerCase() === wanted.toLowerCase());
      if (name !== undefined) return { name, start, days };
    }
    return undefined;
  }
}

/** The kinds of day that `every` takes, and that the user's settings decide. */
export const KINDS_OF_DAY = new Map<string, (days: Days, at: number) => boolean>([
  ['weekday', (days, at) => !days.isWeekend(at)],
  ['weekend', (days, at) => days.isWeekend(at)],
  ['workday', (days, at) => !days.isWeekend(at) && days.holidaysOn(at).length === 0],
  ['holiday', (days, at) => days.holidaysOn(at).length > 0],
]);
