import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { expect, onTestFinished, test } from 'vitest';
import { trimDexie } from './trim-dexie.ts';
import { trimJsQr } from './trim.ts';

const DEXIE = readFileSync('node_modules/dexie/dist/modern/dexie.mjs', 'utf8');

async function tableOf(code: string) {
  const folder = mkdtempSync(join(tmpdir(), 'waveport-dexie-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'dexie.mjs'), code.replace(/^\/\/# sourceMappingURL.*/m, ''));
  const { Dexie } = await import(pathToFileURL(join(folder, 'dexie.mjs')).href);
  const db = new Dexie('test', { indexedDB: new IDBFactory(), IDBKeyRange });
  db.version(1).stores({ rows: 'id' });
  await db.rows.bulkPut([1, 2, 3, 4].map((id) => ({ id })));
  return db.rows;
}

test('Dexie keeps what the store names, with what that calls, and loses the rest', async () => {
  const rows = await tableOf(
    trimDexie(DEXIE, 'rows.bulkPut(); rows.where().above().delete(); rows.update().toArray()'),
  );
  await rows.where('id').above(2).delete();
  await rows.update(1, { name: 'Hall' });
  expect(await rows.toArray()).toEqual([{ id: 1, name: 'Hall' }, { id: 2 }]);
  expect(rows.where('id').equalsIgnoreCase).toBeUndefined();
});

test('the build stops where the store uses what is left out, or a library has changed', () => {
  expect(() => trimDexie(DEXIE, 'liveQuery(() => rows.toArray())')).toThrow('leaves out');
  expect(() => trimDexie(DEXIE.replace('this.use(hooksMiddleware)', ''))).toThrow('has changed');
  expect(() => trimJsQr('')).toThrow('has changed');
});
