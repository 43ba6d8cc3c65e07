/** Meter's irregular fields: a scale that is split over three places, and a previous value that may be there. */
import { bits, bitmask, derived, enumeration, u8 } from '../../codec/fields';
import type { Field, Siblings } from '../../codec/layout';
import { formatOf, scaled, type Scaled } from '../../codec/quantities';
import { meterType as meterTypeOf } from '../framework/tables';

/** Scale 7 means that the rest of the scale is in a byte at the end. */
const MORE_SCALES = 7;

export const rateType = enumeration({ 0: 'unspecified', 1: 'import', 2: 'export' }, 2);
export const meterType: Field<number> = { ...bits(5), text: (type) => meterTypeOf(type)?.name ?? String(type) };

const shortScale = ({ scale }: Siblings): number => Math.min(Number(scale ?? 0), MORE_SCALES);
const numberIn = ({ _number }: Siblings): Required<Scaled> => _number as Required<Scaled>;
const scaleBitsIn = (siblings: Siblings): number => Number(siblings._scaleBit2) * 4 + numberIn(siblings).scale;

/** The previous value has no format of its own, so one format must hold both. */
function sharedFormat({ value, previousValue, precision, size }: Siblings): { precision: number; size: number } {
  const values = [value, previousValue].filter((item) => typeof item === 'number');
  return formatOf(values, { precision, size } as Partial<Scaled>);
}

/** Takes no bytes: it names a part of the number before it. */
function partOfNumber(name: keyof Scaled): Field<number> {
  return { read: (_, siblings) => numberIn(siblings)[name], write: () => undefined };
}

function fullScale(scaleBits: (siblings: Siblings) => number): Field<number> {
  return {
    read: (reader, siblings) =>
      scaleBits(siblings) < MORE_SCALES ? scaleBits(siblings) : MORE_SCALES + reader.uint(8),
    write(writer, scale) {
      if (scale >= MORE_SCALES) writer.uint(8, scale - MORE_SCALES);
    },
  };
}

export const askedScaleBits = derived(bits(3), shortScale);
export const askedScale = fullScale(({ _scaleBits }) => Number(_scaleBits));
export const reportedScale = fullScale(scaleBitsIn);

export const scaleBit2 = derived(bits(1), (siblings) => shortScale(siblings) >> 2);

/** What follows `scaleBit2` in a Report and a Reset. */
export const measurement = {
  rateType,
  meterType,
  _number: derived(scaled, (siblings) => ({
    value: Number(siblings.value),
    scale: shortScale(siblings) & 3,
    ...sharedFormat(siblings),
  })),
  value: partOfNumber('value'),
  precision: partOfNumber('precision') as Field<number | undefined>,
  size: partOfNumber('size') as Field<number | undefined>,
};

/** Absent in version 1. It is no `tail`, because the scale is worked out after it. */
export const deltaTime: Field<number | undefined> = {
  read: (reader) => (reader.remaining >= 2 ? reader.uint(16) : undefined),
  write(writer, seconds) {
    if (seconds !== undefined) writer.uint(16, seconds);
  },
};

/** The spec leaves it out where the delta time is 0. Many meters send filler there, which is skipped. */
export const previousValue: Field<number | undefined> = {
  read(reader, siblings) {
    const { size, precision } = numberIn(siblings);
    const needed = size + (scaleBitsIn(siblings) === MORE_SCALES ? 1 : 0);
    if (siblings.deltaTime === undefined || reader.remaining < needed) return undefined;
    const previous = reader.int(size * 8) / 10 ** precision;
    return siblings.deltaTime ? previous : undefined;
  },
  write(writer, previous, siblings) {
    if (previous === undefined || !siblings.deltaTime) return;
    const { size, precision } = sharedFormat(siblings);
    writer.int(size * 8, Math.round(previous * 10 ** precision));
  },
};

const firstScales = bitmask(0, 1);
const laterScales = bitmask(MORE_SCALES, u8);

/** Scales 0 to 6 in one byte, whose top bit announces a mask of the later ones. */
export const supportedScales: Field<number[]> = {
  read(reader, siblings) {
    const first = firstScales.read(reader, siblings);
    return first.includes(MORE_SCALES) ? [...first.slice(0, -1), ...laterScales.read(reader, siblings)] : first;
  },
  write(writer, scales, siblings) {
    const later = scales.filter((scale) => scale >= MORE_SCALES);
    const first = scales.map((scale) => Math.min(scale, MORE_SCALES));
    firstScales.write(writer, first, siblings);
    if (later.length) laterScales.write(writer, later, siblings);
  },
};
