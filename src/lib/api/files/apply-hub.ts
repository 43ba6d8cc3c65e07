/** Stores a hub's knowledge with the keys and names that came with it, in one transaction. */
import { EVERY_NETWORK } from '../../store/database';
import { DEMO_HOME_ID } from '../../zwave/codec/demo-home-id';
import { DEFAULT_SETTINGS, type NetworkInfo, type NodeState } from '../../zwave/network/state';
import { UNKNOWN_HOME_ID } from '../../zwave/network/state/hints';
import type { Network } from '../../zwave/network/state/network';
import type { Session } from '../../session/session';
import { checkSettings } from '../networks';
import { hintedNodes, type HubPlan } from './hub';
import { newRecords, NO_CHANGES, save, smartStartRecords, withNames } from './save';
import { giveTo, type Waiting } from './waiting';

const givenBy = ({ contents }: HubPlan): Waiting =>
  withNames({ names: {}, settings: checkSettings(contents.settings) }, Object.values(contents.names));

async function store(
  session: Session,
  plan: HubPlan,
  info: NetworkInfo,
  nodes: Iterable<NodeState>,
  removedNodeIds: number[] = [],
): Promise<void> {
  const { homeId, keys, smartStart } = plan.contents;
  const { names, settings } = givenBy(plan);
  const batch = {
    ...NO_CHANGES,
    removedNodeIds,
    info: { ...info, settings: { ...info.settings, ...settings } },
    nodes: Array.from(nodes, (node) => ({ ...node, ...names[node.id] })),
  };
  const records = await newRecords(session, homeId, smartStartRecords(Object.values(smartStart)));
  // The demo has its own keys, so those of a file that doesn't name it are for a real stick.
  const keysWait =
    homeId === UNKNOWN_HOME_ID || (info.demo && !plan.contents.hubs.some((hub) => hub.homeId === homeId));
  await save(session, { batch, records }, keysWait ? EVERY_NETWORK : homeId, keys);
  if (records.length) session.publisher.bump('smartStartRevision');
}

/** The pages and the driver go on with the same nodes, so these change in place. */
async function addToRunning(session: Session, network: Network, plan: HubPlan): Promise<void> {
  const { driver } = session.connector;
  const hinted = (): Map<number, NodeState> =>
    new Map(hintedNodes(network.nodes, plan, true).map((node) => [node.id, node]));
  await store(session, plan, network.info, new Map([...network.nodes, ...hinted()]).values());
  for (const id of hinted().keys()) {
    const node = network.node(id);
    const take = (): void => {
      // Its own interview may have got further meanwhile.
      const [now] = hintedNodes(network.nodes, { ...plan, nodes: plan.nodes.filter((each) => each.id === id) }, true);
      network.touch(now ? Object.assign(node, { nodeInfo: undefined }, now) : node);
      void network.lookUp(node);
    };
    if (driver?.network === network) await driver.interviewer.without(node, take);
    else take();
  }
  giveTo(network, givenBy(plan));
}

async function addToStored(session: Session, plan: HubPlan): Promise<void> {
  const { clock, store: database } = session.environment;
  const { homeId } = plan.contents;
  const connected = session.connector.driver?.network;
  const wasOpen = session.openNetwork?.info.homeId === homeId;
  // The open network would write its own state over the file's.
  await session.drop(homeId);
  try {
    const before = await database.load(homeId);
    const stored = plan.replaces ? undefined : before;
    const known = new Map(stored?.nodes.map((node) => [node.id, node]));
    const nodes = new Map([...known, ...hintedNodes(known, plan, false).map((node) => [node.id, node] as const)]);
    const stick = stored?.info.stick ?? plan.stick;
    const info: NetworkInfo = {
      homeId,
      settings: DEFAULT_SETTINGS,
      ...(homeId === UNKNOWN_HOME_ID && { name: `Network from ${plan.sources[0]}` }),
      ...(homeId === DEMO_HOME_ID && { demo: true }),
      ...stored?.info,
      stick: { ...stick, nodeIds: [...new Set([stick.ownNodeId, ...nodes.keys()])].sort((a, b) => a - b) },
      lastUsed: connected ? connected.info.lastUsed - 1 : clock.now(),
    };
    await store(session, plan, info, nodes.values(), plan.replaces ? before?.nodes.map(({ id }) => id) : []);
  } catch (error) {
    if (wasOpen) await session.open(homeId);
    throw error;
  }
  if (wasOpen || !connected) await session.open(homeId);
  session.publisher.bump('networksRevision');
}

export function applyHub(session: Session, plan: HubPlan): Promise<void> {
  const { homeId } = plan.contents;
  return session.edit(() => {
    const { running } = session.networks;
    return running?.info.homeId === homeId ? addToRunning(session, running, plan) : addToStored(session, plan);
  }, homeId);
}
