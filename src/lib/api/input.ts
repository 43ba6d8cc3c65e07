/** Checks on what a script passes in. Types don't reach the console. */
import { invalidInput } from '../zwave/runtime/errors';

export function wholeNumber(input: unknown, what: string, min: number, max: number): number {
  if (typeof input === 'number' && Number.isInteger(input) && input >= min && input <= max) return input;
  throw invalidInput(`${what} is a whole number from ${min} to ${max}.`);
}

export function oneOf<T>(input: unknown, what: string, choices: readonly T[]): T {
  if (choices.includes(input as T)) return input as T;
  throw invalidInput(`${what} is one of ${choices.join(', ')}.`);
}

const LONGEST_NAME = 200;

export function shortText(input: unknown, what: string): string {
  if (typeof input === 'string' && input.length <= LONGEST_NAME) return input.trim();
  throw invalidInput(`${what} is text of at most ${LONGEST_NAME} characters.`);
}
