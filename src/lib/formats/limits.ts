/** What a file may ask of the browser. Each limit is far above real use; docs/reference/files.md lists them. */
import { invalidInput } from '../core/errors';

export const MB = 1024 * 1024;

export const LIMITS = {
  /** A file that is read whole, which is any but a log, an archive or Z-Wave JS's cache. */
  fileBytes: 128 * MB,
  /** Everything that is kept of one archive or folder, archives within it included; and as much again for its logs. */
  unpackedBytes: 256 * MB,
  /** All that is unpacked on the way through one drop, whether or not it is kept. */
  streamedBytes: 16384 * MB,
  /** The entries of Z-Wave JS's cache that no later line replaces. */
  cacheEntries: 1_000_000,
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
  /** A Zniffer's capture, whose frames are all held: some seven million. */
  captureBytes: 256 * MB,
  nameLength: 200,
} as const;

export function checkSize(bytes: number, limit: number, what: string): void {
  if (bytes > limit) throw invalidInput(`${what} is larger than ${limit / MB} MB, which is the limit.`);
}
