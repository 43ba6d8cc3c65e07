import Dexie, { type Table } from 'dexie';
import type { JournalEntry, NetworkInfo, NodeEvent, NodeState, Sample } from '../zwave/network/state';
import type { StoredRecord } from '../zwave/network/state/store';
import { WaveportError } from '../core/errors';
import type { Keys } from '../zwave/transport/types';
import { DATABASE_NAME, SCHEMA_VERSION } from './identity';

/** Stands for a home id in what belongs to no network: templates, imported definitions, keys for the next connect. */
export const EVERY_NETWORK = 0;

export const EVENTS_BY_NODE = '[homeId+nodeId+at]';

export type Of<T> = T & { homeId: number };

export interface KeyRow {
  homeId: number;
  keys: Keys;
  /** Keys that were overwritten, newest last: a key may exist nowhere else. */
  replaced: { name: keyof Keys; key: string; at: number }[];
}

export class Database extends Dexie {
  declare networks: Table<NetworkInfo, number>;
  declare nodes: Table<Of<NodeState>, [number, number]>;
  declare keys: Table<KeyRow, number>;
  declare journal: Table<Of<JournalEntry>, [number, number]>;
  declare events: Table<Of<NodeEvent> & { seq?: number }, number>;
  declare samples: Table<Of<Sample> & { slot: number }, [number, number, string, number]>;
  declare records: Table<Of<StoredRecord>, [number, string, string]>;
  /** The device database's files. */
  declare catalog: Table<{ name: string; text: string }, string>;

  constructor(options: { indexedDB: IDBFactory; IDBKeyRange: typeof IDBKeyRange } = globalThis) {
    super(DATABASE_NAME, { indexedDB: refusingNewer(options.indexedDB), IDBKeyRange: options.IDBKeyRange });
    this.version(SCHEMA_VERSION).stores({
      networks: 'homeId',
      nodes: '[homeId+id]',
      keys: 'homeId',
      journal: '[homeId+id]',
      events: '++seq, [homeId+nodeId+at]',
      samples: '[homeId+nodeId+valueId+slot]',
      records: '[homeId+kind+id]',
      catalog: 'name',
    });
  }

  /**
   * Stores a row that a command waits for. Dexie waits for the row's answer and only then commits; asking for both together
   * saves a round trip to the browser's process. It is no part of any transaction around it.
   */
  async putAtOnce<Row, Key>(table: Table<Row, Key>, row: Row): Promise<void> {
    // Dexie opens a database that is yet to be opened, and refuses one that was closed on purpose.
    if (!this.isOpen()) return void (await table.put(row));
    const transaction = this.backendDB().transaction(table.name, 'readwrite');
    transaction.objectStore(table.name).put(row);
    transaction.commit();
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
  }
}

/**
 * Where the stored database is of a later version, Dexie opens it again with no version, adds our tables to it, and lets
 * us write rows that the later version can't read. This refuses that second attempt.
 */
function refusingNewer(factory: IDBFactory): IDBFactory {
  return {
    cmp: (a, b) => factory.cmp(a, b),
    databases: () => factory.databases(),
    deleteDatabase: (name) => factory.deleteDatabase(name),
    open(name, version) {
      if (version) return factory.open(name, version);
      throw new WaveportError(
        'storage',
        'Your networks were stored by a newer Waveport. Update this one to open them; nothing was changed.',
      );
    },
  };
}

/** Every row whose compound key starts with `prefix`. An array sorts after any other key. */
export function startingWith(...prefix: (number | string)[]): [unknown[], unknown[]] {
  return [prefix, [...prefix, []]];
}

export function withoutHomeId<T>({ homeId, ...row }: Of<T>): T {
  return row as T;
}
