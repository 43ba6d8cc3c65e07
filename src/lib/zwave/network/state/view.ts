import type { ClassView } from '../../command-classes/framework/class';
import { valueId, type Endpoint } from '../../command-classes/framework/model';
import { homeOf } from './endpoints';
import type { Network } from './network';
import type { NodeState } from '.';

/** One class on one endpoint of one node. */
export interface Place {
  node: NodeState;
  endpoint: Endpoint;
  classId: number;
}

export function viewOf(network: Network, { node, endpoint, classId }: Place): ClassView {
  return {
    nodeId: node.id,
    ownNodeId: network.ownNodeId,
    endpoint,
    device: node,
    get version() {
      return endpoint.classes[classId]?.version ?? 1;
    },
    get facts() {
      const supported = endpoint.classes[classId];
      // One object throughout, so that a step that took it out before asking sees the answer.
      return supported ? (supported.facts ??= {}) : {};
    },
    get definition() {
      return network.definitionOf(node);
    },
    get quirks() {
      return network.quirksOf(node);
    },
    get now() {
      return network.clock.now();
    },
    value(key) {
      const home = homeOf(node, endpoint.index, classId, key, network.quirksOf(node));
      return node.values[valueId(home, classId, key)]?.value;
    },
  };
}
