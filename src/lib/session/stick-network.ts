/** Finds what is stored for a stick that has just answered. */
import { Backups } from '../store/backups';
import { EVERY_NETWORK } from '../store/database';
import { hexId } from '../zwave/codec/bytes';
import type { Network } from '../zwave/network/state/network';
import { DEFAULT_SETTINGS } from '../zwave/network/state';
import { invalidInput, messageOf } from '../core/errors';
import type { StickInfo } from '../zwave/serial-api/types';
import type { Keys } from '../zwave/transport/types';
import type { Demo } from './environment';
import type { Session } from './session';

const started = new WeakSet<Demo>();

/**
 * A backup file can carry a home id between the demo and a real stick. Neither may take over what is stored for the other:
 * the demo would overwrite real keys and devices, and a real network would get the demo's keys, which are public.
 */
export async function makeWayFor(session: Session, homeId: number, demo: Demo | undefined): Promise<void> {
  const { store } = session.environment;
  const stored = await store.network(homeId);
  if (demo && stored && !stored.demo) throw realNetwork(homeId);
  if (!demo && stored?.demo) await erase(session, homeId);
  if (!demo || started.has(demo)) return;
  // The simulated house starts anew each time, so what an earlier one stored no longer describes it. That goes for the
  // networks that a reset or a join led it to as well, unless another tab is in one.
  await erase(session, homeId);
  for (const earlier of await store.networks()) {
    const release = earlier.demo && (await session.custody.hold(earlier.homeId, 0).catch(() => undefined));
    if (release) await erase(session, earlier.homeId).finally(release);
  }
  started.add(demo);
}

async function erase(session: Session, homeId: number): Promise<void> {
  await session.drop(homeId);
  await session.environment.store.forget(homeId);
}

/** Before a backup is written to the simulated stick. */
export async function refuseRealNetwork({ environment: { store } }: Session, homeId: number): Promise<void> {
  const stored = await store.network(homeId);
  if (stored ? !stored.demo : Object.keys((await store.keys(homeId)).keys).length > 0) throw realNetwork(homeId);
}

function realNetwork(homeId: number): Error {
  return invalidInput(
    `Home id ${hexId(homeId, 8)} belongs to a real network that is stored here, and the demo would overwrite it. Use the demo in a private window instead.`,
  );
}

/** Opens the stick's network, which the caller holds. */
export async function networkOf(session: Session, stick: StickInfo, demo: boolean): Promise<Network> {
  const lastUsed = session.environment.clock.now();
  const info = { homeId: stick.homeId, stick, settings: DEFAULT_SETTINGS, lastUsed, demo };
  const network = await session.show(stick.homeId, { info, nodes: [], lastJournalId: 0 });
  // The stick has another id in this network than it had, so what is stored under either is not theirs.
  if (network.ownNodeId !== stick.ownNodeId)
    for (const id of [network.ownNodeId, stick.ownNodeId]) network.removeNode(id);
  network.update({ stick, lastUsed, demo });
  return network;
}

/**
 * The network's keys, with those `given` stored first. Keys that were imported with no stick connected serve the next
 * real one. Those that full storage refuses are noted in `unstored`, so that they outlast a replug.
 */
export async function keysOf(session: Session, network: Network, given: Keys, unstored: Keys): Promise<Keys> {
  const { clock, store } = session.environment;
  const { homeId, demo } = network.info;
  const waiting = demo ? {} : (await store.keys(EVERY_NETWORK)).keys;
  const changes = { ...waiting, ...given };
  const stored = (await store.keys(homeId)).keys;
  try {
    if (Object.keys(changes).length > 0) await store.mergeKeys(homeId, changes, clock.now());
    if (Object.keys(waiting).length > 0) await store.clearKeys(EVERY_NETWORK);
  } catch (error) {
    Object.assign(unstored, changes);
    session.publisher.publish('storageError', messageOf(error));
  }
  session.publisher.bump('keysRevision');
  return { ...unstored, ...stored, ...changes };
}

/** Its node list can't be trusted until the restore has been finished or taken back. */
export async function isHalfRestored(session: Session, stick: StickInfo): Promise<boolean> {
  const note = await new Backups(session.environment.store, session.openNetwork?.info.demo === true)
    .note(stick)
    .catch(() => undefined);
  return (
    note?.verified === false && [note.wanted, note.previous].some(({ network }) => network.homeId === stick.homeId)
  );
}
