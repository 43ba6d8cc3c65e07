/** Time zones: the browser's own, and those that a file describes. */
import { DAY, HOUR, MINUTE, SECOND } from '../../../core/clock';
import type { Rule, Stamp, Zone } from './model';
import { wallTimes } from './recurrence';

export const UTC: Zone = () => 0;

export const computerZone: Zone = (instant) => -new Date(instant).getTimezoneOffset() * MINUTE;

export const wallAt = (instant: number, zone: Zone): number => instant + zone(instant);

/** A time that comes twice is the first, and one that is skipped has the offset from before (RFC 5545, 3.3.5). */
export function instantAt(wall: number, zone: Zone): number {
  const [before, after] = [zone(wall - DAY), zone(wall + DAY)];
  if (before === after || zone(wall - before) === before) return wall - before;
  return wall - (zone(wall - after) === after ? after : before);
}

export const instantOf = ({ wall, zone }: Stamp, floating: Zone): number => instantAt(wall, zone ?? floating);

function remembered<T>(work: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as T;
  };
}

/** Working an offset out is slow, and it changes at most once in a week, on a quarter of an hour. */
function cached(zone: Zone): Zone {
  const [week, quarter] = [7 * DAY, 15 * MINUTE];
  const at = remembered(zone);
  return (instant) => {
    const first = Math.floor(instant / week) * week;
    return at(first) === at(first + week) ? at(first) : at(Math.floor(instant / quarter) * quarter);
  };
}

/** Such as `+01:00`. Anything else is 0. */
export function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND);
}

/** By its IANA name, which some programs put at the end of a path of their own. */
export function namedZone(name: string): Zone | undefined {
  const parts = name.split('/').slice(-3);
  for (const timeZone of parts.map((_, index) => parts.slice(index).join('/'))) {
    try {
      const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
      return cached((instant) => offsetIn(format.format(instant)));
    } catch {
      // The browser knows no such zone.
    }
  }
  return undefined;
}

/** A STANDARD or DAYLIGHT part of a VTIMEZONE. Its times are wall times at the offset `from`. */
export interface Observance {
  start: number;
  dates: number[];
  rule?: Rule;
  from: number;
  to: number;
}

const STEPS_A_YEAR = 2000;

function latestOnset({ start, dates, rule, from }: Observance): (instant: number) => number {
  const until = rule?.until ? rule.until.wall + (rule.until.zone ? from : DAY) : Infinity;
  const inYear = remembered((year) => {
    const [first, last] = [Date.UTC(year, 0), Math.min(until, Date.UTC(year + 1, 0) - 1)];
    return rule ? [...wallTimes(rule, start, first, last, { steps: STEPS_A_YEAR })] : [];
  });
  return (instant) => {
    const year = new Date(Math.min(instant + from, until)).getUTCFullYear();
    const onsets = [start, ...dates, ...inYear(year - 1), ...inYear(year)].map((wall) => wall - from);
    return Math.max(...onsets.filter((onset) => onset <= instant));
  };
}

export function describedZone(observances: Observance[]): Zone {
  const parts = observances.map((each) => ({ to: each.to, latest: latestOnset(each) }));
  const earliest = [...observances].sort((a, b) => a.start - b.start)[0];
  return cached((instant) => {
    let [since, offset] = [-Infinity, earliest?.from ?? 0];
    for (const { latest, to } of parts) {
      const onset = latest(instant);
      if (onset > since) [since, offset] = [onset, to];
    }
    return offset;
  });
}
