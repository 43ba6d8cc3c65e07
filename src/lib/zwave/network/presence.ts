import { MINUTE, SECOND, sleep } from '../../core/clock';
import type { Driver } from './driver';
import { Priority } from './scheduler';
import { isSilent, isSleeper, type NodeState, type NodeStatus } from './state';

/** The pauses before each new attempt to reach a dead node; the last one repeats. */
const RETRY_PAUSES_MS = [10 * SECOND, MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE];
/** The stick lists a node as failed after one lost frame, so its word counts only after this many attempts of ours. */
const ATTEMPTS_BEFORE_FAILED = 3;

/** Keeps each node's status, and keeps trying the dead ones. */
export class Presence {
  readonly #recovering = new WeakSet<NodeState>();

  constructor(private readonly driver: Driver) {}

  /** A frame or an acknowledgement came from the node. */
  heard(node: NodeState): void {
    node.lastSeen = this.driver.clock.now();
    if (!isSleeper(node)) this.set(node, 'online');
    else if (node.status !== 'online') this.set(node, 'asleep');
  }

  /** The node did not acknowledge a frame that was sent at `sentAt`. */
  silent(node: NodeState, sentAt: number): void {
    if (isSleeper(node)) return this.driver.sleepers.fellAsleep(node);
    if ((node.lastSeen ?? 0) > sentAt && node.status === 'online') return;
    if (!isSilent(node)) this.set(node, 'dead');
    if (this.#recovering.has(node)) return;
    this.#recovering.add(node);
    this.driver.background(this.#recover(node).finally(() => this.#recovering.delete(node)));
  }

  set(node: NodeState, status: NodeStatus): void {
    const before = node.status;
    if (before === status) return;
    node.status = status;
    this.driver.network.touch(node);
    this.driver.events.emit('status', { node, before });
  }

  async #recover(node: NodeState): Promise<void> {
    const { clock, interviewer, messenger, network, signal, stick } = this.driver;
    const stillDead = (): boolean => isSilent(node) && network.nodes.get(node.id) === node;
    for (let attempt = 0; stillDead(); attempt++) {
      await sleep(clock, RETRY_PAUSES_MS[Math.min(attempt, RETRY_PAUSES_MS.length - 1)] ?? MINUTE, signal);
      // An attempt on a dead node can hold the radio for seconds, so it waits until the others are done.
      while (interviewer.busy) await sleep(clock, 2 * SECOND, signal);
      if (!stillDead()) return;
      try {
        await messenger.ping(node, { priority: Priority.Idle, probe: true, explore: attempt % 2 === 0 });
        const suspect = node.status === 'dead' && attempt + 1 >= ATTEMPTS_BEFORE_FAILED;
        if (
          suspect &&
          (await this.driver.inTurn(node, { priority: Priority.Idle }, () => stick.isFailed(node.id))) &&
          stillDead()
        )
          this.set(node, 'failed');
      } catch {
        // The stick's trouble says nothing about the node. The next pause ends the loop if the driver has stopped.
      }
    }
  }
}
