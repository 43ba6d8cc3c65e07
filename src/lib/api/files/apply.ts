/** Stores what a file holds, in one transaction. The open network hears of it only once that has succeeded. */
import type { Contents } from '../../formats/import/contents';
import type { NetworkFile, WholeNetwork } from '../../formats/network-file/file';
import { withoutPowers } from '../../formats/network-file/powers';
import type { Of } from '../../store/database';
import type { Together } from '../../store/store';
import type { Network } from '../../zwave/network/state/network';
import { DEFAULT_SETTINGS, type JournalEntry } from '../../zwave/network/state';
import type { StoredRecord } from '../../zwave/network/state/store';
import type { Keys } from '../../zwave/transport/types';
import { importDefinitions } from '../definitions';
import { checkSettings } from '../networks';
import type { Session } from '../../session/session';
import { planImport, type Plan } from './plan';
import { newRecords, NO_CHANGES, save, smartStartRecords, withNames } from './save';
import type { ImportOptions } from './types';
import { giveTo, WAITING, type Waiting } from './waiting';

async function waitingRecords(
  { environment }: Session,
  plan: Plan,
  given: StoredRecord[],
): Promise<Of<StoredRecord>[]> {
  const records: Of<StoredRecord>[] = [];
  for (const homeId of new Set([plan.homeId, ...plan.otherHomeIds])) {
    const names = plan.names.filter((naming) => (naming.homeId ?? plan.homeId) === homeId);
    const settings = homeId === plan.homeId ? plan.settings : {};
    const entries = homeId === plan.homeId ? given : [];
    if (!names.length && !Object.keys(settings).length && !entries.length) continue;
    const before = await environment.store.records(homeId).get<Waiting>(WAITING.kind, WAITING.id);
    const data = withNames({ names: before?.names ?? {}, settings: { ...before?.settings, ...settings } }, names);
    const byId = new Map([...(before?.records ?? []), ...entries].map((record) => [record.id, record]));
    if (byId.size) data.records = [...byId.values()];
    records.push({ ...WAITING, homeId, data, ...(byId.size > 0 && { secret: true }) });
  }
  return records;
}

function batchOf({ info, nodes }: Network, { names, settings }: Waiting): Together['batch'] {
  return {
    ...NO_CHANGES,
    info: { ...info, settings: { ...info.settings, ...settings } },
    nodes: [...nodes.values()].flatMap((node) => (names[node.id] ? { ...node, ...names[node.id] } : [])),
  };
}

async function applyPlan(session: Session, plan: Plan, keys: Keys, given: StoredRecord[] = []): Promise<void> {
  const { network } = plan;
  const changes = withNames({ names: {}, settings: plan.settings }, plan.names);
  const records = await (network ? newRecords(session, plan.homeId, given) : waitingRecords(session, plan, given));
  await save(session, { records, batch: network && batchOf(network, changes) }, plan.keysHomeId, keys);
  if (network) giveTo(network, changes);
  if (given.length) session.publisher.bump('smartStartRevision');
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
  const removedNodeIds = (await store.load(info.homeId))?.nodes.map(({ id }) => id) ?? [];
  const journal = newEntries(await store.journal(info.homeId), whole.journal);
  const records = await newRecords(session, info.homeId, whole.records);
  await save(
    session,
    { batch: { info, nodes, removedNodeIds, journal, events, samples }, records },
    info.homeId,
    whole.keys,
  );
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
    const names = whole.nodes.map(({ id, name, room, shownAs }) => ({ nodeId: id, name, room, shownAs }));
    const plan = { network: connected, names, settings: {}, homeId, keysHomeId: homeId, otherHomeIds: [], notes: [] };
    return applyPlan(session, plan, whole.keys, whole.records);
  }

  // The open network would write its own state over the file's.
  const wasOpen = session.openNetwork?.info.homeId === homeId;
  if (session.networks.running?.info.homeId === homeId) await session.connector.disconnect();
  await session.drop(homeId);
  const lastUsed = connected ? Math.min(whole.info.lastUsed, connected.info.lastUsed - 1) : clock.now();
  try {
    await storeNetwork(session, { ...whole, info: { ...whole.info, lastUsed } });
  } catch (error) {
    if (wasOpen) await session.open(homeId);
    throw error;
  }
  if (!connected) await session.open(homeId);
  session.publisher.bump('networksRevision');
}

export function applyContents(session: Session, contents: Contents, options: ImportOptions): Promise<void> {
  const { network } = contents;
  if (network) return session.edit(() => applyNetwork(session, network, options), network.info.homeId);
  const definitions = Object.values(contents.definitions);
  if (definitions.length) return importDefinitions(session, definitions);
  // The plan is made again once the network is held, since another tab may have changed it.
  const records = smartStartRecords(Object.values(contents.smartStart));
  const apply = (): Promise<void> => applyPlan(session, planImport(session, contents, options), contents.keys, records);
  return planImport(session, contents, options).network ? session.edit(apply) : apply();
}
