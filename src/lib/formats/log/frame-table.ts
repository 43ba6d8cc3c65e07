import { invalidInput } from '../../zwave/runtime/errors';
import { LIMITS } from '../limits';
import type { LoggedFrame } from './lines';

type Column = Uint8Array | Uint32Array | Float64Array;

function grown<T extends Column>(column: T, length: number): T {
  if (length <= column.length) return column;
  const larger = new (column.constructor as new (length: number) => T)(Math.max(length, column.length * 2));
  larger.set(column);
  return larger;
}

/** Byte strings one after another in one buffer, which costs four bytes each where an array of arrays costs a hundred. */
export class BytePool {
  length = 0;
  #bytes = new Uint8Array(4096);
  #ends = new Uint32Array(256);

  add(bytes: Uint8Array): number {
    const start = this.#ends[this.length - 1] ?? 0;
    this.#bytes = grown(this.#bytes, start + bytes.length);
    this.#ends = grown(this.#ends, this.length + 1);
    this.#bytes.set(bytes, start);
    this.#ends[this.length] = start + bytes.length;
    return this.length++;
  }

  get(index: number): Uint8Array {
    return this.#bytes.subarray(this.#ends[index - 1] ?? 0, this.#ends[index]);
  }
}

const SENDERS = [undefined, 'stick', 'host'] as const;

/** A log's frames in typed arrays. Nothing is kept in words; a row is decoded when it is shown. */
export class FrameTable {
  #pool = new BytePool();
  #times = new Float64Array(256);
  #lines = new Uint32Array(256);
  #senders = new Uint8Array(256);

  get length(): number {
    return this.#pool.length;
  }

  add({ bytes, at, from, line }: LoggedFrame): void {
    if (this.length === LIMITS.logFrames) {
      throw invalidInput(`The log has more than ${LIMITS.logFrames.toLocaleString('en')} frames. Split it first.`);
    }
    const index = this.#pool.add(bytes);
    (this.#times = grown(this.#times, index + 1))[index] = at;
    (this.#lines = grown(this.#lines, index + 1))[index] = line;
    (this.#senders = grown(this.#senders, index + 1))[index] = SENDERS.indexOf(from);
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
