/** The arithmetic of a setpoint's dial: three quarters of a circle, open at the bottom. */
import type { ValueMeta } from '../../zwave/command-classes/framework/model';
import { convertTemperature, inDeviceUnit } from '../../zwave/command-classes/shared/temperature';

export interface DialRange {
  min: number;
  max: number;
  step: number;
}

const SWEEP = 1.5 * Math.PI;
/** How far the dial reaches past a setpoint that is outside the usual range. */
const STRETCH = 20;

const USUAL: Record<string, DialRange> = {
  '°C': { min: 5, max: 35, step: 0.5 },
  '°F': { min: 41, max: 95, step: 1 },
};
const PER_CENT: DialRange = { min: 0, max: 100, step: 1 };

/** In the unit shown, and within the device's limits. Without limits it stretches to hold `now`, as for a boiler. */
export function rangeOf(meta: ValueMeta, unit: string | undefined, now?: number): DialRange {
  const { min, max, step } = USUAL[unit ?? ''] ?? PER_CENT;
  const shown = (limit: number): number => convertTemperature(limit, meta.unit, unit) / step;
  return {
    min:
      meta.min === undefined
        ? now !== undefined && now < min
          ? Math.floor(now) - STRETCH
          : min
        : Math.ceil(shown(meta.min)) * step,
    max:
      meta.max === undefined
        ? now !== undefined && now > max
          ? Math.ceil(now) + STRETCH
          : max
        : Math.floor(shown(meta.max)) * step,
    step,
  };
}

export function snap(value: number, { min, max, step }: DialRange): number {
  return Math.min(max, Math.max(min, Math.round(value / step) * step));
}

/** What to send for a number on the dial. A thermostat that counts in °F takes whole degrees. */
export function toDevice(shown: number, unit: string | undefined, meta: ValueMeta): number {
  if (unit === meta.unit) return shown;
  const rounded = inDeviceUnit(shown, unit, meta.unit);
  return Math.min(meta.max ?? rounded, Math.max(meta.min ?? rounded, rounded));
}

/** Half a degree Celsius can be less than the device's whole degree Fahrenheit, so it may take one step more. */
export function nudged(
  shown: number,
  steps: number,
  range: DialRange,
  unit: string | undefined,
  meta: ValueMeta,
): number {
  const next = snap(shown + steps * range.step, range);
  const isStuck = toDevice(next, unit, meta) === toDevice(shown, unit, meta);
  return isStuck ? snap(next + Math.sign(steps) * range.step, range) : next;
}

export function fractionOf(value: number, { min, max }: DialRange): number {
  return Math.min(1, Math.max(0, (value - min) / (max - min)));
}

/** Relative to the centre, with y downwards. */
export function pointAt(fraction: number, radius: number): { x: number; y: number } {
  const angle = (fraction - 0.5) * SWEEP;
  return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
}

export function valueAt(x: number, y: number, range: DialRange): number {
  return snap(range.min + (Math.atan2(x, -y) / SWEEP + 0.5) * (range.max - range.min), range);
}
