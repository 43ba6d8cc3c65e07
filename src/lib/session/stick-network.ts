/** Finds what is stored for a stick that has just answered. */
import { RestoreNotes } from '../store/restore-notes';
import { EVERY_NETWORK } from '../store/database';
import { hexId } from '../zwave/codec/bytes';
import type { Network } from '../zwave/network/state/network';
import { UNKNOWN_HOME_ID } from '../zwave/network/state/hints';
import { DEFAULT_SETTINGS, type NodeState } from '../zwave/network/state';
import { invalidInput, messageOf } from '../core/errors';
import type { StickInfo } from '../zwave/serial-api/types';
import type { Keys } from '../zwave/transport/types';
import type { Demo, Environment } from './environment';
import type { Networks } from './networks';
import type { Publisher } from './publisher';

interface Parts {
  environment: Environment;
  networks: Networks;
  publisher: Publisher;
}

const started = new WeakSet<Demo>();

/**
 * A backup file can carry a home id between the demo and a real stick. Neither may take over what is stored for the other:
 * the demo would overwrite real keys and devices, and a real network would get the demo's keys, which are public.
 */
export async function makeWayFor(parts: Parts, homeId: number, demo: Demo | undefined): Promise<void> {
  const { store } = parts.environment;
  const stored = await store.network(homeId);
  if (demo && stored && !stored.demo) throw realNetwork(homeId);
  if (!demo && stored?.demo) await erase(parts, homeId);
  if (!demo || started.has(demo)) return;
  // The simulated house starts anew each time, so what an earlier one stored no longer describes it. That goes for the
  // networks that a reset or a join led it to as well, unless another tab is in one.
  await erase(parts, homeId);
  for (const earlier of await store.networks()) {
    const release = earlier.demo && (await parts.networks.custody.hold(earlier.homeId, 0).catch(() => undefined));
    if (release) await erase(parts, earlier.homeId).finally(release);
  }
  started.add(demo);
}

async function erase(parts: Parts, homeId: number): Promise<void> {
  await parts.networks.drop(homeId);
  await parts.environment.store.forget(homeId);
}

/** Before a backup is written to the simulated stick. */
export async function refuseRealNetwork({ environment: { store } }: Parts, homeId: number): Promise<void> {
  const stored = await store.network(homeId);
  if (stored ? !stored.demo : Object.keys((await store.keys(homeId)).keys).length > 0) throw realNetwork(homeId);
}

function realNetwork(homeId: number): Error {
  return invalidInput(
    `Home id ${hexId(homeId, 8)} belongs to a real network that is stored here, and the demo would overwrite it. Use the demo in a private window instead.`,
  );
}

/** The devices of a hub's files that named no network, for a new stick that lists at least three in four of them. */
async function nodesAwaiting({ environment: { store } }: Parts, stick: StickInfo): Promise<NodeState[]> {
  const stored = await store.load(UNKNOWN_HOME_ID);
  if (!stored || (await store.network(stick.homeId))) return [];
  const devices = stored.nodes.filter(({ hint }) => hint);
  const listed = devices.filter(({ id }) => id !== stick.ownNodeId && stick.nodeIds.includes(id));
  return listed.length * 4 >= devices.length * 3 ? listed : [];
}

/** Opens the stick's network, which the caller holds. */
export async function networkOf(parts: Parts, stick: StickInfo, demo: boolean): Promise<Network> {
  const lastUsed = parts.environment.clock.now();
  const info = { homeId: stick.homeId, stick, settings: DEFAULT_SETTINGS, lastUsed, demo };
  const { networks } = parts;
  // A stick that comes back after an unplug doesn't take the pages away from a network that is being looked at.
  const back = networks.running?.info.homeId === stick.homeId ? networks.running : undefined;
  const nodes = back || demo ? [] : await nodesAwaiting(parts, stick);
  const network = back ?? (await networks.show(stick.homeId, { info, nodes, lastJournalId: 0 }));
  await networks.setRunning(network);
  for (const node of nodes) network.touch(node);
  // The stick has another id in this network than it had, so what is stored under either is not theirs.
  if (network.ownNodeId !== stick.ownNodeId)
    for (const id of [network.ownNodeId, stick.ownNodeId]) network.removeNode(id);
  network.update({ stick, lastUsed, demo });
  if (nodes.length > 0 && (await network.flush())) await erase(parts, UNKNOWN_HOME_ID);
  return network;
}

/**
 * The network's keys, with those `given` stored first. Keys that were imported with no stick connected serve the next
 * real one. Those that full storage refuses are noted in `unstored`, so that they outlast a replug.
 */
export async function keysOf(parts: Parts, network: Network, given: Keys, unstored: Keys): Promise<Keys> {
  const { clock, store } = parts.environment;
  const { homeId, demo } = network.info;
  const waiting = demo ? {} : (await store.keys(EVERY_NETWORK)).keys;
  const changes = { ...waiting, ...given };
  const stored = (await store.keys(homeId)).keys;
  try {
    if (Object.keys(changes).length > 0) await store.mergeKeys(homeId, changes, clock.now());
    if (Object.keys(waiting).length > 0) await store.clearKeys(EVERY_NETWORK);
  } catch (error) {
    Object.assign(unstored, changes);
    parts.publisher.publish('storageError', messageOf(error));
  }
  parts.publisher.bump('keysRevision');
  return { ...unstored, ...stored, ...changes };
}

/** Its node list can't be trusted until the restore has been finished or taken back. */
export async function isHalfRestored(parts: Parts, stick: StickInfo, demo: boolean): Promise<boolean> {
  const note = await new RestoreNotes(parts.environment.store, demo).note(stick).catch(() => undefined);
  return (
    note?.verified === false && [note.wanted, note.previous].some(({ network }) => network.homeId === stick.homeId)
  );
}
