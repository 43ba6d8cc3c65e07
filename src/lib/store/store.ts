import type { JournalEntry, NetworkInfo, NodeEvent, Sample } from '../zwave/network/state';
import type { Batch, NetworkStore, Records, StoredNetwork, StoredRecord } from '../zwave/network/state/store';
import { WaveportError } from '../core/errors';
import type { Keys } from '../zwave/transport/types';
import {
  EVENTS_BY_NODE,
  EVERY_NETWORK,
  startingWith,
  withoutHomeId,
  type Database,
  type KeyRow,
  type Of,
} from './database';
import { intoSlots, outOfSlots } from './history';
import { HomeTables } from './home-store';
import { JournalBounds } from './journal-bounds';
import { MOST_EVENTS_PER_NODE, MOST_JOURNAL_ENTRIES } from './limits';

export { MOST_EVENTS_PER_NODE, MOST_JOURNAL_ENTRIES };

export interface Together {
  batch?: Batch & { info: NetworkInfo };
  records: Of<StoredRecord>[];
  keys?: { homeId: number; keys: Keys };
}

/** Everything that is kept for networks, by home id. Only the driver's worker writes it. */
export class Store implements NetworkStore {
  readonly home: HomeTables;
  readonly #bounds: JournalBounds;

  /** With `refusal`, which says why the browser's database can't be used, `db` is only in memory. */
  constructor(
    readonly db: Database,
    readonly refusal?: string,
  ) {
    this.#bounds = new JournalBounds(db);
    this.home = new HomeTables(db, this.records(EVERY_NETWORK));
  }

  /** For what must never exist in memory alone, such as a new key or the backup that guards a risky step. */
  requireLasting(): void {
    if (this.refusal !== undefined)
      throw new WaveportError('storage', `This needs the browser's storage, which can't be used. ${this.refusal}`);
  }

  /** Most recently used first. */
  async networks(): Promise<NetworkInfo[]> {
    return (await this.db.networks.toArray()).sort((a, b) => b.lastUsed - a.lastUsed);
  }

  network(homeId: number): Promise<NetworkInfo | undefined> {
    return this.db.networks.get(homeId);
  }

  async load(homeId: number): Promise<StoredNetwork | undefined> {
    const { networks, nodes, journal } = this.db;
    const [info, rows, last] = await Promise.all([
      networks.get(homeId),
      nodes
        .where(':id')
        .between(...startingWith(homeId))
        .toArray(),
      journal
        .where(':id')
        .between(...startingWith(homeId))
        .last(),
    ]);
    return info && { info, nodes: rows.map(withoutHomeId), lastJournalId: last?.id ?? 0 };
  }

  save(homeId: number, batch: Batch): Promise<void> {
    const { networks, nodes, journal, events, samples } = this.db;
    const rows = <T>(items: T[]): (T & { homeId: number })[] => items.map((item) => ({ ...item, homeId }));
    const { info, journal: entries, awaited, ...lists } = batch;
    // The batch with the entry's outcome keeps the journal within its bounds.
    if (awaited && entries[0]) return this.db.putAtOnce(journal, { ...entries[0], homeId });
    const hasOthers = info !== undefined || Object.values(lists).some((list) => list.length > 0);
    // A command waits for its journal entry, and transactions on different tables don't wait for each other.
    const tables = [...(hasOthers ? [networks, nodes, events, samples] : []), ...(entries.length > 0 ? [journal] : [])];
    if (tables.length === 0) return Promise.resolve();
    return this.db.transaction('rw', tables, async () => {
      if (entries.length > 0) await journal.bulkPut(rows(entries));
      await this.#bounds.trim(homeId, entries.at(-1)?.id ?? 0);
      if (!hasOthers) return;

      if (batch.info) await networks.put(batch.info);
      for (const id of batch.removedNodeIds) {
        await nodes.delete([homeId, id]);
        await events
          .where(EVENTS_BY_NODE)
          .between(...startingWith(homeId, id))
          .delete();
        await samples
          .where(':id')
          .between(...startingWith(homeId, id))
          .delete();
      }
      await Promise.all([
        nodes.bulkPut(rows(batch.nodes)),
        events.bulkAdd(rows(batch.events)),
        samples.bulkPut(rows(intoSlots(batch.samples))),
      ]);

      for (const nodeId of new Set(batch.events.map((event) => event.nodeId))) {
        const ofNode = await events
          .where(EVENTS_BY_NODE)
          .between(...startingWith(homeId, nodeId))
          .primaryKeys();
        await events.bulkDelete(ofNode.slice(0, -MOST_EVENTS_PER_NODE));
      }
    });
  }

  /** Removes all of a network, its keys and backups included. */
  forget(homeId: number): Promise<void> {
    const { networks, nodes, keys, journal, events, samples, records } = this.db;
    this.#bounds.forget(homeId);
    return this.db.transaction('rw', [networks, nodes, keys, journal, events, samples, records], async () => {
      await Promise.all([
        networks.delete(homeId),
        keys.delete(homeId),
        events
          .where(EVENTS_BY_NODE)
          .between(...startingWith(homeId))
          .delete(),
        ...[nodes, journal, samples, records].map((table) =>
          table
            .where(':id')
            .between(...startingWith(homeId))
            .delete(),
        ),
      ]);
    });
  }

  /** Newest first. */
  async journal(homeId: number): Promise<JournalEntry[]> {
    return (
      await this.db.journal
        .where(':id')
        .between(...startingWith(homeId))
        .toArray()
    )
      .reverse()
      .map(withoutHomeId);
  }

  /** Newest first; of every node where none is given. */
  async events(homeId: number, nodeId?: number): Promise<NodeEvent[]> {
    const range = nodeId === undefined ? startingWith(homeId) : startingWith(homeId, nodeId);
    const rows = await this.db.events
      .where(EVENTS_BY_NODE)
      .between(...range)
      .toArray();
    return rows
      .reverse()
      .sort((a, b) => b.at - a.at)
      .map(({ homeId, seq, ...event }) => event);
  }

  /** Oldest first; of the whole network, a node, or one value. */
  async history(homeId: number, ...of: [] | [nodeId: number] | [nodeId: number, valueId: string]): Promise<Sample[]> {
    return outOfSlots(
      await this.db.samples
        .where(':id')
        .between(...startingWith(homeId, ...of))
        .toArray(),
    );
  }

  records(homeId: number): Records {
    const { records } = this.db;
    return {
      get: async <T>(kind: string, id: string) => (await records.get([homeId, kind, id]))?.data as T | undefined,
      list: async <T>(kind: string) =>
        (
          await records
            .where(':id')
            .between(...startingWith(homeId, kind))
            .toArray()
        ).map(withoutHomeId) as StoredRecord<T>[],
      put: (record) => this.db.putAtOnce(records, { ...record, homeId }),
      delete: (kind, id) => records.delete([homeId, kind, id]),
    };
  }

  async allRecords(homeId: number): Promise<StoredRecord[]> {
    const rows = this.db.records.where(':id').between(...startingWith(homeId));
    return (await rows.toArray()).map(withoutHomeId);
  }

  /** Removes the records whose kinds start with `prefix`. */
  async deleteRecords(homeId: number, prefix: string): Promise<void> {
    await this.db.records
      .where(':id')
      .between([homeId, prefix], [homeId, `${prefix}\uffff`])
      .delete();
  }

  /** Who has a record of this kind, without reading any. */
  async homeIdsWith(kind: string): Promise<number[]> {
    const places = await this.db.records.toCollection().primaryKeys();
    return places.filter((place) => place[1] === kind).map(([homeId]) => homeId);
  }

  /** Stores all of it, or none. */
  saveTogether({ batch, records, keys }: Together, now: number): Promise<void> {
    return this.db.transaction('rw', this.db.tables, async () => {
      await this.db.records.bulkPut(records);
      if (keys) await this.mergeKeys(keys.homeId, keys.keys, now);
      if (batch) await this.save(batch.info.homeId, batch);
    });
  }

  allKeys(): Promise<KeyRow[]> {
    return this.db.keys.toArray();
  }

  async keys(homeId: number): Promise<KeyRow> {
    return (await this.db.keys.get(homeId)) ?? { homeId, keys: {}, replaced: [] };
  }

  /** Sets the keys given, removes those given as undefined, and keeps what either overwrites. Gives them all. */
  mergeKeys(homeId: number, changes: Keys, now: number): Promise<Keys> {
    return this.db.transaction('rw', this.db.keys, async () => {
      const { keys, replaced } = await this.keys(homeId);
      for (const [name, key] of Object.entries(changes) as [keyof Keys, string | undefined][]) {
        const old = keys[name];
        if (old && old !== key) {
          // The one replaced last stays last, since that is the one to put back.
          const again = replaced.findIndex((row) => row.name === name && row.key === old);
          if (again >= 0) replaced.splice(again, 1);
          replaced.push({ name, key: old, at: now });
        }
        if (key) keys[name] = key;
        else delete keys[name];
      }
      await this.db.keys.put({ homeId, keys, replaced });
      return keys;
    });
  }

  clearKeys(homeId: number): Promise<void> {
    return this.db.keys.delete(homeId);
  }
}
