import { linksOf, type NetworkLink } from '../../zwave/network/workflows/associations/links';
import type { NodeState } from '../../zwave/network/state';
import { definitions } from '../database/definitions.svelte';
import { network } from '../network.svelte';

/** None until the definition is in, since it says which groups are lifelines. */
export function linksFrom(node: NodeState): NetworkLink[] {
  if (network.ownNodeId === undefined || !definitions.ready(node)) return [];
  return linksOf(node, definitions.of(node), network.ownNodeId, (id) => network.node(id));
}
