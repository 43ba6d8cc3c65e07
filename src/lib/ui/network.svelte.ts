import { SvelteMap } from 'svelte/reactivity';
import type { Connection, JobState, Live, Patch } from '../session/types';
import { nodeLabel, type NetworkInfo, type NodeEvent, type NodeState } from '../zwave/network/state';
import { Emitter } from '../core/emitter';

/**
 * The page's copy of the network. A node is plain data that is replaced whole when it changes, so a report redraws
 * only what reads that node. Pages never write to it: they call the API, and the change comes back.
 */
class NetworkCopy {
  /** The worker has said which network is open, if any. */
  ready = $state(false);
  info = $state.raw<NetworkInfo>();
  readonly events = new Emitter<{ event: NodeEvent }>();

  readonly #nodes = new SvelteMap<number, NodeState>();
  readonly #topics = new SvelteMap<PropertyKey, unknown>();

  /** The worker's passing state. Reading a topic depends on that topic alone. */
  readonly live: Readonly<Partial<Live>> = new Proxy({}, { get: (_, topic) => this.#topics.get(topic) });

  readonly connection: Connection = $derived(this.live.connection ?? { state: 'idle' });
  /** The stick has another network than the open one. */
  readonly elsewhere: boolean = $derived(
    this.connection.homeId !== undefined && this.connection.homeId !== this.info?.homeId,
  );
  readonly connected: boolean = $derived(this.connection.state === 'connected' && !this.elsewhere);
  /** The open network is that of a running hub, which answers. */
  readonly viaHub: boolean = $derived(
    this.live.hub?.state === 'connected' && this.live.hub.homeId === this.info?.homeId,
  );
  readonly jobs: JobState[] = $derived(this.live.jobs ?? []);
  readonly ownNodeId: number | undefined = $derived(this.info?.stick.ownNodeId);

  /** Ascending. It changes only when a node comes or goes. */
  readonly ids: number[] = $derived([...this.#nodes.keys()].sort((a, b) => a - b));
  /** Every node, the controller too. It changes with each report. */
  readonly nodes: NodeState[] = $derived(this.ids.flatMap((id) => this.#nodes.get(id) ?? []));
  /** The same without the controller. */
  readonly devices: NodeState[] = $derived(this.nodes.filter(({ id }) => id !== this.ownNodeId));

  node(id: number): NodeState | undefined {
    return this.#nodes.get(id);
  }

  /** What to call a node, even one that is gone. */
  label(id: number): string {
    const node = this.node(id);
    if (id === this.ownNodeId) return node?.name || 'Controller';
    return node ? nodeLabel(node) : `Node ${id}`;
  }

  apply({ reset, info, nodes, removed, events, live }: Patch): void {
    if (reset) this.#nodes.clear();
    if (reset || info) this.info = info;
    // Removals go first, since a node that is replaced is in both lists.
    for (const id of removed) this.#nodes.delete(id);
    for (const node of nodes) this.#nodes.set(node.id, node);
    for (const [topic, state] of Object.entries(live)) this.#topics.set(topic, state);
    for (const event of events) this.events.emit('event', event);
    this.ready = true;
  }

  /** Shows what is stored until the worker's first patch takes its place. */
  preview({ info, nodes }: { info: NetworkInfo; nodes: NodeState[] }): void {
    if (this.ready) return;
    this.info = info;
    for (const node of nodes) this.#nodes.set(node.id, node);
  }

  /** The worker is gone, and its connection and jobs with it. The nodes stay on screen. */
  forgetLive(): void {
    this.#topics.clear();
    this.ready = true;
  }
}

export const network = new NetworkCopy();
