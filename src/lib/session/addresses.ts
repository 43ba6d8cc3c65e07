/** The sticks and hubs on the network that the user has reached before. None is contacted again unasked. */
import { EVERY_NETWORK } from '../store/database';
import type { Store } from '../store/store';

const KIND = 'network-address';

export interface KnownAddress {
  type: 'stick' | 'hub';
  address: string;
  homeId: number;
}

interface Stored extends KnownAddress {
  /** What followed the `?`, such as ESPHome's key. */
  query: string;
}

export async function knownAddresses(store: Store): Promise<KnownAddress[]> {
  const stored = await store.records(EVERY_NETWORK).list<Stored>(KIND);
  return stored.map(({ data: { type, address, homeId } }) => ({ type, address, homeId }));
}

export async function storedQuery(store: Store, address: string): Promise<string> {
  return (await store.records(EVERY_NETWORK).get<Stored>(KIND, address))?.query ?? '';
}

/** Storage that is full only costs the shortcut. */
export function rememberAddress(store: Store, data: Stored): Promise<void> {
  return store
    .records(EVERY_NETWORK)
    .put({ kind: KIND, id: data.address, data, secret: true })
    .catch(() => {});
}

export async function forgetAddresses(store: Store, matches: (known: KnownAddress) => boolean): Promise<void> {
  for (const { address } of (await knownAddresses(store)).filter(matches)) {
    await store.records(EVERY_NETWORK).delete(KIND, address);
  }
}
