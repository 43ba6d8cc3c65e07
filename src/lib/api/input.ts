/** The checks of core/input.ts, and those of bytes and files. */
import { fromHex } from '../zwave/codec/bytes';
import { invalidInput } from '../core/errors';

export * from '../core/input';

/** Only text: an array's decimal numbers would pass for hex, and be other bytes. */
export function hexBytes(input: unknown): Uint8Array {
  if (typeof input === 'string') return fromHex(input);
  throw invalidInput('Give the bytes as hex text, such as "86 11".');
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
