/** The journal in which Z-Wave JS keeps its cache: `{"k":…,"v":…}` on each line, and no `v` to delete. */
import { invalidInput } from '../../core/errors';
import { LIMITS, MB } from '../limits';
import type { Chunks } from '../packed/reader';
import { atLine, isRecord } from '../structured';
import { decodeText } from '../text';

export interface Stored {
  k: string;
  v?: unknown;
  /** When it was written. Only values have one. */
  ts?: unknown;
}

const LONGEST_LINE = 4 * MB;

export const opensLikeJsonLines = (text: string): boolean =>
  /^\s*\{\s*("(v|ts)"\s*:.*)?"k"\s*:\s*"/.test(text.slice(0, 4096));
export const isJsonLines = (start: Uint8Array): boolean => opensLikeJsonLines(decodeText(start));

function parsed(line: string): Stored | undefined {
  try {
    const entry: unknown = JSON.parse(line);
    return isRecord(entry) && typeof entry.k === 'string' ? { k: entry.k, v: entry.v, ts: entry.ts } : undefined;
  } catch {
    // The caller names the line. The engine's message would quote it, and it may hold a PIN.
    return undefined;
  }
}

export class JsonLines {
  readonly entries = new Map<string, Stored>();
  /** The last line, where it is broken: a cache that is copied while the hub runs may end in mid-line. */
  cutShortAt?: number;
  #lines = 0;

  push(line: string): void {
    this.#lines++;
    if (!line.trim()) return;
    if (this.cutShortAt) throw atLine(this.cutShortAt, "This is not a line of Z-Wave JS's cache. The file is damaged.");
    const entry = parsed(line.trim());
    if (!entry) this.cutShortAt = this.#lines;
    else if (entry.v === undefined) this.entries.delete(entry.k);
    else this.entries.set(entry.k, entry);
    if (this.entries.size > LIMITS.cacheEntries)
      throw invalidInput(`The cache has more than ${LIMITS.cacheEntries} entries, which is the limit.`);
  }
}

/** The same journal with only the lines that still count. */
export async function* compacted(chunks: Chunks): Chunks {
  const [journal, decoder, encoder] = [new JsonLines(), new TextDecoder(), new TextEncoder()];
  let rest = '';
  for await (const chunk of chunks) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = (lines.pop() ?? '').slice(0, LONGEST_LINE);
    for (const line of lines) journal.push(line);
  }
  journal.push(rest);
  for (const entry of journal.entries.values()) yield encoder.encode(`${JSON.stringify(entry)}\n`);
}
