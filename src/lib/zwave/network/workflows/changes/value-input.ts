import { ClassId } from '../../../command-classes/framework/ids';
import type { Value, ValueMeta } from '../../../command-classes/framework/model';
import { inDeviceUnit, isTemperatureUnit } from '../../../command-classes/shared/temperature';
import { invalidInput } from '../../../../core/errors';

const ON = 0xff;
const LOCKS: number[] = [ClassId.DoorLock, 0x76];

/** Gives what a caller asked for in the value's own type, or refuses it. Nothing is rounded or clamped. */
export function checkValue(known: Value, input: unknown): unknown {
  const { label, type, min = -Infinity, max = Infinity, step, options = [] } = known;
  const refuse = (wanted: string): never => {
    throw invalidInput(
      `${label} takes ${wanted}, not ${typeof input === 'string' ? JSON.stringify(input) : String(input)}.`,
    );
  };
  switch (type) {
    case 'boolean':
      if (typeof input === 'boolean') return input;
      return input === 0 || input === 1 || input === ON ? input !== 0 : refuse('true or false');
    case 'enum': {
      const lockable = known.key === 'mode' && LOCKS.includes(known.commandClass) && typeof input === 'boolean';
      const chosen = lockable ? (input ? ON : 0) : input;
      return options.some(({ value }) => value === chosen)
        ? chosen
        : refuse(options.map(({ value, label }) => `${value} (${label})`).join(', '));
    }
    case 'number': {
      const whole = step !== undefined && Number.isInteger(step);
      if (
        typeof input === 'number' &&
        Number.isFinite(input) &&
        input >= min &&
        input <= max &&
        (!whole || Number.isInteger(input))
      )
        return input;
      return refuse(`a ${whole ? 'whole ' : ''}number${Number.isFinite(max - min) ? ` from ${min} to ${max}` : ''}`);
    }
    case 'color':
      return typeof input === 'string' && /^#[0-9a-f]{6}$/i.test(input)
        ? input.toLowerCase()
        : refuse('a colour such as "#ff8800"');
    case 'text':
      return typeof input === 'string' ? input : refuse('text');
    case 'data':
      return input;
  }
}

/** A thermostat can be switched to the other scale while a change waits, or before it is undone. */
export function inPresentUnit({ label, unit }: ValueMeta, value: unknown, given: unknown): unknown {
  if (typeof given !== 'string' || given === unit || typeof value !== 'number') return value;
  if (isTemperatureUnit(given) && isTemperatureUnit(unit)) return inDeviceUnit(value, given, unit);
  throw invalidInput(`${label} is no longer counted in ${given}.`);
}

/** A device may round a number to its own step. */
export function isSameValue({ value, type, step = 0 }: Value, expected: unknown): boolean {
  if (type === 'number' && typeof value === 'number' && typeof expected === 'number')
    return Math.abs(value - expected) <= step / 2 + 1e-9;
  return JSON.stringify(value) === JSON.stringify(expected);
}
