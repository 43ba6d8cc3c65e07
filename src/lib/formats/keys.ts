/** Network keys as people type them and other tools store them. No message here repeats any part of a key. */
import { invalidInput } from '../core/errors';
import { KEY_LABELS } from '../zwave/transport/key-ring';
import type { KeyName } from '../zwave/transport/types';

const KEY_BYTES = 16;

export { KEY_LABELS };

export const KEY_NAMES = Object.keys(KEY_LABELS) as KeyName[];

/**
 * Reads a key with or without `0x`, spaces, commas, colons or dashes between its bytes, and with any quotes or
 * brackets that were copied along with it. Gives 32 lower-case hex digits. `what` opens the error's sentence.
 */
export function parseKey(text: string, what = 'The key'): string {
  const groups = text
    .split(/[\s\u200b,;:"'‘’“”[\]{}-]+/)
    .filter(Boolean)
    .map((group) => group.replace(/^0x/i, ''));
  const digits = groups.join('');
  if (!digits) throw invalidInput(`${what} is empty.`);
  if (/[^0-9a-f]/i.test(digits)) throw invalidInput(`${what} may hold only the digits 0 to 9 and A to F.`);

  // Byte by byte, a leading zero may be left out, as in `0x1`.
  if (groups.length === KEY_BYTES && groups.every(({ length }) => length === 1 || length === 2)) {
    return groups.map((group) => group.padStart(2, '0').toLowerCase()).join('');
  }
  if (digits.length !== KEY_BYTES * 2) {
    throw invalidInput(`${what} has ${digits.length} hex digits, and a key has 32 (16 bytes).`);
  }
  if (groups.some(({ length }) => length % 2)) throw invalidInput(`${what} needs two digits for each byte.`);
  return digits.toLowerCase();
}
