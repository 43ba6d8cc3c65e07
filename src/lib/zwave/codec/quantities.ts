/** The number formats that many command classes share. */
import { invalidInput } from '../../core/errors';
import { Malformed } from './cursor';
import { mapped, u8 } from './fields';
import type { Field } from './layout';

export interface Scaled {
  value: number;
  scale: number;
  /** Decimal places and bytes on the wire. Where left out, the smallest that hold the value are written. */
  precision?: number;
  size?: number;
}

export const VALUE_SIZES: readonly number[] = [1, 2, 4];

function placesOf(value: number): number {
  let places = 0;
  while (places < 7 && Number(value.toFixed(places)) !== value && Math.abs(value) * 10 ** (places + 1) < 2 ** 31)
    places++;
  return places;
}

/** The smallest precision and size that hold all of `values`, except where one is `given`. */
export function formatOf(values: number[], given: Partial<Scaled> = {}): { precision: number; size: number } {
  const precision = given.precision ?? Math.max(0, ...values.map(placesOf));
  const raws = values.map((value) => Math.round(value * 10 ** precision));
  const fits = (size: number): boolean =>
    raws.every((raw) => raw >= -(2 ** (size * 8 - 1)) && raw < 2 ** (size * 8 - 1));
  return { precision, size: given.size ?? VALUE_SIZES.find(fits) ?? 4 };
}

/** A precision, scale and size byte, then a signed value. */
export const scaled: Field<Scaled> = {
  read(reader) {
    const [precision, scale, size] = [reader.uint(3), reader.uint(2), reader.uint(3)];
    if (!VALUE_SIZES.includes(size)) throw new Malformed(`its value claims ${size} bytes, and only 1, 2 and 4 exist`);
    return { value: reader.int(size * 8) / 10 ** precision, scale, precision, size };
  },
  write(writer, number) {
    const { precision, size } = formatOf([number.value], number);
    writer.uint(3, precision);
    writer.uint(2, number.scale);
    writer.uint(3, size);
    writer.int(size * 8, Math.round(number.value * 10 ** precision));
  },
  text: ({ value, scale }) => `${value} (scale ${scale})`,
};

/** Seconds, or one of the two special values. */
export type Duration = number | 'default' | 'unknown';

/** 0 to 127 count seconds, and from 128 on minutes; `special` gives the bytes that mean something else. */
function duration(special: Readonly<Record<number, 'default' | 'unknown'>>, mostMinutes: number): Field<Duration> {
  return mapped(
    u8,
    (raw): Duration => special[raw] ?? (raw <= 0x7f ? raw : (raw - 0x7f) * 60),
    (value) => {
      if (typeof value === 'string')
        return Number(Object.keys(special).find((raw) => special[Number(raw)] === value) ?? 0xff);
      if (!(value >= 0 && value <= mostMinutes * 60))
        throw invalidInput(`A duration is 0 seconds to ${mostMinutes} minutes.`);
      return value <= 0x7f ? Math.round(value) : 0x7f + Math.round(value / 60);
    },
    (value) => (typeof value === 'number' ? `${value} s` : value),
  );
}

export const setDuration = duration({ 0xff: 'default' }, 127);
export const reportDuration = duration({ 0xfe: 'unknown', 0xff: 'default' }, 126);
