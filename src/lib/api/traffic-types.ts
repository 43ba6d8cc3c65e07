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
  /** What it says, such as `Power 456.8 W`. `text` has its fields. */
  meaning: string;
  text: string;
  values?: { value: unknown; unit?: string }[];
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
  /** Every word must be in the row's text or bytes, or the whole phrase in its meaning. */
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
