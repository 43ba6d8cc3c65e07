/** Bytes as they arrive, from a file or out of an archive. It holds one chunk at a time. */
import { concat } from '../../zwave/codec/bytes';

export type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 512 * 1024;

export const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

/** `onRead` is told of each chunk, and may hold the reading up. */
export async function* chunksOf(blob: Blob, onRead?: (bytes: number) => Promise<void>): Chunks {
  for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
    const chunk = await bytesOf(blob.slice(at, at + CHUNK_BYTES));
    await onRead?.(chunk.length);
    yield chunk;
  }
}

export class Reader {
  readonly #source: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();
  /** How many bytes have been taken. */
  position = 0;

  constructor(chunks: Chunks) {
    this.#source = chunks[Symbol.asyncIterator]();
  }

  /** The next bytes, which stay to be read. Fewer only at the end. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.#held.length < count) {
      const next = await this.#source.next();
      if (next.done) break;
      this.#held = this.#held.length ? concat(this.#held, next.value) : next.value;
    }
    return this.#held.subarray(0, count);
  }

  async read(count: number): Promise<Uint8Array> {
    return this.#take((await this.peek(count)).length);
  }

  /** The chunks up to a position, or to the end. */
  async *until(end = Infinity): Chunks {
    while (this.position < end && (await this.peek(1)).length > 0)
      yield this.#take(Math.min(this.#held.length, end - this.position));
  }

  async skipTo(end: number): Promise<void> {
    const chunks = this.until(end)[Symbol.asyncIterator]();
    while (!(await chunks.next()).done);
  }

  #take(count: number): Uint8Array {
    const taken = this.#held.subarray(0, count);
    this.#held = this.#held.subarray(count);
    this.position += count;
    return taken;
  }
}

/** One file of an archive. Its chunks are read before the next file is asked for, or never. */
export interface Member {
  path: string;
  size: number;
  modified?: number;
  chunks(): Chunks;
}
