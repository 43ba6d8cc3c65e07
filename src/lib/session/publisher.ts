import type { Clock } from '../core/clock';
import { isolate } from '../core/isolate';
import type { Home } from '../home/home';
import type { Network } from '../zwave/network/state/network';
import type { NodeEvent, NodeState } from '../zwave/network/state';
import type { Live, Patch } from './types';

const BATCH_MS = 40;
/** Of nodes, and of devices. Keeps the page's work for one patch well under a long task. */
const MOST_PER_PATCH = 40;
/** A page with nothing on it yet draws a full classic network sooner from one patch than from six. */
const MOST_IN_FIRST_PATCH = 240;

type Revision = { [K in keyof Live]: K extends `${string}Revision` ? K : never }[keyof Live];

/** Sends the open network's changes, and the home's, to the page in batches. */
export class Publisher {
  readonly live: Partial<Live> = {};
  readonly #subscribers = new Set<(patch: Patch) => void>();
  readonly #nodes = new Set<NodeState>();
  readonly #devices = new Set<string>();
  readonly #waiting: (() => void)[] = [];
  #pending = emptyPatch();
  #network?: Network;
  #stopFollowing: (() => void)[] = [];
  #cancelTimer?: () => void;

  constructor(
    private readonly clock: Clock,
    private readonly home: Pick<Home, 'events' | 'shown' | 'find'>,
  ) {
    home.events.on('shown', (id) => this.#change(() => this.#devices.add(id)));
    home.events.on('event', (event) => this.#change(() => this.#pending.deviceEvents.push(event)));
    home.events.on('journal', () => this.bump('homeJournalRevision'));
    home.events.on('items', () => this.bump('itemsRevision'));
    home.events.on('storage', (error) => error !== this.live.storageError && this.publish('storageError', error));
  }

  subscribe(subscriber: (patch: Patch) => void): () => void {
    this.#subscribers.add(subscriber);
    this.#pending.live = { ...this.live };
    this.#reset();
    this.flush();
    return () => void this.#subscribers.delete(subscriber);
  }

  follow(network: Network | undefined): void {
    for (const stop of this.#stopFollowing.splice(0)) stop();
    // An event names a node, so it must arrive while that node's network is still the page's.
    if (this.#pending.events.length > 0) this.flush();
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

  /** Resolves once every change so far has been handed to the subscribers. */
  delivered(): Promise<void> {
    if (!this.#cancelTimer) return Promise.resolve();
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.flush();
    });
  }

  /** Sends what is waiting now. */
  flush(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    const patch = this.#pending;
    this.#pending = emptyPatch();
    const most = patch.reset ? MOST_IN_FIRST_PATCH : MOST_PER_PATCH;
    for (const node of take(this.#nodes, most)) {
      // The interview's notes to itself are most of a node's size while it runs.
      if (this.#network?.nodes.get(node.id) === node)
        patch.nodes.push({ ...node, interview: { ...node.interview, done: [], answers: {} } });
    }
    for (const id of take(this.#devices, most)) {
      const device = this.home.find(id);
      if (device) patch.devices.push(device);
      else patch.removedDevices.push(id);
    }
    const more = this.#nodes.size + this.#devices.size > 0;
    if (more) this.#cancelTimer = this.clock.after(0, () => this.flush());
    for (const subscriber of this.#subscribers) isolate(() => subscriber(patch));
    if (!more) for (const resolve of this.#waiting.splice(0)) resolve();
  }

  #reset(): void {
    this.#nodes.clear();
    this.#devices.clear();
    this.#change(() => {
      // Events are in no state that could be sent again, so they stay.
      const { live, events, deviceEvents } = this.#pending;
      this.#pending = { ...emptyPatch(), reset: true, info: this.#network?.info, live, events, deviceEvents };
      for (const node of this.#network?.nodes.values() ?? []) this.#nodes.add(node);
      for (const id of this.home.shown()) this.#devices.add(id);
    });
  }

  #change(note: () => unknown): void {
    if (this.#subscribers.size === 0) return;
    note();
    this.#cancelTimer ??= this.clock.after(BATCH_MS, () => this.flush());
  }
}

function take<T>(waiting: Set<T>, most: number): T[] {
  const taken: T[] = [];
  for (const item of waiting) {
    if (taken.length === most) break;
    waiting.delete(item);
    taken.push(item);
  }
  return taken;
}

function emptyPatch(): Patch {
  return { nodes: [], removed: [], events: [], devices: [], removedDevices: [], deviceEvents: [], live: {} };
}
