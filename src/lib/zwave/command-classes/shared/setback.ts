/** A setback lowers or raises a thermostat's setpoint. Thermostat Setback and Climate Control Schedule share it. */
import { enumeration, i8, mapped, reserved } from '../../codec/fields';
import { invalidInput } from '../../../core/errors';
import { nameOf, optionsOf, type Options } from '../framework/values';
import { oneOf } from '../../../core/input';

/** In the order of their numbers, from 0x79. */
const SPECIAL = ['frost-protection', 'energy-saving'] as const;
const FIRST_SPECIAL = 0x79;
const UNUSED = 0x7f;

/** A number is the difference from the setpoint in kelvins, from -12.8 to 12. */
export type SetbackState = number | (typeof SPECIAL)[number] | 'unused';

const OVERRIDE_TYPES = ['None', 'Temporary', 'Permanent'];

export const overrideTypes = (): Options => optionsOf(OVERRIDE_TYPES);

export interface Override {
  /** An index into `OVERRIDE_TYPES`. */
  type: number;
  state: SetbackState;
}

export const setbackState = mapped(
  i8,
  (raw): SetbackState => (raw < FIRST_SPECIAL ? raw / 10 : (SPECIAL[raw - FIRST_SPECIAL] ?? 'unused')),
  (state) => {
    if (typeof state === 'number') return Math.round(state * 10);
    return state === 'unused' ? UNUSED : FIRST_SPECIAL + SPECIAL.indexOf(state);
  },
);

export const override = { _reserved: reserved(6), type: enumeration(OVERRIDE_TYPES, 2), state: setbackState };

export function checkSetbackState(state: unknown): SetbackState {
  const special = SPECIAL.find((name) => name === state);
  if (special) return special;
  if (typeof state === 'number' && state >= -12.8 && state <= 12) return Math.round(state * 10) / 10 || 0;
  throw invalidInput(`A setback is a number of degrees from -12.8 to 12, or one of: ${SPECIAL.join(', ')}.`);
}

/** With no override in force, the state that a device reports means nothing. */
export function overrideOf({ type, state }: Override): Override {
  return type === 0 ? { type, state: 0 } : { type, state };
}

export function checkOverride(input: unknown): Override {
  const given = Object(input) as Record<string, unknown>;
  const type = oneOf(given.type, "The override's type", [0, 1, 2]);
  return { type, state: type === 0 ? 0 : checkSetbackState(given.state) };
}

export function setbackStateText(state: SetbackState): string {
  if (typeof state !== 'number') return state.replace('-', ' ');
  return state === 0 ? 'at the setpoint' : `${Math.abs(state)} °C ${state < 0 ? 'lower' : 'higher'}`;
}

export function overrideText({ type, state }: Override): string {
  return type === 0 ? 'None' : `${nameOf(OVERRIDE_TYPES, type)}, ${setbackStateText(state)}`;
}
