/** The values of properties, checked. Each throws where it can't be used, with the reason in words. */
import ICAL from 'ical.js';
import { HOUR, MINUTE, SECOND } from '../../../core/clock';
import { FREQUENCIES, type Length, type Rule, type Stamp, type Zone } from './model';
import { UTC } from './zones';

const WEEKDAYS = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];
const RULE_PARTS =
  /^(freq|interval|count|until|wkst|rscale|skip|by(second|minute|hour|day|monthday|yearday|weekno|month|setpos)|x-.*|)$/;
const LONGEST_DAYS = 1_000_000;

/** `zone` is that of its TZID, which counts only for a time without a Z. */
export function readStamp(written: unknown, zone?: Zone): Stamp {
  const match = /^(\d{4})(\d\d)(\d\d)(?:T([01]\d|2[0-3])([0-5]\d)([0-5]\d|60)?(Z)?)?$/.exec(
    String(written).replace(/[-:]/g, ''),
  );
  const [, year, month, day, hour, minute = 0, second = 0, utc] = match ?? [];
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  if (date.getUTCMonth() + 1 !== Number(month)) throw new Error('one of its dates or times is not valid');
  if (hour === undefined) return { wall: date.getTime(), isDate: true };
  const wall = date.getTime() + Number(hour) * HOUR + Number(minute) * MINUTE + Number(second) * SECOND;
  return { wall, zone: utc ? UTC : zone, isDate: false };
}

export function readDuration(written: unknown): Length {
  const text = String(written);
  if (!/^\+?P(?=.*\d)(\d+W)?(\d+D)?(T(\d+H)?(\d+M)?(\d+S)?)?$/.test(text)) throw new Error('its duration is not valid');
  const { weeks, days, hours, minutes, seconds } = ICAL.Duration.fromString(text);
  const length = { days: weeks * 7 + days, ms: hours * HOUR + minutes * MINUTE + seconds * SECOND };
  if (length.days + length.ms / (24 * HOUR) > LONGEST_DAYS) throw new Error('its duration is too long');
  return length;
}

/** From jCal, whose parser has checked the ranges. */
export function readRule(written: unknown): Rule {
  const parts = written as Record<string, unknown>;
  const frequency = FREQUENCIES.find((each) => each === parts.freq);
  if (!frequency) throw new Error('its RRULE has no frequency');
  if ((parts.rscale ?? 'GREGORIAN') !== 'GREGORIAN' || (parts.skip ?? 'OMIT') !== 'OMIT')
    throw new Error(
      'it repeats by another calendar’s months, or moves missing days (RSCALE), which Waveport can’t follow',
    );
  if (Object.keys(parts).some((part) => !RULE_PARTS.test(part)))
    throw new Error('its rule of recurrence has a part that Waveport does not know');
  const numbers = (part: unknown): number[] | undefined =>
    part === undefined
      ? undefined
      : [part]
          .flat()
          .map(Number)
          .sort((a, b) => a - b);
  const weekday = (day: unknown): { day: number; nth: number } => ({
    day: WEEKDAYS.indexOf(String(day).slice(-2)),
    nth: Number(String(day).slice(0, -2)),
  });
  return {
    frequency,
    interval: Number(parts.interval ?? 1),
    // Some programs write COUNT=0 or -1 for "no end".
    count: Number(parts.count) > 0 ? Number(parts.count) : undefined,
    until: parts.until === undefined ? undefined : readStamp(parts.until),
    // ical.js counts from Sunday as 1.
    weekStart: Number(parts.wkst ?? 2) - 1,
    seconds: numbers(parts.bysecond),
    minutes: numbers(parts.byminute),
    hours: numbers(parts.byhour),
    weekdays: parts.byday === undefined ? undefined : [parts.byday].flat().map(weekday),
    monthDays: numbers(parts.bymonthday),
    yearDays: numbers(parts.byyearday),
    weeks: numbers(parts.byweekno),
    months: numbers(parts.bymonth),
    positions: numbers(parts.bysetpos),
  };
}
