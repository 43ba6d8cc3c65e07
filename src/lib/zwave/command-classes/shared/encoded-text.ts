/** Names that say how they are encoded, in a sibling field `encoding`. */
import { bytes, enumeration, type Length } from '../../codec/fields';
import type { Field } from '../../codec/layout';

export const ASCII = 0;
export const UTF16 = 2;

export const encoding = enumeration(['ASCII', 'extended ASCII', 'UTF-16'], 3);

export const encodingFor = (text: string): number => (/^[ -~]*$/.test(text) ? ASCII : UTF16);

export function encodeText(text: string, as: unknown): Uint8Array {
  const units = text.split('').map((unit) => unit.charCodeAt(0));
  return Uint8Array.from(as === UTF16 ? units.flatMap((unit) => [unit >> 8, unit & 0xff]) : units);
}

export function decodeText(raw: Uint8Array, as: unknown): string {
  const view = new DataView(raw.buffer, raw.byteOffset);
  const units = as === UTF16 ? Array.from({ length: raw.length >> 1 }, (_, at) => view.getUint16(at * 2)) : raw;
  return String.fromCharCode(...units).replace(/\0+$/, '');
}

export function encodedText(length?: Length): Field<string> {
  const raw = bytes(length);
  return {
    read: (reader, siblings) => decodeText(raw.read(reader, siblings), siblings.encoding),
    write: (writer, text, siblings) => raw.write(writer, encodeText(text, siblings.encoding), siblings),
    text: (text) => JSON.stringify(text),
  };
}
