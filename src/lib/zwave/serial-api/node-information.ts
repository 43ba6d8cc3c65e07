/**
 * A request for node information has no callback. The stick reports a failed transmission, without naming the node, and
 * passes an answer on. Of a node that acknowledges and stays silent it says nothing at all (cmd_handlers.c). So after a
 * moment nobody knows whether the stick is still trying routes, until another transmission has ended behind this one.
 */
import type { Backlog } from '../../core/backlog';
import { waitFor } from '../../core/clock';
import { hasCode } from '../../core/errors';
import type { Channel, HeardOf } from './channel';
import * as fn from './functions';
import type { NodeInformation } from './types';

/** Long enough to wake a FLiRS node with a beam, and hear its answer. */
const KEEPS_THE_STICK_MS = 1500;
const ANSWER_TIMEOUT = 15_000;
const LONGEST_TRANSMISSION = 65_000;

export interface AskedNode {
  /** Undefined where the node doesn't answer. */
  answer: Promise<NodeInformation | undefined>;
}

export class NodeInformationRequests {
  #latest?: Backlog<HeardOf<typeof fn.applicationUpdate>>;
  #latestAnswer?: Promise<unknown>;
  #onAirUntil = 0;

  constructor(private readonly channel: Channel) {
    channel.events.on('started', () => this.transmissionEnded());
    channel.events.on('request', ({ functionId, payload }) => {
      if (functionId === fn.applicationUpdate.id && payload[0] === fn.UpdateType.requestFailed)
        this.transmissionEnded();
    });
  }

  /** The stick may still be busy with the last request. */
  get mayBeOnAir(): boolean {
    return this.channel.clock.now() < this.#onAirUntil;
  }

  transmissionEnded(): void {
    this.#onAirUntil = 0;
  }

  /** For work that the stick can't queue behind a transmission. */
  async waitForLatest(): Promise<void> {
    if (this.mayBeOnAir) await Promise.allSettled([this.#latestAnswer]);
  }

  /** Within a turn, and only where no earlier request may be on the air. Resolves once the stick may go on. */
  async ask(nodeId: number): Promise<AskedNode> {
    const { channel } = this;
    const updates = (this.#latest = channel.listen(fn.applicationUpdate));
    const before = this.#onAirUntil;
    // Set first, since the failure can arrive in one read with the response.
    this.#onAirUntil = channel.clock.now() + LONGEST_TRANSMISSION;
    await channel.post(fn.requestNodeInfo, { nodeId }).catch((error: unknown) => {
      this.#onAirUntil = before;
      updates.close();
      throw error;
    });

    const answer = (this.#latestAnswer = this.#answerOf(nodeId, updates).finally(updates.close));
    const settled = await waitFor<true>(channel.clock, KEEPS_THE_STICK_MS, (deliver) => {
      void Promise.allSettled([answer]).then(() => deliver(true));
      return () => {};
    });
    if (settled) return { answer: Promise.resolve(await answer) };
    return {
      answer: answer.catch((error: unknown) => {
        // The caller asks again where there is no answer.
        if (hasCode(error, 'stick-restarted')) return undefined;
        throw error;
      }),
    };
  }

  async #answerOf(
    nodeId: number,
    updates: Backlog<HeardOf<typeof fn.applicationUpdate>>,
  ): Promise<NodeInformation | undefined> {
    const { clock } = this.channel;
    for (const deadline = clock.now() + ANSWER_TIMEOUT; ;) {
      const update = await updates.next(deadline - clock.now());
      const latest = updates === this.#latest;
      if (!update || (latest && update.updateType === fn.UpdateType.requestFailed)) return undefined;
      if (update.updateType !== fn.UpdateType.nodeInformation || update.nodeId !== nodeId) continue;
      if (latest) this.transmissionEnded();
      return update.node && { nodeId, ...update.node };
    }
  }
}
