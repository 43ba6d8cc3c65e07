/** Which of the granted ports to try. */
import type { Clock } from '../core/clock';
import { WaveportError } from '../core/errors';
import type { GrantedPort } from '../ports/port';
import { hasTwoPorts } from '../ports/usb';
import { EVERY_NETWORK } from '../store/database';
import type { Store } from '../store/store';
import { forgetAddresses } from './addresses';

const LAST_STICK = { kind: 'preference', id: 'stick' };

interface LastStick {
  identity: string;
  /** Tells the Z-Wave port of a stick that has two. */
  address?: string;
  homeId: number;
}

/** The port with this address comes first. */
export function preferring<P extends { address: string }>(address: string | undefined, ports: P[]): P[] {
  return ports.toSorted((a, b) => Number(b.address === address) - Number(a.address === address));
}

/** In order. An attempt with a home id fails on a stick that has another. */
export async function attemptsFor(
  store: Store,
  granted: GrantedPort[],
  index?: number,
): Promise<{ port: GrantedPort; homeId?: number }[]> {
  if (index !== undefined) {
    const chosen = granted[index];
    // The chooser shows a stick's two ports under one name, so the user can't know which to pick.
    const twins = granted.filter(
      (port) => port !== chosen && port.identity === chosen?.identity && hasTwoPorts(port.identity),
    );
    return chosen ? [chosen, ...twins].map((port) => ({ port })) : [];
  }
  const last = await store
    .records(EVERY_NETWORK)
    .get<LastStick>(LAST_STICK.kind, LAST_STICK.id)
    .catch(() => undefined);
  // Other ports may be other hardware, so they get our bytes only where the known stick is not there.
  const known = preferring(last?.address, granted).filter(({ identity }) => identity === last?.identity);
  // Only its network tells a stick from another with the same USB ids.
  const exact = known.length > 1 ? known.map((port) => ({ port, homeId: last?.homeId })) : [];
  return [...exact, ...(known.length > 0 ? known : granted).map((port) => ({ port }))];
}

/** For a port that did not answer like a stick: throws where it is a Zniffer. */
export async function refuseZniffer(port: GrantedPort, clock: Clock): Promise<void> {
  // Where this fails, the caller's own error still says enough.
  const found = await import('../zwave/zniffer/line')
    .then(({ isZniffer }) => isZniffer(port, clock))
    .catch(() => false);
  if (!found) return;
  throw new WaveportError(
    'not-a-stick',
    'This stick is a Zniffer, not a Z-Wave controller. Connect it on the Zniffer page, which is under Log viewer.',
  );
}

/** Storage that is full only costs the preference. */
export function rememberStick(store: Store, { identity, address }: GrantedPort, homeId: number): Promise<void> {
  const data: LastStick = { identity, address, homeId };
  return store
    .records(EVERY_NETWORK)
    .put({ ...LAST_STICK, data })
    .catch(() => {});
}

export async function forgetStick(store: Store, homeId: number): Promise<void> {
  await forgetAddresses(store, (known) => known.homeId === homeId);
  const records = store.records(EVERY_NETWORK);
  const last = await records.get<LastStick>(LAST_STICK.kind, LAST_STICK.id);
  if (last?.homeId === homeId) await records.delete(LAST_STICK.kind, LAST_STICK.id);
}
