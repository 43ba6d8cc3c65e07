/** A zip file by its central directory (PKWARE's APPNOTE, section 4.3), so that a file that isn't wanted is never read. */
import { Inflate } from 'fflate';
import { invalidInput, messageOf } from '../../core/errors';
import { checkSize, LIMITS, MB } from '../limits';
import { bytesOf, chunksOf, type Chunks, type Member } from './reader';

const SIGNATURE = { end: 0x06054b50, locator64: 0x07064b50, entry: 0x02014b50 };
const LENGTH = { end: 22, locator64: 20, end64: 56, entry: 46, local: 30, longestComment: 0xffff };
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** Deflate grows about a thousandfold at most, so a slice this small unpacks to little. */
const SLICE_BYTES = 16 * 1024;
const LARGEST_DIRECTORY = 64 * MB;

const damaged = (cause: string): Error =>
  invalidInput(`The zip file is damaged, cut short or protected by a password (${cause}).`);

class Numbers {
  readonly #view: DataView;
  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  at(offset: number, width: 2 | 4 | 8): number {
    if (offset < 0 || offset + width > this.bytes.length) throw damaged('a header is incomplete');
    if (width === 8) return Number(this.#view.getBigUint64(offset, true));
    return width === 2 ? this.#view.getUint16(offset, true) : this.#view.getUint32(offset, true);
  }
}

const numbersIn = async (zip: Blob, from: number, length: number): Promise<Numbers> =>
  new Numbers(await bytesOf(zip.slice(from, from + length)));

async function directoryOf(zip: Blob): Promise<Numbers> {
  const longestTail = LENGTH.locator64 + LENGTH.end + LENGTH.longestComment;
  const tail = await numbersIn(zip, Math.max(0, zip.size - longestTail), longestTail);
  let end = tail.bytes.length - LENGTH.end;
  while (end >= 0 && tail.at(end, 4) !== SIGNATURE.end) end--;
  if (end < 0) throw damaged('its directory is missing');

  let [size, start] = [tail.at(end + 12, 4), tail.at(end + 16, 4)];
  const locator = end - LENGTH.locator64;
  if (locator >= 0 && tail.at(locator, 4) === SIGNATURE.locator64) {
    const end64 = await numbersIn(zip, tail.at(locator + 8, 8), LENGTH.end64);
    [size, start] = [end64.at(40, 8), end64.at(48, 8)];
  }
  checkSize(size, LARGEST_DIRECTORY, "The zip file's directory");
  return numbersIn(zip, start, size);
}

/** The numbers that don't fit their fields stand in extra field 1, in the order in which they are given here. */
function widened(numbers: number[], extra: Numbers): number[] {
  if (!numbers.includes(IN_ZIP64)) return numbers;
  let at = 0;
  while (extra.at(at, 2) !== 1) at += 4 + extra.at(at + 2, 2);
  let taken = 0;
  return numbers.map((number) => (number === IN_ZIP64 ? extra.at(at + 4 + 8 * taken++, 8) : number));
}

/** MS-DOS's form, in the local time of whoever packed it. */
function timeOf(date: number, time: number): number {
  return new Date(1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31, time >> 11, (time >> 5) & 63).getTime();
}

async function* inflated(packed: Chunks, size: number): Chunks {
  const ready: Uint8Array[] = [];
  const stream = new Inflate((piece) => ready.push(piece));
  let total = 0;
  function* push(slice: Uint8Array, last = false): Generator<Uint8Array> {
    try {
      stream.push(slice, last);
    } catch (error) {
      throw damaged(messageOf(error));
    }
    for (const piece of ready.splice(0)) {
      // The limits go by the stated size.
      if ((total += piece.length) > size) throw damaged('a file is larger than it says');
      yield piece;
    }
  }
  for await (const chunk of packed)
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) yield* push(chunk.subarray(at, at + SLICE_BYTES));
  if (total < size) yield* push(new Uint8Array(), true);
  if (total < size) throw damaged('a file is smaller than it says');
}

export async function* zipMembers(zip: Blob, onRead: (bytes: number) => Promise<void>): AsyncIterable<Member> {
  const directory = await directoryOf(zip);
  for (let at = 0, count = 0; at < directory.bytes.length; count++) {
    if (count === LIMITS.archiveEntries)
      throw invalidInput(`The zip file has more than ${LIMITS.archiveEntries} entries.`);
    const entry = new Numbers(directory.bytes.subarray(at));
    if (entry.at(0, 4) !== SIGNATURE.entry) throw damaged('its directory is broken');
    const extraFrom = LENGTH.entry + entry.at(28, 2);
    const extra = new Numbers(entry.bytes.subarray(extraFrom, extraFrom + entry.at(30, 2)));
    const [size = 0, packedSize = 0, offset = 0] = widened([entry.at(24, 4), entry.at(20, 4), entry.at(42, 4)], extra);
    const [encrypted, method] = [entry.at(8, 2) & 1, entry.at(10, 2)];
    at += extraFrom + entry.at(30, 2) + entry.at(32, 2);

    yield {
      path: new TextDecoder().decode(entry.bytes.subarray(LENGTH.entry, extraFrom)).replaceAll('\\', '/'),
      size,
      modified: timeOf(entry.at(14, 2), entry.at(12, 2)),
      async *chunks() {
        if (encrypted) throw invalidInput('The zip file is protected by a password. Unpack it first.');
        if (method !== STORED && method !== DEFLATED)
          throw invalidInput('The zip file is packed by a method other than Deflate. Unpack it first.');
        const local = await numbersIn(zip, offset, LENGTH.local);
        const from = offset + LENGTH.local + local.at(26, 2) + local.at(28, 2);
        if (from + packedSize > zip.size || (method === STORED && packedSize !== size))
          throw damaged('a file is incomplete');
        const packed = chunksOf(zip.slice(from, from + packedSize), onRead);
        yield* method === STORED ? packed : inflated(packed, size);
      },
    };
  }
}
