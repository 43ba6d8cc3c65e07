/** What a file may ask of the browser. Each limit is far above real use; docs/files.md lists them. */
import { invalidInput } from '../core/errors';

export const MB = 1024 * 1024;

export const LIMITS = {
  /** A file that is read whole, which is any but a log. */
  fileBytes: 128 * MB,
  /** Everything that is taken out of one zip or gzip, archives within it included. */
  unpackedBytes: 256 * MB,
  archiveEntries: 50_000,
  /** A zip in a zip in a zip. */
  archiveDepth: 3,
  /** Brackets within brackets in JSON or YAML. */
  nesting: 64,
  /** YAML, `.things` and spreadsheets, whose parsers are slower than JSON's. */
  typedFileBytes: 8 * MB,
  /** A log after unpacking. It is streamed, never held. */
  logBytes: 2048 * MB,
  logFrames: 10_000_000,
  nameLength: 200,
} as const;

export function checkSize(bytes: number, limit: number, what: string): void {
  if (bytes > limit) throw invalidInput(`${what} is larger than ${limit / MB} MB, which is the limit.`);
}
