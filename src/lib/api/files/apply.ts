/** Stores what a file holds, in one transaction. The open network hears of it only once that has succeeded. */
import type { Contents, Naming } from '../../formats/import/contents';
import type { NetworkFile, WholeNetwork } from '../../formats/network-file/file';
import { withoutPowers } from '../../formats/network-file/powers';
import type { Network } from '../../zwave/network/network';
import { DEFAULT_SETTINGS, type JournalEntry } from '../../zwave/network/state';
import type { StoredRecord } from '../../zwave/network/store';
import type { Keys } from '../../zwave/transport/types';
import { importDefinitions } from '../definitions';
import { checkSettings } from '../networks';
import type { Session } from '../session';
import { planImport, type Plan } from './plan';
import type { ImportOptions } from './types';
import { giveTo, WAITING, type Waiting } from './waiting';

const NO_CHANGES = { nodes: [], removedNodeIds: [], journal: [], events: [], samples: [] };

function withNames(waiting: Waiting, names: Naming[]): Waiting {
  for (const { nodeId, name, room } of names) {
    waiting.names[nodeId] = { ...waiting.names[nodeId], ...(name && { name }), ...(room && { room }) };
  }
  return waiting;
}

async function storeKeys({ environment: { store, clock } }: Session, homeId: number, keys: Keys): Promise<void> {
  if (Object.keys(keys).length) await store.mergeKeys(homeId, keys, clock.now());
}

/** The keys are stored by now; this hands them to a running driver and tells the page. */
async function announceKeys(session: Session, homeId: number, keys: Keys): Promise<void> {
  if (Object.keys(keys).length) await session.setKeys(keys, homeId);
}

function storeChanges({ environment }: Session, { info, nodes }: Network, { names, settings }: Waiting): Promise<void> {
  return environment.store.save(info.homeId, {
    ...NO_CHANGES,
    info: { ...info, settings: { ...info.settings, ...settings } },
    nodes: [...nodes.values()].flatMap((node) => (names[node.id] ? { ...node, ...names[node.id] } : [])),
  });
}

async function storeWaiting({ environment }: Session, plan: Plan): Promise<void> {
  for (const homeId of new Set([plan.homeId, ...plan.otherHomeIds])) {
    const names = plan.names.filter((naming) => (naming.homeId ?? plan.homeId) === homeId);
    const settings = homeId === plan.homeId ? plan.settings : {};
    if (!names.length && !Object.keys(settings).length) continue;
    const records = environment.store.records(homeId);
    const before = await records.get<Waiting>(WAITING.kind, WAITING.id);
    const data = withNames({ names: before?.names ?? {}, settings: { ...before?.settings, ...settings } }, names);
    await records.put({ ...WAITING, data });
  }
}

async function applyPlan(session: Session, plan: Plan, keys: Keys, records: StoredRecord[] = []): Promise<void> {
  const { store } = session.environment;
  const changes = withNames({ names: {}, settings: plan.settings }, plan.names);
  await store.atomically(async () => {
    await storeKeys(session, plan.keysHomeId, keys);
    await (plan.network ? storeChanges(session, plan.network, changes) : storeWaiting(session, plan));
    for (const record of records) await store.records(plan.homeId).put(record);
  });
  if (plan.network) giveTo(plan.network, changes);
  await announceKeys(session, plan.keysHomeId, keys);
}

/** Two laptops number their entries apart, so an entry is known by its time and words. Ours keep their ids. */
function newEntries(ours: JournalEntry[], theirs: JournalEntry[]): JournalEntry[] {
  const identity = ({ at, nodeId, what }: JournalEntry): string => `${at}/${nodeId}/${what}`;
  const known = new Set(ours.map(identity));
  const lastId = ours[0]?.id;
  const added = theirs.filter((entry) => !known.has(identity(entry)));
  return lastId === undefined ? added : added.map((entry, at) => ({ ...entry, id: lastId + at + 1 }));
}

async function storeNetwork(session: Session, whole: WholeNetwork): Promise<void> {
  const { store } = session.environment;
  const { info, nodes, events, samples } = whole;
  await store.atomically(async () => {
    const removedNodeIds = (await store.load(info.homeId))?.nodes.map(({ id }) => id) ?? [];
    const journal = newEntries(await store.journal(info.homeId), whole.journal);
    await store.save(info.homeId, { info, nodes, removedNodeIds, journal, events, samples });
    for (const record of whole.records) await store.records(info.homeId).put(record);
    await storeKeys(session, info.homeId, whole.keys);
  });
}

async function applyNetwork(
  session: Session,
  file: NetworkFile,
  { passphrase, trusted }: ImportOptions,
): Promise<void> {
  const { clock, files } = session.environment;
  const opened = await files.openNetworkFile(file, passphrase);
  const whole = trusted === true ? opened : withoutPowers(opened);
  const { homeId, settings } = whole.info;
  // A setting that only a later version knows is kept, and is nothing that this one acts on.
  checkSettings(
    Object.fromEntries(Object.entries(settings).filter(([name]) => name in DEFAULT_SETTINGS || name === 'healHour')),
  );

  const connected = session.connector.driver?.network;
  if (connected?.info.homeId === homeId) {
    const names = whole.nodes.map(({ id, name, room }) => ({ nodeId: id, name, room }));
    const plan = { network: connected, names, settings: {}, homeId, keysHomeId: homeId, otherHomeIds: [], notes: [] };
    return applyPlan(session, plan, whole.keys, whole.records);
  }

  // The open network would write its own state over the file's.
  const wasOpen = session.openNetwork?.info.homeId === homeId;
  if (wasOpen) await session.close();
  const lastUsed = connected ? Math.min(whole.info.lastUsed, connected.info.lastUsed - 1) : clock.now();
  try {
    await storeNetwork(session, { ...whole, info: { ...whole.info, lastUsed } });
  } catch (error) {
    if (wasOpen) await session.open(homeId);
    throw error;
  }
  if (!connected) await session.open(homeId);
  session.publisher.bump('networksRevision');
  await announceKeys(session, homeId, whole.keys);
}

export function applyContents(session: Session, contents: Contents, options: ImportOptions): Promise<void> {
  if (contents.network) return applyNetwork(session, contents.network, options);
  const definitions = Object.values(contents.definitions);
  if (definitions.length) return importDefinitions(session, definitions);
  return applyPlan(session, planImport(session, contents, options), contents.keys);
}
