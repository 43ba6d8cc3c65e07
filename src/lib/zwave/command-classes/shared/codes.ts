/** What the classes that hold codes share. No error here quotes its input. */
import { fromHex, toHex } from '../../codec/bytes';
import { bits, bytes, countOf, secret, u16 } from '../../codec/fields';
import { invalidInput } from '../../../core/errors';
import type { Action } from '../framework/class';

/** Sixteen bits of checksum would give a short code away. */
export const checksum = secret(u16);

/** A code of up to 15 bytes after its length, which takes the low half of a byte. */
export const shortCode = { _length: countOf('code', bits(4)), code: secret(bytes('_length')) };

export const DIGITS = '0123456789';

/** How long a person has to present a tag. */
export const PRESENT_MS = 60_000;

/** For an action whose input or result may hold a code: it is never queued or stored, and waits for a sleeper in memory. */
export const WITH_CODES = { immediate: true, attended: true };

export function withCodes<Facts>(label: string, run: Action<Facts>['run']): Action<Facts> {
  return { ...WITH_CODES, label, run };
}

export function typedCode(code: unknown, keys = DIGITS, min = 4, max = 10): Uint8Array {
  if (typeof code === 'string' && code.length >= min && code.length <= max) {
    if ([...code].every((key) => keys.includes(key))) return new TextEncoder().encode(code);
  }
  throw invalidInput(`A code is text of ${min} to ${max} ${keys === DIGITS ? 'digits' : `of these keys: ${keys}`}.`);
}

/** What was typed, or else a tag's bytes in hex. Neither, where the device has none or hides it behind stars. */
export interface Code {
  code?: string;
  tag?: string;
}

export function codeOf(raw: Uint8Array): Code {
  // Devices pad a code with zero bytes, or end it with a line break.
  const text = String.fromCharCode(...raw).replace(/[\0\r\n ]+$/, '');
  if (/^\**$/.test(text)) return {};
  return /^[ -~]+$/.test(text) ? { code: text } : { tag: toHex(raw) };
}

/** Whether a code that was read back can be the one that was sent. */
export function mayBeSame(sent: Uint8Array, read: Uint8Array): boolean {
  const [ours, theirs] = [sent, read].map((raw) => codeOf(raw).code ?? codeOf(raw).tag?.replace(/(00)+$/, ''));
  return theirs === undefined || ours === theirs;
}

export function tagCode(tag: unknown, min: number, max: number): Uint8Array {
  const raw = fromHex(typeof tag === 'string' ? tag : '');
  if (raw.length >= min && raw.length <= max) return raw;
  throw invalidInput(`A tag is ${min} to ${max} bytes in hex.`);
}

export interface AdminCodeSupport {
  adminCode: boolean;
  adminCodeDeactivation: boolean;
}

/** An empty code turns the admin code off. */
export function adminCodeIn({ code }: Record<string, unknown>, can?: AdminCodeSupport, keys?: string): Uint8Array {
  if (!can?.adminCode) throw invalidInput('This device has no admin code.');
  return code === '' && can.adminCodeDeactivation ? new Uint8Array() : typedCode(code, keys);
}

export function adminCodeNote(code: Uint8Array): { what: string; after: string } {
  return { what: 'Admin code', after: code.length ? 'Changed' : 'Off' };
}
