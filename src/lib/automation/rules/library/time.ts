import { duration } from '../durations';
import { call } from './host';

const RealDate = Date;
const now = (): number => call('now');

/** The engine's clock is the script's, so that a replay of the history is in the past for `new Date()` too. */
export const EngineDate = new Proxy(RealDate, {
  construct: (target, input, made) => Reflect.construct(target, input.length > 0 ? input : [now()], made),
  get: (target, name) => (name === 'now' ? now : Reflect.get(target, name)),
});

/** A time of day, a weekday, a month, a month and day, a date or an event of the sun, as text; or a `Date`. */
type Period = string | Date;

const plain = (period: Period): string | number => (typeof period === 'string' ? period : Number(period));
const holidays: string[] = [];

const dateOf = (day: Date): string =>
  new Date(Date.UTC(day.getFullYear(), day.getMonth(), day.getDate())).toISOString().slice(0, 10);

const nextHoliday = (date: Date, name?: string): { name: string; start: number; days: number } | undefined =>
  call('nextHoliday', Number(date), holidays, name);

export const time = {
  now: (): Date => new Date(),
  at: (period: Period, day = new Date()): Date => new Date(call<number>('moment', plain(period), Number(day))),
  plus: (length: string, from = new Date()): Date => new Date(Number(from) + duration(length, { signed: true })),
  is: (period: Period, date = new Date()): boolean => call('isIn', plain(period), Number(date)),
  after: (period: Period, date = new Date()): boolean => date >= time.at(period, date),
  before: (period: Period, date = new Date()): boolean => date < time.at(period, date),
  between: (from: Period, to: Period, date = new Date()): boolean =>
    call('isBetween', plain(from), plain(to), Number(date)),
  isWeekend: (date = new Date()): boolean => call('isWeekend', Number(date)),
  isHoliday: (date = new Date()): boolean => time.holiday(date) !== null,
  isWorkday: (date = new Date()): boolean => !time.isWeekend(date) && !time.isHoliday(date),
  /** Its name. */
  holiday: (date = new Date()): string | null => call<string | undefined>('holiday', Number(date), holidays) ?? null,
  nextHoliday(date = new Date()): { name: string; date: Date } | null {
    const next = nextHoliday(date);
    return next ? { name: next.name, date: new Date(next.start) } : null;
  },
  daysUntil: (holiday: string, date = new Date()): number | null => nextHoliday(date, String(holiday))?.days ?? null,
  /** For this script alone. */
  addHolidays(...days: (Period | Period[])[]): void {
    const lines = days.flat().map((day) => (typeof day === 'string' ? day : dateOf(day)));
    // Reading each one shows a mistake on this line.
    for (const line of lines) call('checkHoliday', line);
    holidays.push(...lines.filter((line) => !holidays.includes(line)));
  },
  /** Takes the options of `Intl.DateTimeFormat`, and `locale`. */
  format: (date = new Date(), options: object = { dateStyle: 'medium', timeStyle: 'short' }): string =>
    call('format', Number(date), options),
};

export const sun = {
  get elevation(): number {
    return call<{ altitude: number }>('sun').altitude;
  },
  get azimuth(): number {
    return call<{ azimuth: number }>('sun').azimuth;
  },
  /** Its upper edge is seen until its centre is this far below the horizon. */
  get isUp(): boolean {
    return sun.elevation > -0.833;
  },
};
