/** Checks on what a script passes in. Types don't reach the console. */
import { fromHex } from '../zwave/codec/bytes';
import { invalidInput, WaveportError } from '../core/errors';

export { wholeNumber } from '../core/input';

export function oneOf<T>(input: unknown, what: string, choices: readonly T[]): T {
  if (choices.includes(input as T)) return input as T;
  throw invalidInput(`${what} is one of ${choices.join(', ')}.`);
}

export function flag(input: unknown, what: string, otherwise = false): boolean {
  return oneOf(input ?? otherwise, what, [true, false]);
}

export function listOf<T>(input: readonly T[], what: string): readonly T[] {
  if (Array.isArray(input)) return input;
  throw invalidInput(`${what} must be a list.`);
}

const LONGEST_NAME = 200;

export function shortText(input: unknown, what: string): string {
  if (typeof input === 'string' && input.length <= LONGEST_NAME) return input.trim();
  throw invalidInput(`${what} is text of at most ${LONGEST_NAME} characters.`);
}

/** Only text: an array's decimal numbers would pass for hex, and be other bytes. */
export function hexBytes(input: unknown): Uint8Array {
  if (typeof input === 'string') return fromHex(input);
  throw invalidInput('Give the bytes as hex text, such as "86 11".');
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

/** A file, or its bytes. */
export type FileInput = File | Uint8Array;

const LARGEST_FILE = 64 * 1024 * 1024;

export async function contentOf(file: FileInput, what: string): Promise<Uint8Array> {
  if (file instanceof Uint8Array) return file;
  if (!(file instanceof Blob)) throw invalidInput(`Give ${what} as a File or a Uint8Array.`);
  if (file.size > LARGEST_FILE) throw invalidInput(`This file is far too large to be ${what}.`);
  return new Uint8Array(await file.arrayBuffer());
}
