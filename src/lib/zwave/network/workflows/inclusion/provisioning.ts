/** The SmartStart list: devices that are let in as soon as they ask. */
import type { Fingerprint } from '../../../command-classes/framework/definition';
import type { SecurityClass } from '../../../command-classes/framework/model';
import type { Records, StoredRecord } from '../../state/store';
import { maskedDsk, parseDsk } from './dsk';

export interface ProvisioningEntry {
  /** It holds the PIN. */
  dsk: string;
  enabled: boolean;
  protocol: 'classic' | 'long-range';
  /** The classes to grant; left out, all that the device asks for. */
  classes?: SecurityClass[];
  /** What its QR code says; undefined where it came as a bare DSK. */
  supportsLongRange?: boolean;
  fingerprint?: Fingerprint;
  name?: string;
  room?: string;
  /** Why the last attempt failed, and how many have in a row. */
  problem?: string;
  failures?: number;
}

const KIND = 'provisioning';

/** An entry's id is its DSK with the PIN hidden, which is also what its node keeps as `dsk`. */
export const idOf = ({ dsk }: Pick<ProvisioningEntry, 'dsk'>): string => maskedDsk(parseDsk(dsk));

export async function listProvisioned(records: Records): Promise<ProvisioningEntry[]> {
  return (await records.list<ProvisioningEntry>(KIND)).map(({ data }) => data);
}

export function findProvisioned(records: Records, id: string): Promise<ProvisioningEntry | undefined> {
  return records.get<ProvisioningEntry>(KIND, id);
}

export const recordOf = (entry: ProvisioningEntry): StoredRecord => ({
  kind: KIND,
  id: idOf(entry),
  data: entry,
  secret: true,
});

export function saveProvisioned(records: Records, entry: ProvisioningEntry): Promise<void> {
  return records.put(recordOf(entry));
}

export function removeProvisioned(records: Records, id: string): Promise<void> {
  return records.delete(KIND, id);
}
