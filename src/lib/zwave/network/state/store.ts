import type { Records, StoredRecord } from '../../../home/records';
import type { JournalEntry, NetworkInfo, NodeEvent, NodeState, Sample } from '.';

export type { Records, StoredRecord };

/** What changed since the last save. It is stored whole or not at all. */
export interface Batch {
  info?: NetworkInfo;
  nodes: NodeState[];
  removedNodeIds: number[];
  journal: JournalEntry[];
  events: NodeEvent[];
  samples: Sample[];
  /** It holds one new journal entry and nothing else, and a command waits for it. */
  awaited?: true;
}

export interface StoredNetwork {
  info: NetworkInfo;
  nodes: NodeState[];
  lastJournalId: number;
}

/** The driver's view of the database. */
export interface NetworkStore {
  load(homeId: number): Promise<StoredNetwork | undefined>;
  save(homeId: number, batch: Batch): Promise<void>;
  records(homeId: number): Records;
}
