import { invalidInput } from '../../core/errors';

/** Thrown by a field, and turned into a result by `decodeLayout`. */
export class Malformed extends Error {}

/** Made once: a log is read by trying layouts, and each new error would record a stack that nobody sees. */
const ENDS_EARLY = new Malformed('it ends too early');

/** What a layout can't learn from its own bytes. */
export interface CodecOptions {
  nodeIdBits?: 8 | 16;
}

/** Reads big-endian numbers of any bit width, most significant bit first, as the spec's tables draw them. */
export class Reader {
  #bit = 0;

  constructor(
    private readonly source: Uint8Array,
    readonly options: CodecOptions = {},
  ) {}

  /** Bytes not read yet, counting one that is partly read. */
  get remaining(): number {
    return this.source.length - (this.#bit >> 3);
  }

  uint(width: number): number {
    if (this.#bit + width > this.source.length * 8) throw ENDS_EARLY;
    let value = 0;
    for (let left = width; left > 0;) {
      const free = 8 - (this.#bit & 7);
      const take = Math.min(free, left);
      value = value * (1 << take) + (((this.source[this.#bit >> 3] ?? 0) >> (free - take)) & ((1 << take) - 1));
      this.#bit += take;
      left -= take;
    }
    return value;
  }

  int(width: number): number {
    const value = this.uint(width);
    return value >= 2 ** (width - 1) ? value - 2 ** width : value;
  }

  bytes(length = this.remaining): Uint8Array {
    if (length < 0 || length > this.remaining) throw ENDS_EARLY;
    const start = this.#bit >> 3;
    this.#bit += length * 8;
    return new Uint8Array(this.source.subarray(start, start + length));
  }

  /** The next byte, left unread. */
  peek(): number | undefined {
    return this.source[this.#bit >> 3];
  }
}

/** The reverse of `Reader`. A number that doesn't fit is refused, never cut to size. */
export class Writer {
  readonly #bytes: number[] = [];
  #free = 0;

  constructor(readonly options: CodecOptions = {}) {}

  uint(width: number, value: number): void {
    checkRange(value, 0, 2 ** width - 1);
    if (width % 8 === 0 && width <= 32 && !this.#free) {
      for (let shift = width - 8; shift >= 0; shift -= 8) this.#bytes.push((value >>> shift) & 0xff);
      return;
    }
    for (let bit = width - 1; bit >= 0; bit--) {
      const byte = this.#free ? (this.#bytes.pop() ?? 0) : 0;
      this.#free = (this.#free || 8) - 1;
      this.#bytes.push(byte | ((Math.floor(value / 2 ** bit) & 1) << this.#free));
    }
  }

  int(width: number, value: number): void {
    checkRange(value, -(2 ** (width - 1)), 2 ** (width - 1) - 1);
    this.uint(width, value < 0 ? value + 2 ** width : value);
  }

  bytes(bytes: Iterable<number>): void {
    for (const byte of bytes) this.#bytes.push(byte);
  }

  finish(): Uint8Array {
    return new Uint8Array(this.#bytes);
  }
}

function checkRange(value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw invalidInput(`${value} is not a whole number from ${min} to ${max}.`);
  }
}
