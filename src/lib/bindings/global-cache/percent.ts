/** Serial data as text: `%0D` is one byte. It is never read as UTF-8, since `%F7` alone is none. */
import { invalidInput } from '../../core/errors';

export function decodePercent(text: string): Uint8Array {
  const bytes = [...text.matchAll(/%[\da-f]{2}|[^]/giu)].map(([part]) => {
    if (part.length === 3) return parseInt(part.slice(1), 16);
    if (part === '%') throw invalidInput('A % must be followed by two hex digits. Write %25 for the sign itself.');
    const byte = part.codePointAt(0) ?? 0;
    if (byte > 0xff) throw invalidInput(`“${part}” is no single byte. Write its bytes as %XX.`);
    return byte;
  });
  return Uint8Array.from(bytes);
}

export function encodePercent(bytes: Uint8Array): string {
  const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== 0x25;
  const escaped = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return Array.from(bytes, (byte) => (isPlain(byte) ? String.fromCharCode(byte) : escaped(byte))).join('');
}
