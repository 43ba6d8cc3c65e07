import type { Table } from 'dexie';
import type { HomeBatch, HomeEntry, HomeStore } from '../home/archive';
import type { DeviceEvent } from '../home/model';
import type { Records } from '../home/records';
import type { Reading } from '../home/system';
import { EVENTS_BY_NODE, EVERY_NETWORK, startingWith, withoutHomeId, type Database, type Of } from './database';
import { intoSlots, outOfSlots } from './history';
import { JournalBounds } from './journal-bounds';
import { MOST_EVENTS_PER_NODE } from './limits';

type Row<T> = Of<T> & { nodeId: string };

/**
 * What is kept for the devices of systems other than Z-Wave. They share its tables: their rows have no home id, and the
 * device's id where Z-Wave's have a node id.
 */
export class HomeTables implements HomeStore {
  readonly #journal: Table<Of<HomeEntry>, [number, number]>;
  readonly #events: Table<Row<DeviceEvent> & { seq?: number }, number>;
  readonly #samples: Table<Row<Reading & { valueId: string; slot: number }>>;
  readonly #bounds: JournalBounds;

  constructor(
    private readonly db: Database,
    readonly records: Records,
  ) {
    this.#bounds = new JournalBounds(db);
    this.#journal = db.table('journal');
    this.#events = db.table('events');
    this.#samples = db.table('samples');
  }

  save({ events, samples }: HomeBatch): Promise<void> {
    const homeId = EVERY_NETWORK;
    const slots = intoSlots(samples.map(({ device, ...sample }) => ({ ...sample, homeId, nodeId: device })));
    return this.db.transaction('rw', [this.#events, this.#samples], async () => {
      await this.#samples.bulkPut(slots);
      await this.#events.bulkAdd(events.map((event) => ({ ...event, homeId, nodeId: event.device })));
      for (const device of new Set(events.map((event) => event.device))) {
        const ofDevice = this.#events.where(EVENTS_BY_NODE).between(...startingWith(homeId, device));
        await this.#events.bulkDelete((await ofDevice.primaryKeys()).slice(0, -MOST_EVENTS_PER_NODE));
      }
    });
  }

  addEntry(entry: Omit<HomeEntry, 'id'>): Promise<number> {
    return this.db.transaction('rw', this.#journal, async () => {
      const last = await this.#entries().last();
      const id = (last?.id ?? 0) + 1;
      await this.#journal.add({ ...entry, id, homeId: EVERY_NETWORK });
      await this.#bounds.trim(EVERY_NETWORK, id);
      return id;
    });
  }

  async amendEntry(id: number, changes: Partial<Omit<HomeEntry, 'id'>>): Promise<void> {
    await this.#journal.update([EVERY_NETWORK, id], changes);
  }

  async journal(): Promise<HomeEntry[]> {
    return (await this.#entries().toArray()).reverse().map(withoutHomeId);
  }

  async history(device: string, value: string): Promise<Reading[]> {
    const rows = this.#samples.where(':id').between(...startingWith(EVERY_NETWORK, device, value));
    return outOfSlots(await rows.toArray()).map(({ at, value, unit }) => ({ at, value, unit }));
  }

  async events(device: string): Promise<DeviceEvent[]> {
    const rows = this.#events.where(EVENTS_BY_NODE).between(...startingWith(EVERY_NETWORK, device));
    return (await rows.toArray()).reverse().map(({ homeId, nodeId, seq, ...event }) => event);
  }

  async forget(prefix: string): Promise<void> {
    const [from, to] = [prefix, `${prefix}\uffff`].map((id) => [EVERY_NETWORK, id]);
    await this.#events.where(EVENTS_BY_NODE).between(from, to).delete();
    await this.#samples.where(':id').between(from, to).delete();
  }

  #entries(): ReturnType<Table<Of<HomeEntry>>['toCollection']> {
    return this.#journal.where(':id').between(...startingWith(EVERY_NETWORK));
  }
}
