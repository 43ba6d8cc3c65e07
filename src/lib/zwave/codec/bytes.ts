import { invalidInput } from '../../core/errors';

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function toHex(bytes: Iterable<number>, separator = ''): string {
  // A stick's whole memory comes through here, and `Array.from` with a callback takes several times as long.
  const pairs = [];
  for (const byte of bytes) pairs.push(HEX[byte]);
  return pairs.join(separator);
}

/** Reads hex digits, with or without spaces, commas, colons and `0x` between the bytes. */
export function fromHex(text: string): Uint8Array {
  const groups = text.split(/[\s,:]+/).map((group) => group.replace(/^0x/i, ''));
  const digits = groups.join('');
  if (/[^0-9a-f]/i.test(digits)) throw invalidInput('Hex may hold only the digits 0 to 9 and A to F.');
  if (groups.some((group) => group.length % 2)) throw invalidInput('Hex needs two digits for each byte.');
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = parseInt(digits.slice(at * 2, at * 2 + 2), 16);
  return bytes;
}

/** An id as people quote it, such as `0x0086`. */
export function hexId(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

export function concat(...parts: ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

/** The numbers whose bits are set. The lowest bit of the first byte stands for `first`. */
export function fromBitmask(mask: Uint8Array, first: number): number[] {
  const numbers: number[] = [];
  mask.forEach((byte, at) => {
    for (let bit = 0; byte >> bit; bit++) if ((byte >> bit) & 1) numbers.push(first + at * 8 + bit);
  });
  return numbers;
}

/** The reverse of `fromBitmask`; as short as it can be where no length is given. */
export function toBitmask(numbers: readonly number[], first: number, length?: number): Uint8Array {
  const mask = new Uint8Array(length ?? ((Math.max(first, ...numbers) - first) >> 3) + 1);
  for (const number of numbers) {
    const at = (number - first) >> 3;
    if (mask[at] === undefined) throw invalidInput(`${number} does not fit in this bit mask.`);
    mask[at] |= 1 << ((number - first) & 7);
  }
  return mask;
}

/** CRC-16/CCITT. Z-Wave starts it at 0x1D0F, XMODEM at 0. */
export function crc16(bytes: Uint8Array, start = 0x1d0f): number {
  let crc = start;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1) & 0xffff;
  }
  return crc;
}

/** The CRC-32 of zip files and Gecko firmware images. */
export function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  return ~crc >>> 0;
}
