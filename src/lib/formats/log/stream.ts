/** A log's bytes, gzipped or not, as lines. It holds one chunk at a time. */
import { gunzipper, isGzip } from '../archive';
import { checkSize, LIMITS } from '../limits';
import { markedEncoding } from '../text';
import { LONGEST_LINE } from './hex';

const CHUNK_BYTES = 512 * 1024;

export interface Lines {
  /** Whole lines, with `\n` between them. Undefined where no line ended in a chunk. */
  lines?: string;
  /** How much of the file has been read, as it lies on the disk. */
  bytesRead: number;
}

async function* chunksOf(file: Blob): AsyncGenerator<[chunk: Uint8Array, bytesRead: number]> {
  checkSize(file.size, LIMITS.logBytes, 'The log');
  let gunzip: ReturnType<typeof gunzipper> | undefined;
  let next: Promise<ArrayBuffer> | undefined;
  const read = (at: number): Promise<ArrayBuffer> => file.slice(at, at + CHUNK_BYTES).arrayBuffer();
  for (let at = 0; at < file.size;) {
    const chunk = new Uint8Array(await (next ?? read(at)));
    // The disk works on the next chunk meanwhile. Its failure is met above, unless the reader has stopped by then.
    next = at > 0 && at + CHUNK_BYTES < file.size ? read(at + CHUNK_BYTES) : undefined;
    next?.catch(() => {});
    if (at === 0 && isGzip(chunk)) gunzip = gunzipper(LIMITS.logBytes);
    at += CHUNK_BYTES;
    for (const piece of gunzip?.(chunk) ?? [chunk]) {
      for (let from = 0; from < piece.length; from += CHUNK_BYTES) {
        yield [piece.subarray(from, from + CHUNK_BYTES), Math.min(at, file.size)];
      }
    }
  }
  for (const piece of gunzip?.() ?? []) yield [piece, file.size];
}

/** A forum turns spaces into no-break ones. */
const spaced = (text: string): string => (text.includes('\xa0') ? text.replace(/\xc2?\xa0/g, ' ') : text);

/** Is offered a chunk from the start of a line, and gives the start of the first line that it has not dealt with. */
export type Shortcut = (chunk: Uint8Array, start: number) => number;

export async function* linesOf(file: Blob, shortcut?: Shortcut): AsyncGenerator<Lines> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  function wholeLines(more: string): string | undefined {
    const text = spaced(rest + more);
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    const lines = text.includes('\r') ? text.replace(/\r\r?\n|\r(?!\r?$)/g, '\n') : text;
    const end = lines.lastIndexOf('\n');
    rest = lines.slice(end + 1, end + 1 + LONGEST_LINE);
    return end < 0 ? undefined : lines.slice(0, end);
  }

  for await (const [chunk, bytesRead] of chunksOf(file)) {
    // Without a mark there is no telling UTF-8 from Windows-1252 in advance. The line parser reads both as Latin-1.
    decoder ??= new TextDecoder(markedEncoding(chunk) ?? 'latin1');
    let start = shortcut && !decoder.encoding.startsWith('utf-16') ? chunk.indexOf(0x0a) + 1 : 0;
    if (shortcut && start) {
      // The chunk's first line began in the one before it.
      yield { lines: wholeLines(decoder.decode(chunk.subarray(0, start), { stream: true })), bytesRead };
      start = shortcut(chunk, start);
    }
    yield { lines: wholeLines(decoder.decode(chunk.subarray(start), { stream: true })), bytesRead };
  }
  yield { lines: rest, bytesRead: file.size };
}

/** The lines at the top of a file, from a few chunks at most, however much it unpacks to. */
export async function topLines(file: Blob): Promise<string[]> {
  const top: string[] = [];
  for await (const { lines } of linesOf(file)) if (top.push(lines ?? '') === 2) break;
  return top.join('\n').split('\n');
}
