/**
 * What is known of a network, as plain data. A survey or a log fills in what it can, so every part is optional:
 * undefined means "not measured", and no rule concludes anything from it.
 */
import type { AssociationTarget, SecurityClass } from '../command-classes/framework/model';
import type { LinkCounters, TransmitReport } from '../serial-api/types';

export interface StickObservations {
  nodeId?: number;
  series?: number;
  sdkVersion?: string;
  region?: number;
  /** The region at the last check-up in which devices answered. */
  earlierRegion?: number;
  /** 0 where the network has none. */
  sucNodeId?: number;
  primary?: boolean;
  /** What it says of its own node. */
  listening?: boolean;
  /** Readings of the background noise in dBm, a list for each channel. */
  noise?: number[][];
  /** Transmissions that the stick could not get on the air. They are not among any node's. */
  jams?: number;
  /** In how many places there were bytes between frames. */
  strayRuns?: number;
  counters?: Partial<LinkCounters>;
}

/** One frame sent to a node. */
export interface Transmission extends Omit<TransmitReport, 'status'> {
  /** From writing the frame to the stick's callback, for a stick that gives no `txTimeMs`. */
  roundTripMs?: number;
}

/** What a node sent in a stretch of time. */
export interface Traffic {
  seconds: number;
  /** The commands that nobody asked for, by their innermost class and command. */
  unsolicited: { classId: number; commandId: number; count: number }[];
  /** On how many occasions they came, counting those within a second as one. */
  occasions?: number;
  malformed?: number;
  /** Dropped as replayed, undecryptable, or sent without the security that they need. */
  refused?: number;
  /** Why the last one was dropped. */
  reason?: string;
}

/** A parameter that sets how often a device reports. */
export interface IntervalParameter {
  number: number;
  mask?: number;
  label: string;
  value: number;
  unit: string;
  seconds: number;
  /** A value within its range that makes the device report seldom. */
  calmValue: number;
}

export interface GroupPlace {
  endpoint: number;
  group: number;
  label: string;
}

export interface NodeObservations {
  id: number;
  /** The user's words. A report may leave them out. */
  name?: string;
  room?: string;
  product?: string;
  /** Only mains devices repeat, and Long Range ones never do. */
  power?: 'mains' | 'flirs' | 'sleeper';
  maxSpeedKbps?: number;
  /** It has told its manufacturer and product at some time. */
  identified?: boolean;
  /** Its groups and parameters have been read. */
  interviewed?: boolean;
  onFailedList?: boolean;
  /** It was given up on before these observations began, so one more failure is enough. */
  knownSilent?: boolean;
  /** Explorer frames have looked for it, so its silence is more than a lost route. */
  searched?: boolean;
  /** False where its associations are as they were stored. */
  groupsRead?: boolean;
  lastSeen?: number;
  /** Oldest first. */
  transmissions?: Transmission[];
  neighbours?: number[];
  traffic?: Traffic;
  classIds?: number[];
  security?: SecurityClass | 'none';
  keyProblem?: { kind: 'missing' | 'wrong'; classes: SecurityClass[] };
  battery?: { level?: number; low: boolean };
  /** `interval` is in seconds. */
  wakeUp?: { interval?: number; target?: number };
  intervalParameters?: IntervalParameter[];
  /** Who knew it, where the device has not been through its own interview. */
  importedFrom?: string;
  /** The hub's own totals, in a check-up without the stick. */
  hubCounts?: { dead: boolean; sent: number; failed: number; rssi?: number };
  missingLifelines?: GroupPlace[];
  /** Members of its groups that are not in the network. */
  staleAssociations?: (GroupPlace & { target: AssociationTarget })[];
}

export interface Observations {
  /** When the listening began and ended, in ms since 1970. */
  from?: number;
  until?: number;
  /** A survey with few pings, which took the associations as they were stored. */
  quick?: boolean;
  /** A running hub sent the pings, and told what it knew. */
  hub?: boolean;
  stick?: StickObservations;
  /** The devices, without the stick. */
  nodes?: NodeObservations[];
}
