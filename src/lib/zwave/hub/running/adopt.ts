import type { NodeState } from '../../network/state';
import type { Network } from '../../network/state/network';

const FINGERPRINT = ['manufacturerId', 'productType', 'productId'] as const;
/** What the user has set here, or what was found with the stick and a hub doesn't tell. */
const OURS = ['addedAt', 'queue', 'name', 'room', 'pollInterval', 'readBackDelay', 'borrowedDefinition'] as const;
const KEPT_UNLESS_TOLD = ['neighbours', 'stickRoute', 'priorityReturnRoutes', 'nodeInfo', 'lastSeen', 'dsk'] as const;

const some = (node: NodeState, names: readonly (keyof NodeState)[]): Partial<NodeState> =>
  Object.fromEntries(names.flatMap((name) => (node[name] === undefined ? [] : [[name, node[name]]])));

/** Puts the hub's view of a node in place of the stored one. Its history stays, unless the id has gone to another model. */
export function adopt(network: Network, fromHub: NodeState): NodeState {
  const stored = network.nodes.get(fromHub.id);
  const bothKnown = stored?.manufacturerId !== undefined && fromHub.manufacturerId !== undefined;
  const isAnother = bothKnown && FINGERPRINT.some((part) => stored[part] !== fromHub[part]);
  const node = stored && !isAnother ? stored : network.addNode(fromHub.id);

  if (node.manufacturerId !== undefined && fromHub.manufacturerId === undefined) {
    // The hub is interviewing it anew, and knows less than we do for now.
    Object.assign(node, some(fromHub, ['status', 'statistics']));
  } else {
    const merged = { ...some(node, KEPT_UNLESS_TOLD), ...fromHub, ...some(node, OURS) };
    for (const name of Object.keys(node)) delete node[name as keyof NodeState];
    Object.assign(node, merged);
  }
  network.touch(node);
  return node;
}
