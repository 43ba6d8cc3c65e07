/** A network as plain data. The store keeps it and the page mirrors it, both unchanged. */
import type { Entry } from '../../../home/journal';
import type { Kind } from '../../../home/model';
import type {
  Happening,
  DeviceFacts,
  Endpoint,
  Hint,
  SecurityClass,
  Value,
  ValueMeta,
} from '../../command-classes/framework/model';
import type { ProtocolInfo, StickInfo, TransmitReport } from '../../serial-api/types';
import type { Intent, Route } from './intents';

export type { Intent, Route };

export type NodeStatus = 'unknown' | 'online' | 'asleep' | 'dead' | 'failed';

export const STAGES = ['found', 'identified', 'usable', 'complete'] as const;
export type Stage = (typeof STAGES)[number];

export interface QueuedChange {
  /** A later change with the same key replaces this one. */
  key: string;
  what: string;
  /** The new value, in words. */
  after?: string;
  intent: Intent;
  queuedAt: number;
  by?: JournalEntry['by'];
  byName?: string;
  /** The device has acknowledged it, so it is only read back from here on. */
  sent?: boolean;
  /** Its journal entry, from the first attempt on. */
  entry?: JournalEntry;
  /** The entry that counts as undone once this is through. */
  undoes?: JournalEntry;
  /** How often the sleeper has not answered what must be read before the change can be sent. */
  unanswered?: number;
}

/** Counted since `since`, the start of the last connection. */
export interface NodeStatistics {
  since: number;
  sent: number;
  failed: number;
  received: number;
  /** Received without being asked for, by `class:command` in decimal. */
  unsolicited: Record<string, number>;
  unanswered: number;
  malformed: number;
  /** Dropped as insecure, replayed or undecryptable. */
  refused: number;
  routeChanges: number;
  /** Moving averages: from writing a frame to its acknowledgement, and from there to the answer. */
  roundTripMs?: number;
  answerMs?: number;
  rssi?: number;
  lastTransmit?: TransmitReport;
}

export interface NodeState extends DeviceFacts {
  id: number;
  /** When this device was first seen under this id. */
  addedAt?: number;
  /** When we last began a key exchange with it. */
  includedAt?: number;
  /** It was taken from a hub, and its own interview is not through yet. */
  hint?: Hint & {
    /** Its own interview has begun. Until then all that it is said to be is the hub's word. */
    confirming?: boolean;
    /** The hub's word for these, while the device is asked for its own. */
    security?: SecurityClass | 'none';
    fingerprint?: string;
  };
  name?: string;
  room?: string;
  /** `dead`: it stopped answering. `failed`: dead, and on the stick's own list of failed nodes. */
  status: NodeStatus;
  stage: Stage;
  /** Undefined for the moment between the node list and the stick's answer about this node. */
  protocol?: ProtocolInfo;
  /** The classes of its node information frame. */
  nodeInfo?: { supported: number[]; controlled: number[] };
  /** Undefined until one of our keys has opened it, or it has answered in the clear. */
  security?: SecurityClass | 'none';
  /**
   * It was included securely and none of our keys opens it. `classes` are the ones that it may be using.
   * `encrypts`: it works in the clear too, and only its own encrypted frames told.
   */
  keyProblem?: { kind: 'missing' | 'wrong'; classes: SecurityClass[]; encrypts?: boolean };
  /** With its first block, the PIN, hidden. */
  dsk?: string;
  /** The user has added it, and its lifeline, wake-up target and routes are still to be set. */
  awaitsSetUp?: boolean;
  /** Why it turned part of that down. */
  setUpProblem?: string;
  manufacturer?: string;
  product?: string;
  description?: string;
  definitionId?: string;
  /** A definition that the user chose for it. */
  borrowedDefinition?: string;
  /** What it is. `decideKinds` keeps it up to date. */
  kind?: Kind;
  /** What its definition says that it is, and what the user says. By endpoint; 0 is the whole device. */
  modelKinds?: Record<number, Kind>;
  shownAs?: Record<number, Kind>;
  /** By endpoint, as its definition names them. */
  endpointLabels?: Record<number, string>;
  /** By index; 0 is the root device and is always there. */
  endpoints: Record<number, Endpoint>;
  values: Record<string, Value>;
  interview: {
    /** The steps finished so far; emptied at `complete`. */
    done: string[];
    /** The answers of the step under way, as hex by question; an empty list is a question given up on. */
    answers: Record<string, string[]>;
    /** Questions that went unanswered, in words. */
    missing: string[];
    /** Questions that were left out, because those before them went unanswered. */
    unasked?: string[];
    /** From 0 to 1. */
    progress: number;
    /** A re-interview takes no answers from other devices of the model. */
    fresh?: boolean;
    /** The definition that it went by. Another one makes it go back to `identified`. */
    definitionId?: string;
    /** The keys have changed since its security class was looked for. */
    recheckSecurity?: boolean;
    /** A key that may open it went unanswered, so its class is looked for again later. */
    securityInDoubt?: boolean;
  };
  queue: QueuedChange[];
  /** Seconds between polls in master mode. */
  pollInterval?: number;
  /** In ms, instead of the network's. */
  readBackDelay?: number;
  lastSeen?: number;
  statistics: NodeStatistics;
  /** By destination, as we assigned them; a device can't be asked for these. */
  priorityReturnRoutes?: Record<number, Route>;
  /** The stick's route to it when last read: a priority route, or else the last one that worked. */
  stickRoute?: Route & { priority: boolean };
  neighbours?: { nodeIds: number[]; readAt: number };
}

export interface NetworkSettings {
  mode: 'visitor' | 'master';
  /** Seconds, for a sleeper that is included, or in master mode has none. */
  defaultWakeUpInterval: number;
  /** The longest that a sleeper is kept awake, in seconds. */
  longestAwake: number;
  /** The pause before a command is read back, in ms; 0 turns reading back off. */
  readBackDelay: number;
  /** The local hour of the nightly heal in master mode; undefined for none. */
  healHour?: number;
  inclusionMode: 'low-power' | 'high-power' | 'network-wide';
  /** Seconds. */
  inclusionTimeout: number;
  securityPolicy: 'best' | 's0-for-all' | 'none';
}

export const DEFAULT_SETTINGS: NetworkSettings = {
  mode: 'visitor',
  defaultWakeUpInterval: 3600,
  longestAwake: 60,
  readBackDelay: 250,
  inclusionMode: 'network-wide',
  inclusionTimeout: 60,
  securityPolicy: 'best',
};

export interface NetworkInfo {
  homeId: number;
  name?: string;
  /** The simulated house. */
  demo?: boolean;
  stick: StickInfo;
  settings: NetworkSettings;
  lastUsed: number;
}

export type JournalEntry = Entry<Intent>;

export interface NodeEvent extends Happening {
  at: number;
  nodeId: number;
  endpoint: number;
  commandClass: number;
}

/** One point in the history of a reading or a state. */
export interface Sample {
  nodeId: number;
  valueId: string;
  at: number;
  value: number;
  unit?: string;
  /** It is a boolean, as 0 or 1, or one of a list. */
  state?: true;
}

/** A value's present point in its history. Settings, text and other data have none. */
export function sampleOf(nodeId: number, { id, type, category, value, unit }: Value, at: number): Sample | undefined {
  if (category === 'setting' || (typeof value !== 'number' && typeof value !== 'boolean')) return undefined;
  if (type === 'number') return { nodeId, valueId: id, at, value: Number(value), unit };
  return type === 'boolean' || type === 'enum'
    ? { nodeId, valueId: id, at, value: Number(value), state: true }
    : undefined;
}

/** Whether its history can be drawn as a chart. */
export function hasHistory({ type, category }: ValueMeta): boolean {
  return type === 'number' && category !== 'setting';
}

export function newEndpoint(index: number): Endpoint {
  return { index, classes: {}, parameters: {}, groups: {} };
}

export function newStatistics(since: number): NodeStatistics {
  return {
    since,
    sent: 0,
    failed: 0,
    received: 0,
    unsolicited: {},
    unanswered: 0,
    malformed: 0,
    refused: 0,
    routeChanges: 0,
  };
}

export function newNode(id: number, now: number): NodeState {
  return {
    id,
    addedAt: now,
    status: 'unknown',
    stage: 'found',
    endpoints: { 0: newEndpoint(0) },
    values: {},
    interview: { done: [], answers: {}, missing: [], progress: 0 },
    queue: [],
    statistics: newStatistics(now),
  };
}

export function rootOf(node: NodeState): Endpoint {
  return (node.endpoints[0] ??= newEndpoint(0));
}

export function hasReached(node: NodeState, stage: Stage): boolean {
  return STAGES.indexOf(node.stage) >= STAGES.indexOf(stage);
}

/** A device that hears nothing between its wake-ups. FLiRS devices are not sleepers. */
export function isSleeper({ protocol }: NodeState): boolean {
  return protocol !== undefined && !protocol.listening && !protocol.frequentListening;
}

export function isSilent({ status }: NodeState): boolean {
  return status === 'dead' || status === 'failed';
}

/** What to call a node in a sentence. */
export function nodeLabel({ id, name, product }: NodeState): string {
  return name || (product ? `${product} (node ${id})` : `Node ${id}`);
}

/** Undefined until it is known. */
export function fingerprintOf({ manufacturerId, productType, productId }: NodeState): string | undefined {
  return manufacturerId === undefined ? undefined : [manufacturerId, productType, productId].join();
}

/** Undefined too where it is only a hub's word. */
export function provenSecurity({ hint, security }: NodeState): NodeState['security'] {
  return hint && !hint.confirming ? undefined : security;
}
