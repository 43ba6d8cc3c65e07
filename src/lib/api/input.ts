/** Checks on what a script passes in. Types don't reach the console. */
import { invalidInput } from '../zwave/runtime/errors';

export { wholeNumber } from '../zwave/runtime/input';

export function oneOf<T>(input: unknown, what: string, choices: readonly T[]): T {
  if (choices.includes(input as T)) return input as T;
  throw invalidInput(`${what} is one of ${choices.join(', ')}.`);
}

const LONGEST_NAME = 200;

export function shortText(input: unknown, what: string): string {
  if (typeof input === 'string' && input.length <= LONGEST_NAME) return input.trim();
  throw invalidInput(`${what} is text of at most ${LONGEST_NAME} characters.`);
}

/** For options where a misspelt name that was passed over would change the wrong thing. */
export function knownOptions(input: unknown, names: readonly string[]): Record<string, unknown> {
  const options = input ?? {};
  if (typeof options !== 'object') throw invalidInput(`The options are an object with any of ${names.join(', ')}.`);
  for (const name of Object.keys(options)) oneOf(name, `There is no option "${name}". An option`, names);
  return { ...options };
}
