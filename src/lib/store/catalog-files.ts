import type { CatalogSource } from '../zwave/catalog/catalog';
import { INDEX_FILE } from '../zwave/catalog/entry';
import type { Database } from './database';

/** The device database's files, kept in IndexedDB. All but the index have their content's hash in their name. */
export class CatalogFiles implements CatalogSource {
  constructor(
    private readonly db: Database,
    private readonly download: (name: string) => Promise<string>,
  ) {}

  async read(name: string): Promise<string> {
    // Storage that is full or refused must not cost the devices their names.
    const kept = (): Promise<string | undefined> =>
      this.db.catalog.get(name).then(
        (row) => row?.text,
        () => undefined,
      );
    const known = name === INDEX_FILE ? undefined : await kept();
    if (known !== undefined) return known;
    try {
      const text = await this.download(name);
      this.db.catalog.put({ name, text }).catch(() => {});
      return text;
    } catch (error) {
      const text = await kept();
      if (text === undefined) throw error;
      return text;
    }
  }

  /** Stores every file of this version, one at a time, and then drops those of earlier ones. */
  async fill(names: readonly string[]): Promise<void> {
    const stored = new Set(await this.db.catalog.toCollection().primaryKeys());
    for (const name of names) {
      if (!stored.delete(name)) await this.db.catalog.put({ name, text: await this.download(name) });
    }
    await this.db.catalog.bulkDelete([...stored]);
  }
}
