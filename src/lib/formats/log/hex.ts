/** The hex digits on a log's line, as bytes. */
import { ACK, CAN, NAK, SOF } from '../../zwave/link/frame';

/** Several times the longest line that can hold a frame. The rest of a longer line is passed over. */
export const LONGEST_LINE = 4096;

const DIGITS = Int8Array.from({ length: 256 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);
const scratch = new Uint8Array(LONGEST_LINE);
const views: Uint8Array[] = [];

/**
 * Undefined for anything but hex digits and spaces. A log has millions of frames, so nothing is allocated for one: the
 * bytes hold until the next call.
 */
export function plainHex(text: string, start = 0, end = text.length): Uint8Array | undefined {
  let digits = 0;
  let byte = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x20) continue;
    const digit = DIGITS[code] ?? -1;
    if (digit < 0) return undefined;
    byte = (byte << 4) | digit;
    if (++digits % 2 === 0) scratch[(digits >> 1) - 1] = byte;
  }
  return (views[digits >> 1] ??= scratch.subarray(0, digits >> 1));
}

export function bytesOf(hex: string): Uint8Array {
  return plainHex(hex) ?? plainHex(hex.replace(/0x|[^0-9a-f]/gi, '')) ?? new Uint8Array();
}

export function isSignal(bytes: Uint8Array): boolean {
  return bytes.length === 1 && (bytes[0] === ACK || bytes[0] === NAK || bytes[0] === CAN);
}

export const mayBeFrame = (bytes: Uint8Array): boolean => isSignal(bytes) || (bytes[0] === SOF && bytes.length > 4);

const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];

/**
 * Reads whole lines from `start` for as long as each is a frame in plain hex, and gives the place where it stopped. Bare hex
 * is by far the densest log, and making text of it first would take longer than reading it.
 */
export function plainHexLines(chunk: Uint8Array, start: number, found: (bytes: Uint8Array) => void): number {
  let length = 0;
  for (let at = start; at < chunk.length - 1 && length < LONGEST_LINE; at++) {
    const code = chunk[at] ?? 0;
    const byte = ((DIGITS[code] ?? -1) << 4) | (DIGITS[chunk[at + 1] ?? 0] ?? -1);
    if (byte >= 0) {
      scratch[length++] = byte;
      at++;
    } else if (code === LF) {
      const bytes = (views[length] ??= scratch.subarray(0, length));
      if (!mayBeFrame(bytes)) break;
      found(bytes);
      start = at + 1;
      length = 0;
    } else if (code !== SPACE && !(code === CR && chunk[at + 1] === LF)) break;
  }
  return start;
}
