import { MINUTE, waitFor } from '../../../core/clock';
import type { Emitter } from '../../../core/emitter';
import { WaveportError } from '../../../core/errors';
import { isSilent, isSleeper, nodeLabel, type NodeState, type NodeStatus } from '../state';
import type { Network } from '../state/network';
import type { RadioEvents } from './events';
import type { Scheduler } from './scheduler';

/** How long a person has to walk over and wake a device. */
const BY_HAND_MS = 2 * MINUTE;

interface Parts {
  network: Network;
  events: Emitter<RadioEvents>;
  scheduler: Scheduler;
}

/** Keeps each node's status, and knows which sleepers are listening. */
export class Presence {
  readonly #awake = new WeakSet<NodeState>();
  readonly #misses = new WeakMap<NodeState, number>();

  constructor(private readonly parts: Parts) {}

  /** A frame or an acknowledgement came from the node. */
  heard(node: NodeState): void {
    node.lastSeen = this.parts.network.clock.now();
    this.#misses.delete(node);
    if (!isSleeper(node)) this.set(node, 'online');
    else if (node.status !== 'online') this.set(node, 'asleep');
  }

  /** How many frames in a row a listening node has missed, with no word from it meanwhile. */
  misses(node: NodeState): number {
    return this.#misses.get(node) ?? 0;
  }

  missed(node: NodeState, sentAt: number): void {
    if (!isSleeper(node) && (node.lastSeen ?? 0) <= sentAt) this.#misses.set(node, this.misses(node) + 1);
  }

  /** The node did not acknowledge the last attempt at a command, which was sent at `sentAt`. */
  silent(node: NodeState, sentAt: number): void {
    if (!isSleeper(node)) {
      if ((node.lastSeen ?? 0) > sentAt && node.status === 'online') return;
      if (!isSilent(node)) this.set(node, 'dead');
    }
    this.parts.events.emit('silent', node);
  }

  set(node: NodeState, status: NodeStatus): void {
    const before = node.status;
    if (before === status) return;
    node.status = status;
    this.parts.network.touch(node);
    this.parts.events.emit('status', { node, before });
  }

  /** A sleeper listens from now on. With `favoured`, other nodes' background work waits for it. */
  setAwake(node: NodeState, favoured: boolean): void {
    this.#awake.add(node);
    this.parts.scheduler.setAwake(node.id, favoured);
    this.set(node, 'online');
    this.parts.events.emit('awake', node);
  }

  setAsleep(node: NodeState): void {
    this.#awake.delete(node);
    this.parts.scheduler.setAwake(node.id, false);
    this.set(node, 'asleep');
  }

  isListening(node: NodeState): boolean {
    return !isSleeper(node) || this.#awake.has(node);
  }

  assertListening(node: NodeState): void {
    if (!this.isListening(node)) throw asleep(node);
  }

  /** Rejects with `asleep` where nobody wakes the node. */
  async untilListening(node: NodeState, signal: AbortSignal): Promise<void> {
    if (this.isListening(node)) return;
    const { events, network } = this.parts;
    const listen = (deliver: (awake: NodeState) => void): (() => void) =>
      events.on('awake', (awake) => awake === node && deliver(awake));
    await waitFor(network.clock, BY_HAND_MS, listen, signal);
    this.assertListening(node);
  }
}

export function asleep(node: NodeState): WaveportError {
  return new WaveportError('asleep', `${nodeLabel(node)} is asleep. Wake it by hand, or wait for its next wake-up.`);
}
