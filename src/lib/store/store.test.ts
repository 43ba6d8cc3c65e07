import Dexie from 'dexie';
import { IDBFactory, IDBKeyRange, IDBObjectStore } from 'fake-indexeddb';
import { expect, test, vi } from 'vitest';
import { newNode } from '../zwave/network/state';
import { DAY, MINUTE } from '../core/clock';
import { CatalogFiles } from './catalog-files';
import { Database } from './database';
import { MOST_SAMPLES_PER_VALUE } from './history';
import { MOST_AUTOMATIC_ENTRIES } from './limits';
import { previewLastNetwork } from './preview';
import { MOST_EVENTS_PER_NODE, MOST_JOURNAL_ENTRIES, Store } from './store';

const open = (indexedDB = new IDBFactory()) => new Store(new Database({ indexedDB, IDBKeyRange }));
const batch = (parts) => ({ nodes: [], removedNodeIds: [], journal: [], events: [], samples: [], ...parts });

async function fill(store, homeId) {
  const parts = {
    info: { homeId, lastUsed: homeId, stick: { ownNodeId: 1 } },
    nodes: [newNode(2, 0), newNode(300, 0)],
    journal: [{ id: 1 }],
    events: [{ nodeId: 2, at: 1 }],
    samples: [{ nodeId: 2, valueId: 'v', at: 1, value: 1 }],
  };
  await store.save(homeId, batch(parts));
  await store.mergeKeys(homeId, { S0_Legacy: 'aa' }, 0);
  await store.records(homeId).put({ kind: 'k', id: 'i', data: homeId });
}

test('networks sit side by side, and forgetting one leaves no row of it and all of the other', async () => {
  const store = open();
  const counts = () => Promise.all(store.db.tables.map((table) => table.count()));
  await fill(store, 1);
  const one = await counts();
  await fill(store, 0xc0ffee01);
  expect((await store.networks()).map(({ homeId }) => homeId)).toEqual([0xc0ffee01, 1]);
  await store.forget(0xc0ffee01);
  expect(await counts()).toEqual(one);
  expect(await store.load(1)).toMatchObject({ nodes: [newNode(2, 0), newNode(300, 0)], lastJournalId: 1 });
});

test('the preview reads the network last used, and creates no database where there is none', async () => {
  const indexedDB = new IDBFactory();
  expect(await previewLastNetwork(indexedDB, IDBKeyRange)).toBeUndefined();
  expect(await indexedDB.databases()).toEqual([]);
  const store = open(indexedDB);
  for (const homeId of [7, 9, 8]) await fill(store, homeId);
  expect(await previewLastNetwork(indexedDB, IDBKeyRange)).toMatchObject({
    info: { homeId: 9 },
    nodes: [{ id: 2 }, { id: 300 }],
  });
});

test('a removed node takes its events and history with it', async () => {
  const store = open();
  await fill(store, 1);
  await store.save(1, batch({ removedNodeIds: [2] }));
  expect([await store.events(1), await store.history(1), (await store.load(1)).nodes.length]).toEqual([[], [], 1]);
});

test('events, history and the journal are bounded, and keep the newest', async () => {
  const store = open();
  const times = Array.from({ length: (16 * DAY) / (11 * MINUTE) }, (_, at) => at * 11 * MINUTE);
  await store.save(
    1,
    batch({
      events: times.slice(-300).map((at) => ({ nodeId: 2, at })),
      samples: times.map((at) => ({ nodeId: 2, valueId: 'v', at, value: at })),
    }),
  );
  await store.save(1, batch({ journal: [{ id: 1 }, { id: 2 }] }));
  await store.save(1, batch({ journal: [{ id: MOST_JOURNAL_ENTRIES + 1 }] }));
  expect((await store.events(1, 2)).map(({ at }) => at)).toEqual(times.slice(-MOST_EVENTS_PER_NODE).reverse());
  expect(await store.db.samples.count()).toBeLessThanOrEqual(MOST_SAMPLES_PER_VALUE);
  expect((await store.history(1, 2, 'v')).at(-1).value).toBe(times.at(-1));
  expect((await store.journal(1)).map(({ id }) => id)).toEqual([MOST_JOURNAL_ENTRIES + 1, 2]);
});

test("automation's entries push out only each other", async () => {
  const store = open();
  const ofRules = Array.from({ length: MOST_AUTOMATIC_ENTRIES }, (_, index) => ({ id: index + 2, by: 'rule' }));
  await store.save(0, batch({ journal: [{ id: 1, by: 'user' }, ...ofRules] }));
  await store.save(0, batch({ journal: [{ id: 2 * MOST_JOURNAL_ENTRIES, by: 'mqtt' }] }));
  await store.home.addEntry({ by: 'calendar' });
  const ids = await store.db.journal.toCollection().primaryKeys();
  expect([ids.length, ids[0][1], ids[1][1]]).toEqual([MOST_AUTOMATIC_ENTRIES + 1, 1, 4]);
});

test('a door that opens and closes within one step of the history keeps both', async () => {
  const store = open();
  const samples = [22, 23, 0].map((value, at) => ({ nodeId: 2, valueId: 'v', at, value, state: true }));
  await store.save(1, batch({ samples }));
  expect(await store.history(1, 2, 'v')).toEqual(samples);
});

test('a key that is overwritten is kept', async () => {
  const store = open();
  await store.mergeKeys(1, { S0_Legacy: 'aa', S2_Authenticated: 'cc' }, 5);
  expect(await store.mergeKeys(1, { S0_Legacy: 'bb' }, 6)).toEqual({ S0_Legacy: 'bb', S2_Authenticated: 'cc' });
  expect((await store.keys(1)).replaced).toEqual([{ name: 'S0_Legacy', key: 'aa', at: 6 }]);
});

test('a database written by a newer version is refused and left alone', async () => {
  const indexedDB = new IDBFactory();
  const newer = new Dexie('waveport', { indexedDB, IDBKeyRange });
  newer.version(2).stores({ networks: 'homeId', future: 'id' });
  await newer.table('networks').put({ homeId: 1 });
  newer.close();

  const store = open(indexedDB);
  await expect(store.networks()).rejects.toThrow(/newer Waveport/);
  await expect(store.forget(1)).rejects.toThrow(/newer Waveport/);
  await newer.open();
  expect([
    newer.backendDB().version,
    [...newer.backendDB().objectStoreNames],
    await newer.table('networks').count(),
  ]).toEqual([20, ['future', 'networks'], 1]);
});

test('schema 1 stays as users have it, and a later version migrates it while this one is open', async () => {
  const indexedDB = new IDBFactory();
  const store = open(indexedDB);
  await fill(store, 1);
  const keysOf = ({ primKey, indexes }) => [primKey, ...indexes].map(({ src }) => src).join(', ');
  const schema = Object.fromEntries(store.db.tables.map((table) => [table.name, keysOf(table.schema)]));
  expect([store.db.verno, schema]).toEqual([
    1,
    {
      networks: 'homeId',
      nodes: '[homeId+id]',
      keys: 'homeId',
      journal: '[homeId+id]',
      events: '++seq, [homeId+nodeId+at]',
      samples: '[homeId+nodeId+valueId+slot]',
      records: '[homeId+kind+id]',
      catalog: 'name',
    },
  ]);

  const later = new Dexie('waveport', { indexedDB, IDBKeyRange });
  later
    .version(2)
    .stores({ ...schema, nodes: '[homeId+id], floor' })
    .upgrade((tables) => tables.table('nodes').toCollection().modify({ floor: 0 }));
  expect(await later.table('nodes').where({ floor: 0 }).count()).toBe(2);
  await expect(store.save(1, batch({ nodes: [newNode(3, 0)] }))).rejects.toThrow(/newer Waveport/);
});

test('the device database is read from IndexedDB once it is there, and old files go', async () => {
  const { db } = open();
  await db.catalog.put({ name: 'old.json', text: '' });
  await new CatalogFiles(db, async (name) => `text of ${name}`).fill(['devices-index.json', 'a.json']);
  const offline = new CatalogFiles(db, () => Promise.reject(new Error('offline')));
  expect(await Promise.all(['devices-index.json', 'a.json'].map((name) => offline.read(name)))).toEqual([
    'text of devices-index.json',
    'text of a.json',
  ]);
  await expect(offline.read('old.json')).rejects.toThrow('offline');
});

test('a row that a command waits for is there once it resolves, and one that is not taken rejects', async () => {
  const store = open();
  await store.db.open();
  await store.save(1, batch({ journal: [{ id: 1 }], awaited: true }));
  expect(await store.journal(1)).toEqual([{ id: 1 }]);

  const { put } = IDBObjectStore.prototype;
  // Like a full disk, a key that is added twice fails only after the commit was asked for.
  const full = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (row) {
    this.add(row);
    this.add(row);
    return put.call(this, row);
  });
  await expect(store.save(1, batch({ journal: [{ id: 2 }], awaited: true }))).rejects.toThrow();
  full.mockRestore();
  expect(await store.journal(1)).toEqual([{ id: 1 }]);
});
