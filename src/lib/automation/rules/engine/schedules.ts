/** When a trigger of time is next due. */
import { Cron } from 'croner';
import { DAY } from '../../../core/clock';
import { messageOf } from '../../../core/errors';
import type { Schedule } from '../declarations';
import { duration, readDuration } from '../durations';
import type { Place } from '../model';
import { KINDS_OF_DAY, type Days } from './days-off';
import { indexIn, isDated, monthAndDay, needPlace, periodOf, sunEventOn, timeOfDay, WEEKDAYS } from './periods';

const SHORTEST_INTERVAL_MS = 100;
const DAYS_SEARCHED = 4 * 366;
/** As cron's day of the month, month and day of the week. */
const DAYS = new Map([
  ['day', '* * *'],
  ['week', '* * MON'],
  ['month', '1 * *'],
  ['year', '1 1 *'],
]);
const WHOLE_UNITS = new Map([
  ['second', '* * * * * *'],
  ['minute', '0 * * * * *'],
  ['hour', '0 0 * * * *'],
]);

export type Next = (after: number) => number | undefined;

export interface Circumstances {
  place: Place | undefined;
  days: Days;
  stateOf(item: string): unknown;
}

/** Six or seven fields are Quartz's, where Sunday is 1. Five are Unix's, where it is 0. */
function ofCron(pattern: string): Next {
  try {
    const alternativeWeekdays = pattern.trim().split(/\s+/).length > 5;
    const job = new Cron(pattern, { sloppyRanges: true, alternativeWeekdays, fixedTimeRule: 'no-wildcard' });
    return (after) => job.nextRun(new Date(after))?.getTime();
  } catch (error) {
    throw new Error(`"${pattern}" is no cron pattern. ${messageOf(error)}`, { cause: error });
  }
}

function daysOf(period: string): string {
  const weekday = WEEKDAYS[indexIn(WEEKDAYS, period)];
  const yearly = monthAndDay(period);
  if (weekday) return `* * ${weekday.slice(0, 3)}`;
  const days = yearly ? `${yearly[1]} ${yearly[0]} *` : DAYS.get(KINDS_OF_DAY.has(period) ? 'day' : period);
  if (days) return days;
  throw new Error(`every() takes a length such as '5min'; or 'day', 'workday', 'monday' or '10-15', with a time "at".`);
}

function onDays(days: string, at: string): Next {
  const time = timeOfDay(at);
  if (!time) throw new Error(`"${at}" is no time of day. Write it like '7:30' or '2:35pm'.`);
  return ofCron(`${time.toReversed().join(' ')} ${days}`);
}

/** Where the period is a kind of day, such as a workday, it passes the other days over. */
function onKindOfDay(period: string, next: Next, circumstances: Circumstances): Next {
  const fits = KINDS_OF_DAY.get(period);
  if (!fits) return next;
  return (after) => {
    const first = new Date(after);
    for (let days = 0; days < DAYS_SEARCHED; days++) {
      const start = +new Date(first.getFullYear(), first.getMonth(), first.getDate() + days);
      if (!fits(circumstances.days, start + DAY / 2)) continue;
      const due = next(Math.max(after, start - 1));
      if (due === undefined || fits(circumstances.days, due)) return due;
    }
    return undefined;
  };
}

function ofSun(event: string, offset: number, { place }: Circumstances): Next {
  return (after) => {
    for (let days = -1; days <= 366; days++) {
      const at = sunEventOn(new Date(after - offset + days * DAY), event, place);
      if (at !== undefined && at + offset > after) return at + offset;
    }
    return undefined;
  };
}

/** An item holds a moment as milliseconds since 1970 or as text. Anything else is no moment, and nothing is due. */
function momentIn(state: unknown): number | undefined {
  if (typeof state === 'number') return state;
  if (typeof state !== 'string') return undefined;
  // `Date.parse` would take a bare date for midnight in UTC.
  const moment = Date.parse(/^\d{4}-\d\d-\d\d$/.test(state) ? `${state}T00:00` : state);
  return Number.isNaN(moment) ? undefined : moment;
}

const isTimeOfDay = (state: unknown): state is string => typeof state === 'string' && timeOfDay(state) !== undefined;

function timeOfDayIn(state: unknown): string | undefined {
  if (isTimeOfDay(state)) return state;
  const time = new Date(momentIn(state) ?? NaN).toTimeString().slice(0, 8);
  return timeOfDay(time) ? time : undefined;
}

/** Throws where the schedule can't be read. */
export function nextOf(schedule: Schedule, circumstances: Circumstances): Next {
  if (schedule.on === 'cron') return ofCron(schedule.pattern);
  if (schedule.on === 'sun') {
    needPlace(circumstances.place);
    return ofSun(schedule.event, duration(schedule.offset ?? '0s', { signed: true }), circumstances);
  }
  const { at, atItem } = schedule;
  if (schedule.on === 'at') {
    if (atItem === undefined && !isDated(at)) return onDays('* * *', String(at));
    const fixed = atItem === undefined ? periodOf(at, 0, undefined).start : undefined;
    return (after) => {
      const state = fixed ?? circumstances.stateOf(atItem ?? '');
      if (isTimeOfDay(state)) return onDays('* * *', state)(after);
      const moment = momentIn(state);
      return moment !== undefined && moment > after ? moment : undefined;
    };
  }

  const period = String(schedule.period).toLowerCase();
  const [interval, whole] = [readDuration(period), WHOLE_UNITS.get(period)];
  if (at === undefined && atItem === undefined) {
    if (whole) return ofCron(whole);
    if (interval !== undefined && interval < SHORTEST_INTERVAL_MS) throw new Error("every() takes '100ms' or more.");
    if (interval !== undefined) return (after) => after + interval;
  }
  const days = daysOf(period);
  if (atItem === undefined) return onKindOfDay(period, onDays(days, String(at ?? 'midnight')), circumstances);
  return (after) => {
    const time = timeOfDayIn(circumstances.stateOf(atItem));
    return time === undefined ? undefined : onKindOfDay(period, onDays(days, time), circumstances)(after);
  };
}
