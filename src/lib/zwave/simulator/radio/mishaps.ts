/** What can befall one frame on a link that is otherwise sound. */
export const MISHAPS = ['lost', 'unacknowledged', 'delayed', 'acknowledged-late', 'repeated'] as const;
export type Mishap = (typeof MISHAPS)[number];

export interface AirFrame {
  from: number;
  to: number;
  bytes: Uint8Array;
}

export interface Fate {
  /** When each copy reaches the receiver, in ms after it should have. */
  arrivalsMs: number[];
  acknowledged: boolean;
  /** How much longer the sender is kept waiting. */
  extraMs: number;
}

/** A sender tries its other routes before it gives up. */
const GIVING_UP_MS = 2000;
/** Longer than a node is given for an answer. */
const DETOUR_MS = 1500;
const SECOND_TRY_MS = 400;
const COPY_MS = 100;

const FATES: Readonly<Record<Mishap, Fate>> = {
  lost: { arrivalsMs: [], acknowledged: false, extraMs: GIVING_UP_MS },
  unacknowledged: { arrivalsMs: [0], acknowledged: false, extraMs: GIVING_UP_MS },
  delayed: { arrivalsMs: [DETOUR_MS], acknowledged: true, extraMs: DETOUR_MS },
  'acknowledged-late': { arrivalsMs: [0], acknowledged: true, extraMs: SECOND_TRY_MS },
  repeated: { arrivalsMs: [0, COPY_MS], acknowledged: true, extraMs: 0 },
};

export function fateOf(mishap: Mishap | undefined): Fate {
  return mishap ? FATES[mishap] : { arrivalsMs: [0], acknowledged: true, extraMs: 0 };
}
