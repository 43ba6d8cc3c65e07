import type { Session } from '../../session/session';
import { EVERY_NETWORK } from '../../store/database';
import type { CatalogEntry } from '../../zwave/catalog/entry';

/** They are one record, so that an import is stored whole or not at all. */
export const RECORD = { kind: 'definitions', id: 'imported' };

export async function loadImported({ environment }: Session): Promise<CatalogEntry[]> {
  return (await environment.store.records(EVERY_NETWORK).get<CatalogEntry[]>(RECORD.kind, RECORD.id)) ?? [];
}

/** Before any node is looked up. */
export function useImportedDefinitions(session: Session): void {
  session.prepare(loadImported(session).then((entries) => session.environment.catalog.setImported(entries)));
}
