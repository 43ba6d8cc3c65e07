/** Which of the granted ports to try. */
import { EVERY_NETWORK } from '../store/database';
import type { Store } from '../store/store';
import type { Port } from './environment';

const LAST_STICK = { kind: 'preference', id: 'stick' };

interface LastStick {
  identity: string;
  homeId: number;
}

/** In order. An attempt with a home id fails on a stick that has another. */
export async function attemptsFor(
  store: Store,
  granted: Port[],
  index?: number,
): Promise<{ port: Port; homeId?: number }[]> {
  if (index !== undefined) return granted.slice(index, index + 1).map((port) => ({ port }));
  const last = await store
    .records(EVERY_NETWORK)
    .get<LastStick>(LAST_STICK.kind, LAST_STICK.id)
    .catch(() => undefined);
  // Other ports may be other hardware, so they get our bytes only where the known stick is not there.
  const known = granted.filter(({ identity }) => identity === last?.identity);
  // Only its network tells a stick from another with the same USB ids.
  const exact = known.length > 1 ? known.map((port) => ({ port, homeId: last?.homeId })) : [];
  return [...exact, ...(known.length > 0 ? known : granted).map((port) => ({ port }))];
}

/** Storage that is full only costs the preference. */
export function rememberStick(store: Store, { identity }: Port, homeId: number): Promise<void> {
  const data: LastStick = { identity, homeId };
  return store
    .records(EVERY_NETWORK)
    .put({ ...LAST_STICK, data })
    .catch(() => {});
}

export async function forgetStick(store: Store, homeId: number): Promise<void> {
  const records = store.records(EVERY_NETWORK);
  const last = await records.get<LastStick>(LAST_STICK.kind, LAST_STICK.id);
  if (last?.homeId === homeId) await records.delete(LAST_STICK.kind, LAST_STICK.id);
}
