/** What the first release (2f9b23f) stored and offered. That commit wrote the fixture, with its own answers beside it. */
import { existsSync, readFileSync } from 'node:fs';
import Dexie from 'dexie';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { expect, test } from 'vitest';
import { startApp } from './support/app';

const released = JSON.parse(readFileSync(new URL('fixtures/database-schema-1.json', import.meta.url), 'utf8'));

test('its database opens whole, and gives the answers that it gave', async () => {
  const indexedDB = new IDBFactory();
  const db = new Dexie('waveport', { indexedDB, IDBKeyRange });
  db.version(1).stores(released.schema);
  for (const [name, rows] of Object.entries(released.tables)) await db.table(name).bulkAdd(rows);
  db.close();

  const { api, waveport, store, clock } = startApp({ indexedDB });
  expect({
    snapshot: await api.snapshot(),
    journal: await api.journal(),
    events: await api.events(4),
    history: await api.history(2, '0-38-level'),
    checkUps: await api.checkUps(),
  }).toMatchObject(released.answers);
  expect((await api.node(5)).queue).toHaveLength(1);
  expect((await waveport.devices()).map(({ kind }) => kind)).toEqual(['light', 'lock', 'sensor', 'sensor']);
  for (const [name, rows] of Object.entries(released.tables))
    expect(await clock.hold(store.db.table(name).toArray()), name).toMatchObject(rows);
  expect(await api.checkUpReport(released.answers.checkUps[0].id)).toContain('Lamp');
});

test('each member of window.zwave is still there', () => {
  expect(Object.keys(startApp().raw)).toEqual(expect.arrayContaining(released.members));
});

test('each route is still there', () => {
  const routes =
    `. associations check-up compare/[[id]] controller database/[...id] devices devices/[id]/[[tab]] files heal
    inclusion/[[tab]] instruments/[[tab]]/[[id]] journal keys log map/[[id]] openhab settings traffic`.split(/\s+/);
  expect(routes.filter((route) => !existsSync(`src/routes/${route}/+page.svelte`))).toEqual([]);
});
