import { messageOf } from '../core/errors';
import { Database } from './database';
import { Store } from './store';

/**
 * The browser's database, or where that is refused or belongs to a newer version, one in memory: a visit needs a journal
 * and keys even where nothing can be kept.
 */
export async function openStore(browser?: ConstructorParameters<typeof Database>[0]): Promise<Store> {
  try {
    const db = new Database(browser);
    await db.open();
    return new Store(db);
  } catch (error) {
    const { IDBFactory, IDBKeyRange } = await import('fake-indexeddb');
    const cause = error instanceof Error && 'inner' in error && error.inner ? error.inner : error;
    return new Store(new Database({ indexedDB: new IDBFactory(), IDBKeyRange }), messageOf(cause));
  }
}
