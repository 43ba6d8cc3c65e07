import { invalidInput } from './errors';

/** Checks a number that a script passed in or that was stored. Types reach neither. */
export function wholeNumber(input: unknown, what: string, min: number, max: number): number {
  if (typeof input === 'number' && Number.isInteger(input) && input >= min && input <= max) return input;
  throw invalidInput(`${what} is a whole number from ${min} to ${max}.`);
}
