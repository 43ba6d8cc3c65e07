/** What the findings need to know of each network on the air. It only counts, so it outlasts the frames. */
import { MINUTE } from '../../core/clock';
import type { RadioFrame } from './frame';

/** Noise that passes a one-byte checksum makes up networks and nodes without end, so every table has a bound. */
const MOST_ENTRIES = 8192;

export function remember<V>(table: Map<number, V>, key: number, value: V): V {
  if (table.size >= MOST_ENTRIES && !table.has(key)) table.delete(table.keys().next().value ?? key);
  table.set(key, value);
  return value;
}

export const wayKey = (from: number, to: number): number => from * 4096 + to;
const pairKey = (a: number, b: number): number => (a < b ? wayKey(a, b) : wayKey(b, a));

/** Counts events, and in how many different minutes they fell, which tells a habit from a burst. */
export class Occasions {
  count = 0;
  minutes = 0;
  #minute = -1;

  add(at: number): void {
    const minute = Math.floor(at / MINUTE);
    this.count++;
    if (minute !== this.#minute) this.minutes++;
    this.#minute = minute;
  }
}

export interface NodeTally {
  id: number;
  /** The commands that it began. */
  commands: Occasions;
  /** Those commands' time on the air, with their repeats and acknowledgements; and that of their beams. */
  airMs: number;
  beamMs: number;
  /** The number of the last frame that it is known to have sent. */
  lastHeard: number;
  searches: number;
  /** The beams that woke it, and who sent the last. */
  beams: Occasions;
  beamedBy: number;
}

/** Two nodes, in either direction. */
export interface PairTally {
  nodeIds: [number, number];
  /** Frames from one straight to the other, each counted once, on the route that was tried first. */
  sent: number;
  /** Those that their sender had to send again, or that a repeater reported as lost. */
  lost: number;
  errors: number;
  slow: number;
  /** One of them was seen to have heard the other. */
  works: boolean;
  /** S2 commands between them by any route, and how often one of them handed out a new nonce. */
  encrypted: number;
  resyncs: number;
}

/** Commands in a row for which the caller was heard to try again and again, with no sign of the other. */
export interface VainCalls {
  from: number;
  to: number;
  count: number;
  /** The number of the first of these frames. */
  since: number;
}

const STORM_WINDOW_MS = 5 * MINUTE;
/** An estimate of what goes before a frame on the air, in bytes. */
const PREAMBLE = { fast: 40, slow: 10 };

export const airTimeMs = ({ length, speed }: RadioFrame): number =>
  ((length + (speed < 100 ? PREAMBLE.slow : PREAMBLE.fast)) * 8) / speed;

export class NetworkTally {
  frames = 0;
  airMs = 0;
  readonly nodes = new Map<number, NodeTally>();
  readonly pairs = new Map<number, PairTally>();
  readonly vainCalls = new Map<number, VainCalls>();
  /** Searches by explorer frame: the most within five minutes, and their frames in all. */
  readonly searches = { most: 0, frames: 0 };
  #window = { from: -Infinity, searches: 0 };

  constructor(readonly homeId: number) {}

  node(id: number): NodeTally {
    return (
      this.nodes.get(id) ??
      remember(this.nodes, id, {
        id,
        commands: new Occasions(),
        airMs: 0,
        beamMs: 0,
        lastHeard: -1,
        searches: 0,
        beams: new Occasions(),
        beamedBy: 0,
      })
    );
  }

  pair(a: number, b: number): PairTally {
    return (
      this.pairs.get(pairKey(a, b)) ??
      remember(this.pairs, pairKey(a, b), {
        nodeIds: a < b ? [a, b] : [b, a],
        sent: 0,
        lost: 0,
        errors: 0,
        slow: 0,
        works: false,
        encrypted: 0,
        resyncs: 0,
      })
    );
  }

  searched(from: number, at: number): void {
    if (at - this.#window.from > STORM_WINDOW_MS) this.#window = { from: at, searches: 0 };
    this.searches.most = Math.max(this.searches.most, ++this.#window.searches);
    this.node(from).searches++;
  }

  /** A call whose sender was content ends a run, even where the Zniffer can't hear who answered. */
  called(from: number, to: number, firstFrame: number, inVain: boolean): void {
    const key = wayKey(from, to);
    const run = this.vainCalls.get(key);
    if (!inVain) this.vainCalls.delete(key);
    else if (run && this.isSilent(run)) run.count++;
    else remember(this.vainCalls, key, { from, to, count: 1, since: firstFrame });
  }

  isSilent({ to, since }: VainCalls): boolean {
    return (this.nodes.get(to)?.lastHeard ?? -1) < since;
  }
}
