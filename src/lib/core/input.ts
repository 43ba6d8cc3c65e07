/** Checks on what a script passed in or what was stored. Types reach neither. */
import { invalidInput, WaveportError } from './errors';

export function wholeNumber(input: unknown, what: string, min: number, max: number): number {
  if (typeof input === 'number' && Number.isInteger(input) && input >= min && input <= max) return input;
  throw invalidInput(`${what} must be a whole number from ${min} to ${max}.`);
}

export function oneOf<const T>(input: unknown, what: string, choices: readonly T[]): T {
  if (choices.includes(input as T)) return input as T;
  throw invalidInput(`${what} must be one of: ${choices.join(', ')}.`);
}

export function trueOrFalse(input: unknown, what: string): boolean {
  return oneOf(input, what, [true, false]);
}

export function listOf<T>(input: readonly T[], what: string): readonly T[] {
  if (Array.isArray(input)) return input;
  throw invalidInput(`${what} must be a list.`);
}

const LONGEST_NAME = 200;

export function shortText(input: unknown, what: string): string {
  if (typeof input === 'string' && input.length <= LONGEST_NAME) return input.trim();
  throw invalidInput(`${what} must be text of at most ${LONGEST_NAME} characters.`);
}

/** For options where a misspelt name that was passed over would change the wrong thing. */
export function knownOptions<Options extends object>(
  input: Options | undefined,
  names: readonly (keyof Options & string)[],
): Options {
  const options = input ?? {};
  if (typeof options !== 'object') throw invalidInput(`The options are an object with any of ${names.join(', ')}.`);
  for (const name of Object.keys(options)) oneOf<string>(name, `There is no option "${name}". An option`, names);
  return { ...options } as Options;
}

export function requireConfirmation(confirmed: unknown, consequence: string): void {
  if (confirmed !== true)
    throw new WaveportError('needs-confirmation', `${consequence} Pass { confirmed: true } to go on.`);
}
