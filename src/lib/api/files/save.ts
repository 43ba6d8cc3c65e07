/** What every kind of import needs in order to store its part. */
import type { Naming } from '../../formats/import/contents';
import type { Of } from '../../store/database';
import type { Together } from '../../store/store';
import type { StoredRecord } from '../../zwave/network/state/store';
import { recordOf, type ProvisioningEntry } from '../../zwave/network/workflows/inclusion/provisioning';
import type { Keys } from '../../zwave/transport/types';
import type { Session } from '../../session/session';
import type { Waiting } from './waiting';

export const NO_CHANGES = { nodes: [], removedNodeIds: [], journal: [], events: [], samples: [] };

export function withNames(waiting: Waiting, names: Naming[]): Waiting {
  for (const { nodeId, name, room, shownAs } of names) {
    waiting.names[nodeId] = {
      ...waiting.names[nodeId],
      ...(name && { name }),
      ...(room && { room }),
      ...(shownAs && { shownAs }),
    };
  }
  return waiting;
}

/** A secret that is stored here, such as a stick's backup, may exist nowhere else, so no file replaces it. */
export async function newRecords(
  { environment }: Session,
  homeId: number,
  records: StoredRecord[],
): Promise<Of<StoredRecord>[]> {
  const secrets = records.length ? (await environment.store.allRecords(homeId)).filter(({ secret }) => secret) : [];
  return records
    .filter((record) => !secrets.some(({ kind, id }) => kind === record.kind && id === record.id))
    .map((record) => ({ ...record, homeId }));
}

export async function save(
  session: Session,
  together: Omit<Together, 'keys'>,
  homeId: number,
  keys: Keys,
): Promise<void> {
  const { clock, store } = session.environment;
  const hasKeys = Object.keys(keys).length > 0;
  await store.saveTogether({ ...together, keys: hasKeys ? { homeId, keys } : undefined }, clock.now());
  // They are stored by now; this hands them to a running driver and tells the page.
  if (hasKeys) await session.setKeys(keys, homeId);
}

export const smartStartRecords = (entries: ProvisioningEntry[]): StoredRecord[] => entries.map(recordOf);
