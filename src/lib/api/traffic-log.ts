import type { Network } from '../zwave/network/state/network';
import type { Entry, TrafficFilter, TrafficRow } from './traffic-types';

const MOST_TRAFFIC_ROWS = 20_000;

/** The latest frames, in memory only. They are decoded when someone looks, so the radio never waits for that. */
export class TrafficLog {
  #entries: Entry[] = [];
  #lastSeq = 0;
  #lastReceived?: Entry;
  #nextSentPlaintext?: Uint8Array;

  get lastSeq(): number {
    return this.#lastSeq;
  }

  add(at: number, from: 'stick' | 'host', bytes: Uint8Array, nodeIdBits: 8 | 16): void {
    const entry: Entry = { seq: ++this.#lastSeq, at, from, bytes, nodeIdBits };
    if (bytes.length > 1 && from === 'stick') this.#lastReceived = entry;
    else if (bytes.length > 1) [entry.plaintext, this.#nextSentPlaintext] = [this.#nextSentPlaintext, undefined];
    // Cut in steps, since taking one from the front each time would move them all.
    if (this.#entries.push(entry) > MOST_TRAFFIC_ROWS) this.#entries.splice(0, MOST_TRAFFIC_ROWS / 10);
  }

  /** For the frame that was just received, or is about to be sent. */
  decrypted(from: 'stick' | 'host', plaintext: Uint8Array): void {
    if (from === 'host') this.#nextSentPlaintext = plaintext;
    else if (this.#lastReceived) Object.assign(this.#lastReceived, { plaintext, row: undefined });
  }

  dropped(reason: string): void {
    if (this.#lastReceived) Object.assign(this.#lastReceived, { dropped: `Dropped: ${reason}`, row: undefined });
  }

  /** Drops the frames up to and including `seq`. */
  clear(seq = this.#lastSeq): void {
    this.#entries = this.#entries.filter((entry) => entry.seq > seq);
  }

  /** Oldest first. */
  async rows(
    network?: Network,
    filter?: TrafficFilter,
    start?: number,
    end?: number,
  ): Promise<{ total: number; lastSeq: number; rows: TrafficRow[] }> {
    const { rowsOf } = await import('./traffic-rows');
    return { ...rowsOf(this.#entries, network, filter, start, end), lastSeq: this.#lastSeq };
  }
}
