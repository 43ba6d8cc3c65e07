import { invalidInput } from '../../core/errors';
import { LIMITS } from '../limits';
import type { LoggedFrame } from './lines';

type Column = Uint8Array | Uint32Array | Float64Array;

function grown<T extends Column>(column: T, length: number): T {
  if (length <= column.length) return column;
  const larger = new (column.constructor as new (length: number) => T)(Math.ceil(length));
  larger.set(column);
  return larger;
}

/** Byte strings one after another in one buffer, which costs four bytes each where an array of arrays costs a hundred. */
export class BytePool {
  length = 0;
  #bytes = new Uint8Array(4096);
  #buffer = this.#bytes.buffer;
  /** Each string ends where the next one starts. */
  #starts = new Uint32Array(256);

  add(bytes: Uint8Array): number {
    const start = this.#starts[this.length] ?? 0;
    const end = start + bytes.length;
    if (end > this.#bytes.length) this.#makeRoom(end * 2);
    if (this.length + 1 === this.#starts.length) this.#starts = grown(this.#starts, this.#starts.length * 2);
    // Most are a few bytes, for which `set` costs more than it saves.
    const pool = this.#bytes;
    for (let at = 0; at < bytes.length; at++) pool[start + at] = bytes[at] ?? 0;
    this.#starts[this.length + 1] = end;
    return this.length++;
  }

  /** Makes room for `factor` times what it holds. */
  reserve(factor: number): void {
    this.#makeRoom((this.#starts[this.length] ?? 0) * factor);
    this.#starts = grown(this.#starts, this.length * factor + 2);
  }

  #makeRoom(bytes: number): void {
    this.#bytes = grown(this.#bytes, bytes);
    this.#buffer = this.#bytes.buffer;
  }

  get(index: number): Uint8Array {
    const start = this.#starts[index] ?? 0;
    // This is quicker than `subarray`, which first looks up what kind of array to make.
    return new Uint8Array(this.#buffer, start, Math.max(0, (this.#starts[index + 1] ?? 0) - start));
  }

  /** `get(index)[at]`, without the cost of a view. */
  byte(index: number, at: number): number | undefined {
    const place = (this.#starts[index] ?? 0) + at;
    return place < (this.#starts[index + 1] ?? 0) ? this.#bytes[place] : undefined;
  }
}

/** The rest of a log may be somewhat denser than its start. */
const SPARE = 1.1;

const SENDERS = [undefined, 'stick', 'host'] as const;

/** A log's frames in typed arrays. Nothing is kept in words; a row is decoded when it is shown. */
export class FrameTable {
  #pool = new BytePool();
  /** Made for the first frame that has a time. */
  #times?: Float64Array;
  #lines = new Uint32Array(256);
  #senders = new Uint8Array(256);
  readonly #plaintexts = new Map<number, Uint8Array>();

  get length(): number {
    return this.#pool.length;
  }

  add({ bytes, at, from, line }: LoggedFrame): void {
    if (this.length === LIMITS.logFrames) {
      throw invalidInput(`The log has more than ${LIMITS.logFrames.toLocaleString('en')} frames. Split it first.`);
    }
    const index = this.#pool.add(bytes);
    if (index === this.#lines.length) this.#makeRoom(index * 2);
    if (!Number.isNaN(at)) this.#times ??= new Float64Array(this.#lines.length).fill(NaN, 0, index);
    if (this.#times) this.#times[index] = at;
    this.#lines[index] = line;
    if (from) this.setSender(index, from);
  }

  /** Makes room for a log of which `share` has been read. Growing by doubling would copy hundreds of megabytes. */
  expect(share: number): void {
    const factor = Math.min(SPARE / share, LIMITS.logFrames / (this.length || 1));
    this.#pool.reserve(factor);
    this.#makeRoom(this.length * factor);
  }

  #makeRoom(frames: number): void {
    this.#times &&= grown(this.#times, frames);
    this.#lines = grown(this.#lines, frames);
    this.#senders = grown(this.#senders, frames);
  }

  /** What the hub says that the last frame held. It may be secret. */
  addPlaintext(bytes: Uint8Array): void {
    this.#plaintexts.set(this.length - 1, bytes.slice());
  }

  plaintext(index: number): Uint8Array | undefined {
    return this.#plaintexts.get(index);
  }

  byte(index: number, at: number): number | undefined {
    return this.#pool.byte(index, at);
  }

  bytes(index: number): Uint8Array {
    return this.#pool.get(index);
  }

  time(index: number): number {
    return this.#times?.[index] ?? NaN;
  }

  line(index: number): number {
    return this.#lines[index] ?? 0;
  }

  sender(index: number): LoggedFrame['from'] {
    return SENDERS[this.#senders[index] ?? 0];
  }

  setSender(index: number, from: 'stick' | 'host'): void {
    this.#senders[index] = SENDERS.indexOf(from);
  }
}
