/** A calendar as it is read. A "wall" time is what a clock on the wall shows, in milliseconds as if that were UTC. */

/** Gives the offset from UTC at an instant, in milliseconds. */
export type Zone = (instant: number) => number;

export interface Stamp {
  wall: number;
  /** Missing in a floating time and in a date. */
  zone?: Zone;
  isDate: boolean;
}

/** Days are as long as the zone makes them; the rest is exact (RFC 5545, 3.3.6). */
export interface Length {
  days: number;
  ms: number;
}

export const FREQUENCIES = ['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'] as const;

export interface Rule {
  frequency: (typeof FREQUENCIES)[number];
  interval: number;
  count?: number;
  until?: Stamp;
  /** Sunday is 0, here and in `weekdays`. */
  weekStart: number;
  seconds?: number[];
  minutes?: number[];
  hours?: number[];
  /** `nth` is 0 for every one, and negative from the end. */
  weekdays?: { day: number; nth: number }[];
  monthDays?: number[];
  yearDays?: number[];
  weeks?: number[];
  months?: number[];
  positions?: number[];
  /** It is an EXRULE, which RFC 5545 has withdrawn (A.3) and older programs still write. */
  excludes?: boolean;
}

export const TEXT_FIELDS = ['summary', 'description', 'comment', 'contact', 'location'] as const;
export type TextField = (typeof TEXT_FIELDS)[number];
export type Texts = Record<TextField, string>;

/** One VEVENT. */
export interface Entry {
  uid: string;
  sequence: number;
  texts: Texts;
  cancelled: boolean;
  start: Stamp;
  length: Length;
  rules: Rule[];
  added: { start: Stamp; length?: Length }[];
  excluded: Stamp[];
  /** The occurrence of its series that it replaces. */
  replaces?: Stamp;
  /** RANGE=THISANDFUTURE. */
  andLater: boolean;
}

/** The entries that share a UID. A guest's calendar may have the changed occurrences without their series. */
export interface Series {
  master?: Entry;
  changes: Entry[];
}

export interface Calendar {
  series: Series[];
  /** Where dates and floating times are. */
  local: Zone;
  /** What was left out or guessed, in words. None quotes more than a title. */
  problems: string[];
}

export interface Occurrence {
  /** Stays the same when it is moved or renamed. */
  key: string;
  texts: Texts;
  start: number;
  /** Exclusive. */
  end: number;
  allDay: boolean;
  /** Only in the answer to a span that asks for these. */
  cancelled?: boolean;
  /** Its series has more in the span than is worked out. */
  truncated?: boolean;
}
