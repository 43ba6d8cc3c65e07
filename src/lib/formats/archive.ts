/** Zip and gzip that are in memory already, within the limits. What is dropped is streamed: see import/gather.ts. */
import { Gunzip, unzipSync } from 'fflate';
import { concat } from '../zwave/codec/bytes';
import { hasCode, invalidInput, messageOf } from '../core/errors';
import { checkSize, LIMITS } from './limits';

export interface Entry {
  /** Its path within the archive, or the file's own name. */
  path: string;
  bytes: Uint8Array;
  modified?: number;
  /** It was found in an archive or a folder, and not given by itself. */
  within?: boolean;
}

/** Deflate grows about a thousandfold at most, so a slice this small can't overshoot a limit by much. */
const SLICE_BYTES = 16 * 1024;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

function unpacking<T>(kind: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (hasCode(error, 'invalid-input')) throw error;
    throw invalidInput(`The ${kind} file is damaged, cut short or protected by a password (${messageOf(error)}).`);
  }
}

/** Unpacks gzip as it arrives: push each chunk, then nothing for the end. It yields piece by piece. */
export function gunzipper(limit: number): (chunk?: Uint8Array) => Generator<Uint8Array> {
  let total = 0;
  const ready: Uint8Array[] = [];
  const stream = new Gunzip((piece) => {
    checkSize((total += piece.length), limit, 'Unpacked, the file');
    if (piece.length) ready.push(piece);
  });
  return function* (chunk) {
    if (!chunk) unpacking('gzip', () => stream.push(new Uint8Array(), true));
    for (let at = 0; chunk && at < chunk.length; at += SLICE_BYTES) {
      unpacking('gzip', () => stream.push(chunk.subarray(at, at + SLICE_BYTES)));
      yield* ready.splice(0);
    }
    yield* ready.splice(0);
  };
}

export function gunzip(bytes: Uint8Array, limit: number = LIMITS.unpackedBytes): Uint8Array {
  const push = gunzipper(limit);
  return concat(...push(bytes), ...push());
}

/** Folders, and the shadow files that macOS adds. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

/**
 * Every file within `file`, through archives within archives; `file` itself where it is no archive.
 * Entries that `wanted` turns down are never unpacked, and count toward no size.
 */
export function unpack(file: Entry, wanted: (path: string) => boolean = () => true): Entry[] {
  let bytesLeft: number = LIMITS.unpackedBytes;
  let entriesLeft: number = LIMITS.archiveEntries;
  const spend = (bytes: number): void => {
    bytesLeft -= bytes;
    checkSize(LIMITS.unpackedBytes - bytesLeft, LIMITS.unpackedBytes, 'Unpacked, the file');
  };

  function unzip(bytes: Uint8Array): Entry[] {
    // The first pass unpacks nothing. fflate never writes past an entry's declared size, so the sizes can be trusted.
    const taken = (name: string): boolean => !CLUTTER.test(name) && wanted(name.replaceAll('\\', '/'));
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (--entriesLeft < 0) throw invalidInput(`The zip file has more than ${LIMITS.archiveEntries} entries.`);
        if (taken(name)) spend(Math.max(size, originalSize));
        return false;
      },
    });
    const files = unzipSync(bytes, { filter: ({ name }) => taken(name) });
    return Object.entries(files).map(([path, bytes]) => ({ path: path.replaceAll('\\', '/'), bytes }));
  }

  function open({ path, bytes }: Entry, depth: number): Entry[] {
    if (!isZip(bytes) && !isGzip(bytes)) return [{ path, bytes }];
    if (depth === LIMITS.archiveDepth) {
      throw invalidInput(`The file holds archives more than ${LIMITS.archiveDepth} deep. Unpack it first.`);
    }
    if (isZip(bytes)) return unpacking('zip', () => unzip(bytes)).flatMap((entry) => open(entry, depth + 1));
    const unpacked = gunzip(bytes);
    spend(unpacked.length);
    return open({ path: path.replace(/\.gz$/i, ''), bytes: unpacked }, depth + 1);
  }

  return open(file, 0);
}
