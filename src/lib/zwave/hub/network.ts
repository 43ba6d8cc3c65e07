/** From what one or several hubs' files know of a network to its nodes, and their place beside what is known already. */
import type { Catalog } from '../command-classes/framework/definition';
import { fingerprintOf, type NodeState } from '../network/state';
import { isSameKind } from '../network/state/hints';
import type { StickInfo } from '../serial-api/types';
import { definitionFor, nodeFromHub } from './convert';
import { defined } from './loose';
import type { HubNetwork } from './model';

const USUAL_OWN_ID = 1;
const STATIC_CONTROLLER = 2;
/** What every stick can send in one frame. */
const LEAST_PAYLOAD = 46;

export interface HubKnowledge {
  nodes: NodeState[];
  /** As far as the files tell. The rest is blank until the stick is connected. */
  stick: StickInfo;
}

function ownNodeIdOf(hubs: HubNetwork[]): number {
  const stated = hubs.find(({ stick }) => stick?.ownNodeId)?.stick?.ownNodeId;
  const nodes = hubs.flatMap(({ nodes }) => nodes).sort((a, b) => a.id - b.id);
  // A hub never interviews its own stick.
  const own = nodes.find(({ facts, values }) => facts.protocol?.basicClass === STATIC_CONTROLLER && !values.length);
  return stated ?? own?.id ?? USUAL_OWN_ID;
}

/** Whether two states of one node id are of different devices, as far as both can tell. */
export function areDifferent(one: NodeState, other: NodeState): boolean {
  const fingerprints = [one, other].map(fingerprintOf);
  if (fingerprints.every(Boolean)) return fingerprints[0] !== fingerprints[1];
  return !!one.protocol && !!other.protocol && !isSameKind(one.protocol, other.protocol);
}

/** One that says what the device is goes before one that doesn't, and then the later. */
function better(one: NodeState, other: NodeState): [better: NodeState, worse: NodeState] {
  const lead = Number(!!fingerprintOf(one)) - Number(!!fingerprintOf(other));
  return (lead || (one.hint?.at ?? 0) - (other.hint?.at ?? 0)) > 0 ? [one, other] : [other, one];
}

/** A cache has no routes, for example, and a stick's backup nothing else. */
function joined(one: NodeState, other: NodeState): NodeState {
  const [node, rest] = better(one, other);
  if (areDifferent(node, rest)) return node;
  const { protocol, neighbours, stickRoute, priorityReturnRoutes, dsk, security } = rest;
  const statistics = node.statistics.sent || !rest.statistics.sent ? node.statistics : rest.statistics;
  return { ...defined({ protocol, neighbours, stickRoute, priorityReturnRoutes, dsk, security }), ...node, statistics };
}

export async function knowledgeOf(
  hubs: HubNetwork[],
  { homeId, catalog, now }: { homeId: number; catalog: Catalog; now: number },
): Promise<HubKnowledge> {
  const ownNodeId = ownNodeIdOf(hubs);
  const byId = new Map<number, NodeState>();
  for (const { source, at = now, nodes } of hubs) {
    for (const hub of nodes) {
      // Without the database a device is still shown, under the name that the hub gives it.
      const definition = await definitionFor(hub, catalog).catch(() => undefined);
      const node = await nodeFromHub(hub, { source, at: Math.min(at, now), ownNodeId, definition });
      if (node.manufacturerId !== undefined)
        node.manufacturer ??= await catalog.manufacturerName(node.manufacturerId).catch(() => undefined);
      const known = byId.get(node.id);
      byId.set(node.id, known ? joined(known, node) : node);
    }
  }

  const own = byId.get(ownNodeId);
  if (own) Object.assign(own, { stage: 'complete', values: {}, hint: undefined });
  const stick: StickInfo = {
    manufacturerId: own?.manufacturerId ?? 0,
    productType: own?.productType ?? 0,
    productId: own?.productId ?? 0,
    firmware: own?.firmware ?? '',
    library: '',
    libraryType: 0,
    primary: true,
    suc: false,
    sisPresent: false,
    longRange: false,
    functions: [],
    setupCommands: [],
    maxPayload: LEAST_PAYLOAD,
    ...Object.assign({}, ...hubs.map(({ stick }) => stick)),
    homeId,
    ownNodeId,
    nodeIds: [...new Set([ownNodeId, ...byId.keys()])].sort((a, b) => a - b),
  };
  return { nodes: [...byId.values()].sort((a, b) => a.id - b.id), stick };
}

/**
 * What a known node becomes with a hub's knowledge of it. Undefined where it stays as it is: what a device has told us
 * itself is never replaced. `connected`: its stick has just said what kind of node it is.
 */
export function withHints(known: NodeState, hinted: NodeState, connected: boolean): NodeState | undefined {
  const isOwnWord = known.hint ? known.hint.confirming : (fingerprintOf(known) ?? known.security) !== undefined;
  if (isOwnWord || !hinted.hint || (connected && areDifferent(known, hinted))) return undefined;
  const { name, room, shownAs, addedAt, includedAt, awaitsSetUp, queue, keyProblem } = known;
  const { borrowedDefinition, pollInterval, readBackDelay, status, statistics, protocol, lastSeen } = known;
  const ours = { name, room, shownAs, addedAt, includedAt, awaitsSetUp, queue, keyProblem };
  return {
    ...(known.hint ? joined(known, hinted) : hinted),
    ...defined({ ...ours, borrowedDefinition, pollInterval, readBackDelay }),
    ...(connected && defined({ status, statistics, protocol, lastSeen })),
  };
}
