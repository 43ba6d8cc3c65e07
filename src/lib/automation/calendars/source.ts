/** Where a calendar's text comes from: the user's file, or one HTTP GET a refresh. */
import { invalidInput, WaveportError } from '../../core/errors';
import type { NetworkAccess } from '../../ports/network-access';
import { MEBIBYTE, type CalendarSettings } from './settings';

/** The last text that could be read. */
export interface Copy {
  text: string;
  /** When it was given or fetched. */
  at: number;
  etag?: string;
  lastModified?: string;
}

/** A line may be folded in the middle of a character's bytes (RFC 5545, 3.1), so those are joined before decoding. */
export function joinSplitCharacters(bytes: Uint8Array): Uint8Array {
  const joined = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const lineFeed = bytes[at] === 0x0d ? at + 1 : at;
    const isFold = bytes[lineFeed] === 0x0a && (bytes[lineFeed + 1] === 0x20 || bytes[lineFeed + 1] === 0x09);
    if (isFold && ((bytes[lineFeed + 2] ?? 0) & 0xc0) === 0x80) at = lineFeed + 1;
    else joined[length++] = bytes[at] ?? 0;
  }
  return joined.subarray(0, length);
}

export function checkSize(text: string, { maxSize }: CalendarSettings): void {
  if (text.length > maxSize * MEBIBYTE || new Blob([text]).size > maxSize * MEBIBYTE)
    throw invalidInput(`The calendar is larger than its limit of ${maxSize} MiB.`);
}

export interface Fetching {
  network(): Promise<Pick<NetworkAccess, 'get'>>;
  decode(bytes: Uint8Array): string;
}

/** Where the server says that nothing has changed, the copy has the text of `last`. */
export async function fetchCopy(
  { network, decode }: Fetching,
  { url = '', username, password, maxSize }: CalendarSettings,
  { at, last, signal }: { at: number; last?: Copy; signal?: AbortSignal },
): Promise<Copy> {
  const options = { user: username, password, maxBytes: maxSize * MEBIBYTE, signal };
  const { body, etag, lastModified } = await (
    await network()
  ).get(url, { ...options, etag: last?.etag, lastModified: last?.lastModified });
  const text = body ? decode(body) : last?.text;
  if (text === undefined) throw new WaveportError('unreachable', 'The server sent no calendar.');
  return { text, at, etag, lastModified };
}
