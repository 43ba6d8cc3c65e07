import type { Catalog, DeviceDefinition, Fingerprint } from '../command-classes/framework/definition';
import { compareVersions } from './conditions';
import { ANY_PRODUCT, INDEX_FILE, type CatalogEntry, type CatalogIndex, type DefinitionSummary } from './entry';
import { resolveEntry, summaryOf, typicalSubject } from './resolve';
import { searchSummaries } from './search';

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
  readonly #files = new Map<string, Promise<unknown>>();
  #imported: CatalogEntry[] = [];

  constructor(private readonly source: CatalogSource) {}

  /** The name of every file of the database. */
  async files(): Promise<string[]> {
    const { shards, summaries } = await this.index();
    return [INDEX_FILE, ...shards.map(({ file }) => file), summaries];
  }

  index(): Promise<CatalogIndex> {
    return this.#read(INDEX_FILE);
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
    const index = await this.index();
    const shipped = await this.#read<DefinitionSummary[]>(index.summaries);
    return searchSummaries([...shipped, ...this.#imported.map(summaryOf)], query, index.manufacturers);
  }

  async #shard(manufacturerId: number): Promise<CatalogEntry[]> {
    const shard = (await this.index()).shards.find(({ manufacturerIds }) => manufacturerIds.includes(manufacturerId));
    return shard ? this.#read(shard.file) : [];
  }

  #read<T>(name: string): Promise<T> {
    let content = this.#files.get(name);
    if (!content) {
      content = this.source.read(name).then((text) => JSON.parse(text));
      this.#files.set(name, content);
      // A failure is the caller's to report; it must not be remembered, or a dropped connection would last for good.
      content.catch(() => this.#files.delete(name));
    }
    return content as Promise<T>;
  }
}
