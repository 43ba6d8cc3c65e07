/** Which network a hub's files are of, and what they add to it. */
import type { Contents } from '../../formats/import/contents';
import { hexId } from '../../zwave/codec/bytes';
import type { HubNetwork } from '../../zwave/hub/model';
import { areDifferent, knowledgeOf, withHints, type HubKnowledge } from '../../zwave/hub/network';
import { fingerprintOf, isSleeper, type NodeState } from '../../zwave/network/state';
import { UNKNOWN_HOME_ID } from '../../zwave/network/state/hints';
import type { Network } from '../../zwave/network/state/network';
import type { Session } from '../../session/session';
import type { HubPreview, ImportOptions } from './types';

export interface HubPlan extends HubKnowledge {
  /** The files' contents, with the network that they are of, and without the names of devices that are gone. */
  contents: Contents & { homeId: number };
  sources: string[];
  /** What is stored under this home id is of another house, and goes. */
  replaces: boolean;
}

/** A hub's folder may hold the cache of an earlier stick too. */
function statedHomeId({ homeId, hubs, names }: Contents, open: Network | undefined): number | undefined {
  const latestFirst = hubs.toSorted((a, b) => (b.at ?? 0) - (a.at ?? 0)).flatMap((hub) => hub.homeId ?? []);
  const named = [...new Set(Object.values(names).flatMap((naming) => naming.homeId ?? []))];
  const candidates = latestFirst.length ? latestFirst : named;
  const chosen = candidates.find((id) => id === open?.info.homeId) ?? candidates.find((id) => id === homeId);
  return chosen ?? latestFirst[0] ?? homeId ?? (named.length === 1 ? named[0] : undefined);
}

/** Files that name no network are the open one's where at least half of their devices can be its own. */
function fits({ info, nodes: known }: Network, { nodes, stick }: HubKnowledge): boolean {
  const devices = nodes.filter(({ id }) => id !== stick.ownNodeId);
  const agree = devices.filter((node) => {
    const ours = known.get(node.id);
    return ours ? !areDifferent(ours, node) : info.homeId === UNKNOWN_HOME_ID;
  });
  return info.homeId === UNKNOWN_HOME_ID ? agree.length === devices.length : agree.length * 2 >= devices.length;
}

const isOf = (homeId: number | undefined) => (hub: HubNetwork) => (hub.homeId ?? homeId) === homeId;

/** Undefined where the files hold no hub's knowledge. */
export async function planHub(
  session: Session,
  given: Contents,
  { forLater }: ImportOptions,
): Promise<HubPlan | undefined> {
  if (!given.hubs.length) return undefined;
  const { catalog, clock, store } = session.environment;
  const open = session.openNetwork;
  const stated = statedHomeId(given, open);
  const hubs = given.hubs.filter(isOf(stated));
  const knowledge = await knowledgeOf(hubs, { homeId: stated ?? UNKNOWN_HOME_ID, catalog, now: clock.now() });
  // A demo that has ended is not what the user's own files are about.
  const isOpenOnes = open && !forLater && (session.openDriver || !open.info.demo) && fits(open, knowledge);
  const homeId = stated ?? (isOpenOnes ? open.info.homeId : UNKNOWN_HOME_ID);
  const replaces = homeId === UNKNOWN_HOME_ID && !isOpenOnes;

  const notes = [...given.notes];
  const others = new Set(given.hubs.filter((hub) => !hubs.includes(hub)).map((hub) => hexId(hub.homeId ?? 0, 8)));
  if (others.size) notes.push(`The devices of another network, ${[...others].join(' and ')}, are left out.`);
  if (homeId === UNKNOWN_HOME_ID)
    notes.push(
      "These files don't say which network they are of. The next new stick with these node ids takes them over.",
    );
  if (replaces && (await store.network(homeId)))
    notes.push('They replace the network that was imported without a home id before.');

  const inUse = [open, session.networks.running].find((network) => network?.info.homeId === homeId);
  const known = replaces ? [] : inUse ? [...inUse.nodes.values()] : ((await store.load(homeId))?.nodes ?? []);
  const own = new Map(known.filter(({ hint }) => !hint).map((node) => [node.id, node]));
  const gone = knowledge.nodes.filter((node) => areDifferent(own.get(node.id) ?? node, node)).map(({ id }) => id);
  if (gone.length) notes.push(`Left out, since another device has its id now: node ${gone.join(', ')}.`);
  const names = Object.entries(given.names).filter(
    ([, naming]) => (naming.homeId ?? homeId) === homeId && !gone.includes(naming.nodeId),
  );

  return {
    nodes: knowledge.nodes.filter(({ id }) => !gone.includes(id)),
    stick: { ...knowledge.stick, homeId },
    contents: { ...given, homeId, notes, names: Object.fromEntries(names) },
    sources: [...new Set(hubs.map(({ source }) => source))],
    replaces,
  };
}

/** The nodes that are new or changed. With its stick connected, a network has only the nodes that the stick lists. */
export function hintedNodes(
  known: ReadonlyMap<number, NodeState>,
  { nodes }: HubPlan,
  connected: boolean,
): NodeState[] {
  return nodes.flatMap((node) => {
    const ours = known.get(node.id);
    return (ours ? withHints(ours, node, connected) : !connected && node) || [];
  });
}

export function hubPreview(session: Session, { nodes, stick, sources }: HubPlan): HubPreview {
  const devices = nodes.filter(({ id }) => id !== stick.ownNodeId);
  return {
    sources,
    at: Math.max(0, ...devices.map(({ hint }) => hint?.at ?? 0)) || undefined,
    devices: devices.length,
    products: devices.filter(fingerprintOf).length,
    sleepers: devices.filter(isSleeper).length,
    opens: !session.connector.driver || session.openNetwork?.info.homeId === stick.homeId,
  };
}
