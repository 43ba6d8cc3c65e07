import type { CatalogEntry, DefinitionSummary } from '../zwave/catalog/entry';
import { summaryOf } from '../zwave/catalog/search';
import { EVERY_NETWORK } from '../store/database';
import type { DeviceDefinition } from '../zwave/command-classes/framework/definition';
import { invalidInput } from '../core/errors';
import { turnsByKey } from '../core/turns';
import { shortText, wholeNumber } from './input';
import { loadImported, RECORD } from './watchers/definitions';
import type { Session } from '../session/session';

declare module '../session/types' {
  interface Live {
    /** Rises when a definition is imported, removed or made to override. */
    definitionsRevision: number;
  }
}

export interface DatabaseEntry {
  definition: DeviceDefinition;
  summary: DefinitionSummary;
  dependsOnFirmware: boolean;
}

export interface DefinitionsApi {
  /** The database's release, and the number of shipped and imported definitions. */
  databaseInfo(): Promise<{ release: string; shipped: number; imported: number }>;
  /** By words, or by a fingerprint such as `0086:0002:0064`. */
  searchDefinitions(
    query: string,
    options?: { limit?: number; importedOnly?: boolean },
  ): Promise<{ total: number; rows: DefinitionSummary[] }>;
  /** One definition by its id; without a firmware, as it is for the newest. */
  databaseEntry(id: string, firmware?: string): Promise<DatabaseEntry | undefined>;
  /** Whether an imported definition is used in place of the shipped one. */
  overrideDefinition(id: string, overrides: boolean): Promise<void>;
  /** Removes these imported definitions, or all of them. */
  removeDefinitions(ids?: string[]): Promise<void>;
  /** Treats a node as another model; without an id, as itself again. Nothing is written to the device. */
  borrowDefinition(nodeId: number, id?: string): Promise<void>;
}

const inTurn = turnsByKey();

/** One at a time, since each starts from what the one before it stored. */
function updateImported(session: Session, change: (stored: CatalogEntry[]) => CatalogEntry[]): Promise<void> {
  return inTurn(session, async () => {
    const { environment, openNetwork: network } = session;
    const data = change(await loadImported(session));
    await environment.store.records(EVERY_NETWORK).put({ ...RECORD, data });
    environment.catalog.setImported(data);
    for (const node of network?.devices() ?? []) await network?.lookUp(node);
    session.publisher.bump('definitionsRevision');
  });
}

/** A definition replaces an earlier one with its id, and keeps the user's choice on overriding. */
export async function importDefinitions(session: Session, entries: CatalogEntry[]): Promise<void> {
  const { withKinds } = await import('../zwave/catalog/kinds');
  return updateImported(session, (stored) => {
    const earlier = new Map(stored.map((entry) => [entry.id, entry]));
    const added = entries.map((entry) => ({
      ...withKinds(entry),
      overrides: earlier.get(entry.id)?.overrides ?? entry.overrides,
    }));
    for (const { id } of added) earlier.delete(id);
    // Of two that match a device, the first is taken, and that should be the newer.
    return [...added, ...earlier.values()];
  });
}

export function definitionsApi(session: Session): DefinitionsApi {
  const { catalog } = session.environment;

  function requireImported(stored: CatalogEntry[], id: string): void {
    if (!stored.some((entry) => entry.id === id)) throw invalidInput(`There is no imported definition "${id}".`);
  }

  return {
    async databaseInfo() {
      const { release, count } = await catalog.index();
      return { release, shipped: count, imported: catalog.importedCount() };
    },
    async searchDefinitions(query, { limit = 50, importedOnly = false } = {}) {
      const found = await catalog.search(shortText(query, 'A search'));
      const rows = found.filter(({ source }) => !importedOnly || source !== 'zwave-js');
      return { total: rows.length, rows: rows.slice(0, wholeNumber(limit, 'The limit', 1, 100_000)) };
    },
    async databaseEntry(id, firmware) {
      const entry = await catalog.entry(String(id));
      const definition = await catalog.get(String(id), firmware);
      if (!entry || !definition) return undefined;
      return {
        definition,
        summary: summaryOf(entry),
        dependsOnFirmware: JSON.stringify(entry.endpoints).includes('firmwareVersion'),
      };
    },
    overrideDefinition: (id, overrides) =>
      updateImported(session, (stored) => {
        requireImported(stored, id);
        return stored.map((entry) => (entry.id === id ? { ...entry, overrides: overrides === true } : entry));
      }),
    removeDefinitions: (ids) =>
      updateImported(session, (stored) => {
        if (ids === undefined) return [];
        if (!Array.isArray(ids))
          throw invalidInput('Give a list of ids, or nothing to remove every imported definition.');
        for (const id of ids) requireImported(stored, id);
        return stored.filter(({ id }) => !ids.includes(id));
      }),
    async borrowDefinition(nodeId, id) {
      const { network } = session;
      const node = network.node(nodeId);
      if (node.manufacturerId === undefined) throw invalidInput(`Node ${nodeId} has not been identified yet.`);
      if (id !== undefined && !(await catalog.entry(String(id))))
        throw invalidInput(`The database has no definition "${id}".`);
      node.borrowedDefinition = id;
      await network.lookUp(node);
      network.touch(node);
      await network.flush();
    },
  };
}
