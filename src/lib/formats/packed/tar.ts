/** Tar as POSIX's ustar and pax define it, with GNU's long names and large sizes. */
import { invalidInput } from '../../core/errors';
import type { Member, Reader } from './reader';

export const TAR_BLOCK = 512;
const LONGEST_EXTENSION = 64 * 1024;
const FIELDS = {
  name: [0, 100],
  size: [124, 136],
  modified: [136, 148],
  type: [156, 157],
  magic: [257, 265],
  prefix: [345, 500],
} as const;

const decoder = new TextDecoder();
const textOf = (bytes: Uint8Array): string => decoder.decode(bytes).split('\0')[0] ?? '';
const part = (header: Uint8Array, name: keyof typeof FIELDS): Uint8Array => header.subarray(...FIELDS[name]);
const damaged = (): Error => invalidInput('The tar file is damaged or cut short.');

export function isTar(start: Uint8Array): boolean {
  return textOf(part(start, 'magic')).startsWith('ustar');
}

/** Octal digits, or binary where the top bit is set. */
function numberOf(bytes: Uint8Array): number {
  if ((bytes[0] ?? 0) & 0x80) return bytes.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0);
  return parseInt(textOf(bytes).trim() || '0', 8);
}

function pathOf(header: Uint8Array): string {
  // GNU's magic ends in spaces, and its headers have other things where the prefix would be.
  const prefix = textOf(part(header, 'magic')) === 'ustar' ? textOf(part(header, 'prefix')) : '';
  return (prefix && `${prefix}/`) + textOf(part(header, 'name'));
}

export async function* tarMembers(reader: Reader): AsyncIterable<Member> {
  let extended: { path?: string; size?: string } = {};
  for (;;) {
    const header = await reader.read(TAR_BLOCK);
    if (header.every((byte) => byte === 0)) return;
    const size = Number(extended.size ?? numberOf(part(header, 'size')));
    if (header.length < TAR_BLOCK || !isTar(header) || !(size >= 0)) throw damaged();
    const type = textOf(part(header, 'type'));
    const end = reader.position + size;

    if (type === 'x' || type === 'L') {
      const text = textOf(await reader.read(Math.min(size, LONGEST_EXTENSION)));
      const said = (name: string): string | undefined => new RegExp(`^\\d+ ${name}=(.*)$`, 'm').exec(text)?.[1];
      extended = type === 'L' ? { path: text } : { path: said('path'), size: said('size') };
    } else {
      const modified = numberOf(part(header, 'modified')) * 1000 || undefined;
      const path = extended.path ?? pathOf(header);
      if (type === '0' || type === '') yield { path, size, modified, chunks: () => reader.until(end) };
      extended = {};
    }
    await reader.skipTo(Math.ceil(end / TAR_BLOCK) * TAR_BLOCK);
    if (reader.position < end) throw damaged();
  }
}
