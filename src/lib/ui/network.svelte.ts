import { SvelteMap } from 'svelte/reactivity';
import { nodeLabel, type NetworkInfo, type NodeState } from '../zwave/network/state';

/**
 * The page's copy of the network. A node is plain data that is replaced whole when it changes, so a report redraws
 * only what reads that node. Pages never write to it: they call the API, and the change comes back.
 */
class NetworkCopy {
  info = $state.raw<NetworkInfo>();
  connected = $state(false);
  readonly #nodes = new SvelteMap<number, NodeState>();

  /** Ascending. It changes only when a node comes or goes. */
  readonly ids: number[] = $derived([...this.#nodes.keys()].sort((a, b) => a - b));
  /** Every node, the controller too. It changes with each report. */
  readonly nodes: NodeState[] = $derived(this.ids.flatMap((id) => this.#nodes.get(id) ?? []));

  get ownNodeId(): number | undefined {
    return this.info?.stick.ownNodeId;
  }

  node(id: number): NodeState | undefined {
    return this.#nodes.get(id);
  }

  /** What to call a node, even one that is gone. */
  label(id: number): string {
    const node = this.node(id);
    if (id === this.ownNodeId) return node?.name || 'Controller';
    return node ? nodeLabel(node) : `Node ${id}`;
  }
}

export const network = new NetworkCopy();
