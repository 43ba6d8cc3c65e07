/** People send a log twice: `zwavejs_current.log` beside its dated file, two excerpts that overlap, or both pasted into one. */
import { sameBytes } from '../../zwave/codec/bytes';
import { SOF } from '../../zwave/link/frame';
import type { FrameTable } from './frame-table';
import type { LoggedFrame } from './lines';

/** More than a serial line carries within one stamp, even where that counts whole seconds. */
const MOST_AT_ONE_TIME = 256;
const CHUNK_BYTES = 512 * 1024;

/**
 * Tells the frames that the table holds already. A copy can begin only with a new file, or where time runs backwards, so a
 * frame that really was sent twice within one stamp is kept twice.
 */
export class Copies {
  /** The part of the table that the present stretch may repeat. Each frame in it excuses one copy. */
  #from = 0;
  #to = 0;
  #previous = NaN;
  /** Threads log a little out of order, and one ACK is like another. So an ACK alone begins no copy within a file. */
  #trustsSignals = false;

  constructor(private readonly frames: FrameTable) {}

  nextFile(): void {
    [this.#from, this.#to, this.#previous, this.#trustsSignals] = [0, this.frames.length, NaN, true];
  }

  has({ at, from, bytes }: LoggedFrame): boolean {
    const { frames } = this;
    if (at < this.#previous) [this.#from, this.#to, this.#trustsSignals] = [0, frames.length, false];
    this.#previous = at;
    if (this.#from === this.#to || Number.isNaN(at) || !(this.#trustsSignals || bytes[0] === SOF)) return false;

    const first = this.#firstFrom(at);
    for (let index = first; index < Math.min(this.#to, first + MOST_AT_ONE_TIME); index++) {
      if (frames.time(index) !== at) break;
      if (frames.sender(index) !== from || !sameBytes(frames.bytes(index), bytes)) continue;
      [this.#from, this.#trustsSignals] = [index + 1, true];
      return true;
    }
    return false;
  }

  #firstFrom(at: number): number {
    let [low, high] = [this.#from, this.#to];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.frames.time(middle) >= at) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** Whether `part` is `whole` as it was at an earlier time, or a copy of it. This needs no time stamps. */
export async function isStartOf(part: Blob, whole: Blob): Promise<boolean> {
  for (let at = 0; at < part.size; at += CHUNK_BYTES) {
    const end = Math.min(part.size, at + CHUNK_BYTES);
    const read = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.slice(at, end).arrayBuffer());
    if (!sameBytes(await read(part), await read(whole))) return false;
  }
  return true;
}
