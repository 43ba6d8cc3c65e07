import type { JournalEntry, NetworkInfo, NodeEvent, NodeState, Sample } from './state';

/** Anything else that is kept for a network: a check-up, a provisioning entry, a model's answers. */
export interface StoredRecord<T = unknown> {
  kind: string;
  id: string;
  data: T;
  /** It holds a key, a PIN or a code, so it stays out of plain exports. */
  secret?: boolean;
}

/** What changed since the last save. It is stored whole or not at all. */
export interface Batch {
  info?: NetworkInfo;
  nodes: NodeState[];
  removedNodeIds: number[];
  journal: JournalEntry[];
  events: NodeEvent[];
  samples: Sample[];
}

export interface StoredNetwork {
  info: NetworkInfo;
  nodes: NodeState[];
  lastJournalId: number;
}

/** Records by kind and id, for one network. */
export interface Records {
  get<T>(kind: string, id: string): Promise<T | undefined>;
  list<T>(kind: string): Promise<StoredRecord<T>[]>;
  put(record: StoredRecord): Promise<void>;
  delete(kind: string, id: string): Promise<void>;
}

/** The driver's view of the database. */
export interface NetworkStore {
  load(homeId: number): Promise<StoredNetwork | undefined>;
  save(homeId: number, batch: Batch): Promise<void>;
  records(homeId: number): Records;
}
