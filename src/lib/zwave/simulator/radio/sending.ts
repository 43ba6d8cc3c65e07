/** One command's way through the air, for whoever listens in. */
import type { Speed } from './propagation';

/** One try on one hop of `path`, which runs from the sender to the receiver. `hop` counts from the sender's end. */
export interface Crossing {
  kind: 'out' | 'back' | 'error';
  afterMs: number;
  path: number[];
  hop: number;
  speed: Speed;
  /** 0 for the first try. */
  retry: number;
  /** Of an error: the hop that failed. */
  failedHop?: number;
}

export interface Search {
  kind: 'search';
  afterMs: number;
  /** The repeaters of the route that it found. */
  found?: number[];
}

export interface Sending {
  from: number;
  /** A list for a multicast. */
  to: number | number[] | 'all';
  bytes: Uint8Array;
  /** Until the air is free. */
  waitMs: number;
  /** The time that a beam takes. The steps' times allow for it as if it came first. */
  beamMs: number;
  steps: (Crossing | Search)[];
}
