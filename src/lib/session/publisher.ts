import type { Network } from '../zwave/network/state/network';
import type { NodeEvent, NodeState } from '../zwave/network/state';
import type { Clock } from '../core/clock';
import type { Live, Patch } from './types';

const BATCH_MS = 40;
/** Keeps the page's work for one patch well under a long task. */
const NODES_PER_PATCH = 40;
/** A page with nothing on it yet draws a full classic network sooner from one patch than from six. */
const NODES_IN_FIRST_PATCH = 240;

type Revision = { [K in keyof Live]: K extends `${string}Revision` ? K : never }[keyof Live];

/** Sends changes to the page in batches. */
export class Publisher {
  readonly live: Partial<Live> = {};
  readonly #subscribers = new Set<(patch: Patch) => void>();
  readonly #nodes = new Set<NodeState>();
  #pending = emptyPatch();
  #network?: Network;
  #stopFollowing: (() => void)[] = [];
  #cancelTimer?: () => void;

  constructor(private readonly clock: Clock) {}

  subscribe(subscriber: (patch: Patch) => void): () => void {
    this.#subscribers.add(subscriber);
    this.#pending.live = { ...this.live };
    this.#reset();
    this.flush();
    return () => void this.#subscribers.delete(subscriber);
  }

  follow(network: Network | undefined): void {
    for (const stop of this.#stopFollowing.splice(0)) stop();
    this.#network = network;
    this.#reset();
    if (!network) return;
    const { events } = network;
    this.#stopFollowing = [
      events.on('info', (info) => this.#change(() => (this.#pending.info = info))),
      events.on('node', (node) => this.#change(() => this.#nodes.add(node))),
      events.on('removed', (id) => this.#change(() => this.#pending.removed.push(id))),
      events.on('event', (event: NodeEvent) => this.#change(() => this.#pending.events.push(event))),
      events.on('journal', () => this.bump('journalRevision')),
      events.on('storage', (error) => error !== this.live.storageError && this.publish('storageError', error)),
    ];
  }

  publish<K extends keyof Live>(topic: K, state: Live[K]): void {
    this.live[topic] = state;
    this.#change(() => (this.#pending.live[topic] = state));
  }

  bump(topic: Revision): void {
    this.publish(topic, (this.live[topic] ?? 0) + 1);
  }

  /** Sends what is waiting now. */
  flush(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    const patch = this.#pending;
    this.#pending = emptyPatch();
    for (const node of this.#nodes) {
      if (patch.nodes.length === (patch.reset ? NODES_IN_FIRST_PATCH : NODES_PER_PATCH)) break;
      this.#nodes.delete(node);
      // The interview's notes to itself are most of a node's size while it runs.
      if (this.#network?.nodes.get(node.id) === node)
        patch.nodes.push({ ...node, interview: { ...node.interview, done: [], answers: {} } });
    }
    if (this.#nodes.size > 0) this.#cancelTimer = this.clock.after(0, () => this.flush());
    for (const subscriber of this.#subscribers) subscriber(patch);
  }

  #reset(): void {
    this.#nodes.clear();
    this.#change(() => {
      this.#pending = { ...emptyPatch(), reset: true, info: this.#network?.info, live: this.#pending.live };
      for (const node of this.#network?.nodes.values() ?? []) this.#nodes.add(node);
    });
  }

  #change(note: () => unknown): void {
    if (this.#subscribers.size === 0) return;
    note();
    this.#cancelTimer ??= this.clock.after(BATCH_MS, () => this.flush());
  }
}

function emptyPatch(): Patch {
  return { nodes: [], removed: [], events: [], live: {} };
}
