/** Between a parameter's bytes, held as one unsigned number, and the value of the whole or of one bit-mask part. */
import { toSigned } from '../../../command-classes/configuration';
import type { ParameterDefinition } from '../../../command-classes/framework/definition';

type Shape = Pick<ParameterDefinition, 'mask' | 'size' | 'signed'>;

/** Bitwise operators give signed results, which `>>> 0` makes unsigned again. */
function bitsOf({ mask, size }: Shape): { mask: number; shift: number; width: number } {
  const bits = mask ?? 2 ** (size * 8) - 1;
  const shift = 31 - Math.clz32(bits & -bits);
  return { mask: bits, shift, width: 32 - Math.clz32(bits) - shift };
}

export function readValue(raw: number, shape: Shape): number {
  const { mask, shift, width } = bitsOf(shape);
  const value = (raw & mask) >>> shift;
  return shape.signed ? toSigned(value, width) : value;
}

/** The bytes with this value in them and every other bit as it was. */
export function withValue(raw: number, shape: Shape, value: number): number {
  const { mask, shift } = bitsOf(shape);
  return ((raw & ~mask) | ((value << shift) & mask)) >>> 0;
}

export function covers(outer: Shape, inner: Shape): boolean {
  return (bitsOf(inner).mask & ~bitsOf(outer).mask) === 0;
}

/** Whether the bits can hold the value, read as either signed or unsigned. */
export function fits(shape: Shape, value: number): boolean {
  const raw = withValue(0, shape, value);
  return [false, true].some((signed) => readValue(raw, { ...shape, signed }) === value);
}

/** The values that may be written, such as `0, or 10 to 600 in steps of 10`. */
export function rangeText({ allowed, min, max, options, optionsOnly }: ParameterDefinition): string {
  if (optionsOnly && options) return options.map(({ value }) => value).join(', ');
  const parts = (allowed ?? [{ from: min, to: max }]).map(({ from, to, step = 1 }) =>
    from === to ? `${from}` : `${from} to ${to}${step > 1 ? ` in steps of ${step}` : ''}`,
  );
  return parts.join(', or ');
}

/** Whether every value that may be written has a name, so that a list can offer them all. */
export function isChoice({ allowed, min, max, options = [], optionsOnly }: ParameterDefinition): boolean {
  if (options.length === 0) return false;
  const isNamed = ({ from, to, step = 1 }: { from: number; to: number; step?: number }): boolean => {
    const named = options.filter(({ value }) => value >= from && value <= to && (value - from) % step === 0);
    return new Set(named.map(({ value }) => value)).size > (to - from) / step;
  };
  return optionsOnly || (allowed ?? [{ from: min, to: max }]).every(isNamed);
}

/** Why this value can't be written, or undefined where it can. */
export function problemWith(parameter: ParameterDefinition, value: number): string | undefined {
  const { allowed, min, max, options, optionsOnly, readOnly } = parameter;
  if (readOnly) return 'It is read-only.';
  if (!Number.isInteger(value)) return 'The value must be a whole number.';
  const inRange = (allowed ?? [{ from: min, to: max }]).some(
    ({ from, to, step = 1 }) => value >= from && value <= to && (value - from) % step === 0,
  );
  const valid =
    value === parameter.default || options?.some((option) => option.value === value) || (inRange && !optionsOnly);
  if (!valid) return `${value} is out of range. It takes ${rangeText(parameter)}.`;
  if (!fits(parameter, value)) return `${value} does not fit in its ${bitsOf(parameter).width} bits.`;
}

/** Such as `Always on (2)` or `30 seconds`. */
export function settingText({ options, unit }: ParameterDefinition, value: number): string {
  const option = options?.find((candidate) => candidate.value === value);
  if (option) return `${option.label} (${value})`;
  if (!unit) return `${value}`;
  // A unit such as `0.1 °C` counts steps.
  return /^\d/.test(unit) ? `${value} × ${unit}` : `${value} ${unit}`;
}
