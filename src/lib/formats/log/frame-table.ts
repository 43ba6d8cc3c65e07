import { invalidInput } from '../../core/errors';
import { LIMITS } from '../limits';
import type { LoggedFrame } from './lines';

type Column = Uint8Array | Uint32Array | Float64Array;

function grown<T extends Column>(column: T, length: number): T {
  const larger = new (column.constructor as new (length: number) => T)(length * 2);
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
    if (end > this.#bytes.length) {
      this.#bytes = grown(this.#bytes, end);
      this.#buffer = this.#bytes.buffer;
    }
    if (this.length + 1 === this.#starts.length) this.#starts = grown(this.#starts, this.#starts.length);
    this.#bytes.set(bytes, start);
    this.#starts[this.length + 1] = end;
    return this.length++;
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

const SENDERS = [undefined, 'stick', 'host'] as const;

/** A log's frames in typed arrays. Nothing is kept in words; a row is decoded when it is shown. */
export class FrameTable {
  #pool = new BytePool();
  #times = new Float64Array(256);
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
    if (index === this.#times.length) {
      this.#times = grown(this.#times, index);
      this.#lines = grown(this.#lines, index);
      this.#senders = grown(this.#senders, index);
    }
    this.#times[index] = at;
    this.#lines[index] = line;
    if (from) this.setSender(index, from);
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
    return this.#times[index] ?? NaN;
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
