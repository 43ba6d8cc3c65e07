import { WaveportError } from '../../../core/errors';
import type { NodeState } from '../state';
import type { Network } from '../state/network';
import type { Request, Scheduler } from './scheduler';

/** Runs a use of the radio, such as one of the stick's own functions, as a transmission to `node`. */
export type InTurn = <T>(node: NodeState, request: Omit<Request, 'nodeId'>, task: () => Promise<T>) => Promise<T>;

export function turnsOfNodes(network: Network, scheduler: Scheduler): InTurn {
  return (node, request, task) =>
    scheduler.run({ ...request, nodeId: node.id }, () => {
      // Its id may have gone to another device while this waited.
      if (network.nodes.get(node.id) !== node)
        throw new WaveportError('cancelled', `Node ${node.id} has left the network.`);
      return task();
    });
}
