/** Dates as devices spell them, in this computer's time zone unless UTC is asked for. */
import { bits, flag, mapped, u8 } from '../../codec/fields';
import { struct } from '../../codec/layout';
import { DAY, HOUR, MINUTE } from '../../../core/clock';

export type Moment = Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second', number>;

export function twoDigits(numbers: number[], separator: string): string {
  return numbers.map((number) => String(number).padStart(2, '0')).join(separator);
}

/** Minutes east of UTC. */
const offsetAt = (at: number): number => 0 - new Date(at).getTimezoneOffset();

/** What a clock on the wall shows, as if it were UTC. */
export const wallTime = (at: number): number => at + offsetAt(at) * MINUTE;

export function momentOf(time: number): Moment {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = new Date(time)
    .toISOString()
    .split(/\D/)
    .map(Number);
  return { year, month, day, hour, minute, second };
}

export function timeOf({ year, month, day, hour, minute, second }: Moment): number {
  return Date.UTC(year, month - 1, day, hour, minute, second);
}

/** Minutes: `standard` east of UTC, and `summer` on top of that. */
export interface Zone {
  standard: number;
  summer: number;
}

const signed = (negative: boolean, size: number): number => (negative ? 0 - size : size);

export const zone = mapped(
  struct({ west: flag, hours: bits(7), minutes: u8, back: flag, shift: bits(7) }),
  ({ west, hours, minutes, back, shift }): Zone => ({
    standard: signed(west, Math.min(hours * 60 + minutes, 127 * 60)),
    summer: signed(back, shift),
  }),
  ({ standard, summer }) => ({
    west: standard < 0,
    hours: Math.floor(Math.abs(standard) / 60),
    minutes: Math.abs(standard) % 60,
    back: summer < 0,
    shift: Math.abs(summer),
  }),
  zoneText,
);

export function zoneText({ standard, summer }: Zone): string {
  const size = Math.abs(standard);
  const text = `UTC${standard < 0 ? '-' : '+'}${twoDigits([Math.floor(size / 60), size % 60], ':')}`;
  return summer ? `${text}, ${summer} min more in summer` : text;
}

type Switchover = Pick<Moment, 'month' | 'day' | 'hour'>;

/** This year's zone, with the hours on the wall at which summer time starts and ends. */
export function localZone(now: number): { zone: Zone; summerStart: Switchover; summerEnd: Switchover } {
  const never = { month: 0, day: 0, hour: 0 };
  const found = { zone: { standard: offsetAt(now), summer: 0 }, summerStart: never, summerEnd: never };
  const newYear = Date.UTC(momentOf(now).year, 0);
  for (let at = newYear; at < newYear + 365 * DAY; at += DAY) {
    const [before, after] = [offsetAt(at), offsetAt(at + DAY)];
    if (before === after) continue;
    let change = at;
    while (offsetAt(change) === before) change += HOUR / 2;
    const { month, day, hour } = momentOf(change + before * MINUTE);
    found[after > before ? 'summerStart' : 'summerEnd'] = { month, day, hour };
    found.zone = { standard: Math.min(before, after), summer: Math.abs(after - before) };
  }
  return found;
}

/** The zone as it is now, for a device that can't be told when summer time starts. */
export function presentZone(now: number): Zone {
  const { standard } = localZone(now).zone;
  return { standard, summer: offsetAt(now) - standard };
}
