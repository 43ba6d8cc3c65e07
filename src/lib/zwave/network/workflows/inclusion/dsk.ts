/** The Device Specific Key: the first 16 bytes of a device's public key, printed as eight blocks of five digits. */
import { invalidInput } from '../../../../core/errors';

const BLOCKS = 8;
const HIDDEN_PIN = '•••••';

function blockBytes(digits: string, what: string): number[] {
  const value = Number(digits);
  if (value > 0xffff) throw invalidInput(`${what} is at most 65535. Check it for a typing error.`);
  return [value >> 8, value & 0xff];
}

/** Takes the 40 digits with or without dashes and spaces. */
export function parseDsk(text: string): Uint8Array {
  const digits = text.replace(/^\s*zws2dsk:/i, '').replace(/[\s\-–]/g, '');
  if (!/^\d{40}$/.test(digits)) throw invalidInput('A DSK is eight blocks of five digits.');
  return Uint8Array.from((digits.match(/.{5}/g) ?? []).flatMap((block) => blockBytes(block, 'Each block of a DSK')));
}

export function parsePin(text: string): Uint8Array {
  if (!/^\d{5}$/.test(text.trim()))
    throw invalidInput('The PIN is five digits: the first block of the DSK on the label.');
  return Uint8Array.from(blockBytes(text.trim(), 'A PIN'));
}

/** It holds the PIN. Takes a whole public key too. */
export function dskText(dsk: Uint8Array): string {
  const block = (at: number): number => (dsk[2 * at] ?? 0) * 256 + (dsk[2 * at + 1] ?? 0);
  return Array.from({ length: BLOCKS }, (_, at) => String(block(at)).padStart(5, '0')).join('-');
}

/** The form that may be shown and stored in the open. It still tells one device from all others. */
export function maskedDsk(dsk: Uint8Array): string {
  return HIDDEN_PIN + dskText(dsk).slice(5);
}

/** The home id under which a SmartStart device asks to join. */
export function nwiHomeId(dsk: Uint8Array): Uint8Array {
  const [a = 0, b = 0, c = 0, d = 0] = dsk.subarray(8);
  return Uint8Array.of(a | 0xc0, b, c, d & 0xfe);
}

/** The home id with which a controller proves that it knows the device's DSK. */
export function authHomeId(dsk: Uint8Array): Uint8Array {
  const [a = 0, b = 0, c = 0, d = 0] = dsk.subarray(12);
  return Uint8Array.of(a & 0x3f, b, c, d | 0x01);
}
