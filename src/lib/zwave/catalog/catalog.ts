import type { Catalog, DeviceDefinition, Fingerprint } from '../command-classes/framework/definition';
import { unpack, type Packed } from './columns';
import { compareVersions } from './conditions';
import { ANY_PRODUCT, INDEX_FILE, type CatalogEntry, type CatalogIndex, type DefinitionSummary } from './entry';
import { resolveEntry, typicalSubject } from './resolve';

/** Gives the files that scripts/compile-devices.ts wrote. */
export interface CatalogSource {
  read(name: string): Promise<string>;
}

function covers({ firmware: [first, last] }: CatalogEntry, firmware: string | undefined): boolean {
  return firmware === undefined || (compareVersions(first, firmware) <= 0 && compareVersions(firmware, last) <= 0);
}

function bestMatch(entries: CatalogEntry[], device: Fingerprint, firmware?: string): CatalogEntry | undefined {
  const matching = entries.filter(
    (entry) =>
      entry.manufacturerId === device.manufacturerId &&
      entry.products.some(
        ([type, id]) => type === device.productType && (id === device.productId || id === ANY_PRODUCT),
      ) &&
      covers(entry, firmware),
  );
  return matching.find(({ preferred }) => preferred) ?? matching[0];
}

/** The shipped definitions, read a shard at a time as they are needed, and those that the user imported. */
export class DeviceCatalog implements Catalog {
  readonly #kept = new Map<string, Promise<unknown>>();
  #imported: CatalogEntry[] = [];

  constructor(private readonly source: CatalogSource) {}

  /** The name of every file of the database. */
  async files(): Promise<string[]> {
    return [INDEX_FILE, ...(await this.index()).shards.map(({ file }) => file)];
  }

  index(): Promise<CatalogIndex> {
    return this.#once(INDEX_FILE, async () => JSON.parse(await this.source.read(INDEX_FILE)));
  }

  setImported(definitions: CatalogEntry[]): void {
    this.#imported = definitions;
  }

  importedCount(): number {
    return this.#imported.length;
  }

  async lookup(fingerprint: Fingerprint, firmware?: string, borrowed?: string): Promise<DeviceDefinition | undefined> {
    const lent = borrowed === undefined ? undefined : await this.entry(borrowed);
    if (lent) return resolveEntry(lent, typicalSubject(lent, covers(lent, firmware) ? firmware : undefined));

    const find = (entries: CatalogEntry[]): CatalogEntry | undefined => bestMatch(entries, fingerprint, firmware);
    const shipped = find(await this.#shard(fingerprint.manufacturerId));
    const entry = find(this.#imported.filter(({ overrides }) => overrides)) ?? shipped ?? find(this.#imported);
    if (!entry) return undefined;

    const subject = { ...fingerprint, firmwareVersion: firmware };
    const definition = resolveEntry(entry, subject);
    // openHAB's definitions know nothing of our quirks, and the device still has them.
    if (shipped && entry.source === 'openhab')
      definition.quirks = { ...definition.quirks, ...resolveEntry(shipped, subject).quirks };
    definition.openhab ??= find(this.#imported.filter(({ openhab }) => openhab))?.openhab;
    return definition;
  }

  async manufacturerName(manufacturerId: number): Promise<string | undefined> {
    return (await this.index()).manufacturers[manufacturerId];
  }

  /** One definition by its id, such as `0x0086/zw100`; without a firmware, as it is for the newest. */
  async get(id: string, firmware?: string): Promise<DeviceDefinition | undefined> {
    const entry = await this.entry(id);
    return entry && resolveEntry(entry, typicalSubject(entry, firmware));
  }

  async entry(id: string): Promise<CatalogEntry | undefined> {
    const named = (entry: CatalogEntry): boolean => entry.id === id;
    return this.#imported.find(named) ?? (await this.#shard(parseInt(id, 16))).find(named);
  }

  /** By words, or by a fingerprint such as `0086:0002:0064`. An empty query gives every definition. */
  async search(query: string): Promise<DefinitionSummary[]> {
    const [{ shards, manufacturers }, { searchSummaries, sortedByName, summaryOf }] = await Promise.all([
      this.index(),
      import('./search'),
    ]);
    // Only the rows are kept, which take far less memory than the shards.
    const shipped = await this.#once('summaries', async () => {
      const rows = await Promise.all(shards.map(async ({ file }) => (await this.#entriesIn(file)).map(summaryOf)));
      return sortedByName(rows.flat());
    });
    return searchSummaries([...shipped, ...this.#imported.map(summaryOf)], query, manufacturers);
  }

  async #shard(manufacturerId: number): Promise<CatalogEntry[]> {
    const shard = (await this.index()).shards.find(({ manufacturerIds }) => manufacturerIds.includes(manufacturerId));
    return shard ? this.#once(shard.file, () => this.#entriesIn(shard.file)) : [];
  }

  async #entriesIn(file: string): Promise<CatalogEntry[]> {
    return unpack(JSON.parse(await this.source.read(file)) as Packed) as CatalogEntry[];
  }

  #once<T>(name: string, load: () => Promise<T>): Promise<T> {
    let content = this.#kept.get(name);
    if (!content) {
      content = load();
      this.#kept.set(name, content);
      // A failure is the caller's to report; it must not be remembered, or a dropped connection would last for good.
      content.catch(() => this.#kept.delete(name));
    }
    return content as Promise<T>;
  }
}
