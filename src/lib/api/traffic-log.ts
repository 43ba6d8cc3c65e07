export interface TrafficRow {
  /** Counts up through the life of the page. */
  seq: number;
  at: number;
  from: 'stick' | 'host';
  /** `control` is ACK, NAK and CAN. */
  kind: string;
  nodeId?: number;
  endpoint?: number;
  commandClass?: number;
  name: string;
  text: string;
  functionName: string;
  functionText: string;
  encapsulations: string[];
  /** With any key, PIN or code set to zero. */
  hex: string;
  /** What an encrypted frame held, blanked likewise. */
  plaintextHex?: string;
  /** Why it was malformed or dropped. */
  problem?: string;
}

export interface TrafficFilter {
  /** Every word must be in the row's text or bytes. */
  text?: string;
  nodeId?: number;
  from?: 'stick' | 'host';
  /** `commands` is what goes over the air, and `frames` all but ACK, NAK and CAN. `all` where left out. */
  show?: 'all' | 'frames' | 'commands' | 'problems';
  /** Leaves out later rows, which pauses the list. */
  until?: number;
}

export interface Entry {
  seq: number;
  at: number;
  from: 'stick' | 'host';
  bytes: Uint8Array;
  nodeIdBits: 8 | 16;
  plaintext?: Uint8Array;
  dropped?: string;
  row?: TrafficRow;
}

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
  async rows(filter?: TrafficFilter): Promise<{ rows: TrafficRow[]; lastSeq: number }> {
    const { rowsOf } = await import('./traffic-rows');
    return { rows: rowsOf(this.#entries, filter), lastSeq: this.#lastSeq };
  }
}
