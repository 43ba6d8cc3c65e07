import type { NetworkSettings } from '../../zwave/network/state';
import type { KeyName } from '../../zwave/transport/types';
import type { LogReport } from './log-report';

declare module '../../session/types' {
  interface Live {
    /** The log that is open in the viewer. */
    log: LogReport | undefined;
  }
}

/** A file, several that belong together, or pasted text. A folder's files have their paths for names. */
export type FileInput = Blob | Blob[] | FileList | string;

export interface ImportOptions {
  /** For the secrets in a network file. Without it, the network comes without them. */
  passphrase?: string;
  /** Keeps a network file's master mode, queued changes, undo and SmartStart entries, all of which write to devices. */
  trusted?: boolean;
  /** Keeps names and settings for their own network, or for the next stick, instead of giving them to the open one. */
  forLater?: boolean;
}

export interface ImportResult {
  kind: string;
  /** Keys, SmartStart entries and the nodes that are named or described; or definitions, or a network's nodes, a log's data frames, or a capture's radio frames. */
  count: number;
  notes: string[];
  /** Where a hub's files say which network they are of. */
  homeId?: number;
}

/** What a hub knows of its devices. */
export interface HubPreview {
  sources: string[];
  /** When it knew that. */
  at?: number;
  devices: number;
  /** Of how many devices it knows the product, and how many sleep. */
  products: number;
  sleepers: number;
  /** The network is open afterwards, as it is unless another is connected. */
  opens: boolean;
}

export interface NameChange {
  homeId?: number;
  nodeId: number;
  name?: string;
  room?: string;
  /** Undefined where the open network has no such node, or the name waits for another. */
  before?: { name?: string; room?: string };
}

/** What applying a file would change. It holds no key. */
export interface ImportPreview extends ImportResult {
  id: number;
  title: string;
  /** A log or a capture changes nothing, so it is open already and there is nothing to apply. */
  isLog?: boolean;
  /** Where the names and settings go. */
  target: 'open' | 'other' | 'next';
  /** The file says that it is from these, and the open network is not among them. */
  otherHomeIds: number[];
  keys: { name: KeyName; change: 'new' | 'same' | 'replaces' }[];
  names: NameChange[];
  settings: { name: keyof NetworkSettings; before?: unknown; after: unknown }[];
  definitions: number;
  /** To systems other than Z-Wave. */
  connections?: number;
  smartStart: number;
  hub?: HubPreview;
  /** The data frames of a log that came with the files, and is open in the viewer. */
  logFrames?: number;
  network?: {
    homeId: number;
    name?: string;
    exportedAt: number;
    devices: number;
    journalEntries: number;
    hasSecrets: boolean;
    /** What `trusted` would keep, in words. */
    powers: string[];
  };
}

/** What was imported, and has not met its network yet. */
export interface WaitingImport {
  /** Undefined for the next stick, whichever it is. */
  homeId?: number;
  keys: number;
  names: number;
  settings: number;
  smartStart?: number;
}

export type ExportKind = 'zwave-js-ui-settings' | 'zwave-js-ui-nodes' | 'home-assistant-options' | 'inventory';
