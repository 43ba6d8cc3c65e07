import type { JournalEntry } from '../../zwave/network/state';

export const HUBS = ['zwave-js-ui', 'home-assistant', 'openhab'] as const;
export type Hub = (typeof HUBS)[number];

/** What is to be done before the stick goes back. */
export type Duty = 'queue' | 'trials' | 'backup' | 'report' | 'names' | 'keys';

/** One setting that the visit has left at another value. */
export interface Trial extends Pick<JournalEntry, 'nodeId' | 'what' | 'before' | 'after' | 'outcome'> {
  /** The entry whose undo puts back `before`. */
  entryId: number;
}

/** All since the network was last handed back. */
export interface Visit {
  /** Newest first, without those that failed. */
  changes: JournalEntry[];
  trials: Trial[];
  /** The nodes with changes that have not been sent. */
  waiting: number[];
  /** When the last backup was made, and `impossible` for a stick that allows none. */
  backup?: number | 'impossible';
  /** The visit's newest check-up. */
  checkUpId?: string;
  /** The nodes that were added during the visit. */
  added: number[];
  open: Duty[];
}

export interface HandBack {
  /** The stick confirmed each setting that was put back. */
  asFound: boolean;
  /** How many journal entries the visit made. */
  changes: number;
  /** What was left undone. */
  open: Duty[];
}
