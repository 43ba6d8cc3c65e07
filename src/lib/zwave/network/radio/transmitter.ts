import type { Emitter } from '../../../core/emitter';
import { hasCode, WaveportError } from '../../../core/errors';
import { TxStatus } from '../../serial-api/functions';
import type { Stick } from '../../serial-api/stick';
import type { TransmitReport } from '../../serial-api/types';
import type { Transmission, Transmit } from '../../transport/types';
import { nodeLabel, type NodeState } from '../state';
import type { Network } from '../state/network';
import { SaveWithin } from '../state/saver';
import { countTransmission } from '../state/statistics';
import type { RadioEvents } from './events';
import type { Presence } from './presence';
import { Priority, type Scheduler } from './scheduler';
import { Stalls } from './stalls';
import type { InTurn } from './turn';

export interface FrameOptions {
  /** `Priority.User` where left out. */
  priority?: Priority;
  signal?: AbortSignal;
  /** False keeps the stick to the routes that it knows. */
  explore?: boolean;
  /** For a measurement: one attempt, made even to a sleeper, whose failure doesn't mark the node as dead. */
  probe?: boolean;
  /** See the scheduler's `Request`. */
  passing?: boolean;
}

/** libs2 waits about this long for a nonce, and then drops what it had to say. */
const S2_PATIENCE_MS = 500;
const QUIET_MS = { unknown: 150, least: 40, most: 600 };

const UNACKNOWLEDGED: TransmitReport = { acknowledged: false, status: TxStatus.noAck };

/** As many as make a node dead. */
const MOST_MISSES = 2;

interface Parts {
  network: Network;
  events: Emitter<RadioEvents>;
  scheduler: Scheduler;
  inTurn: InTurn;
  stick: Stick;
  presence: Presence;
}

/** Puts single frames on the air, each in its turn, and counts what came of them. */
export class Transmitter {
  readonly #stalls = new Stalls();

  constructor(private readonly parts: Parts) {}

  /** What the transport sends a command's frames with. It rejects with `no-ack`. */
  to(node: NodeState, options: FrameOptions): Transmit {
    return async (transmission) => {
      const report = await this.transmit(node, transmission, options);
      if (report.acknowledged) return report;
      throw new WaveportError('no-ack', `${nodeLabel(node)} is not answering.`);
    };
  }

  /** The same for the transport's own replies, such as nonces, which the node is waiting for. */
  replyTo(node: NodeState, options: FrameOptions): Transmit {
    const { events, network } = this.parts;
    return async (transmission) => {
      const askedAt = network.clock.now();
      const report = await this.to(
        node,
        options,
      )(transmission).catch((error: unknown) => {
        if (hasCode(error, 'no-ack')) events.emit('replyMissed', node);
        throw error;
      });
      if (network.clock.now() - askedAt > S2_PATIENCE_MS && node.security !== 'S0_Legacy')
        events.emit('replyMissed', node);
      return report;
    };
  }

  /** A missing acknowledgement is a result, not an error. */
  transmit(node: NodeState, transmission: Transmission, options: FrameOptions): Promise<TransmitReport> {
    const { events, inTurn, network, presence, scheduler } = this.parts;
    const { priority = Priority.User, signal, explore, passing } = options;
    const turn = { priority: transmission.urgent ? Priority.Protocol : priority, signal, passing };
    const missesBefore = presence.misses(node);
    return inTurn(node, turn, async () => {
      if (!options.probe && priority !== Priority.Protocol) {
        presence.assertListening(node);
        // What waited while the node fell silent fails with it. Each attempt would hold the radio for seconds.
        if (presence.misses(node) >= Math.max(MOST_MISSES, missesBefore + 1)) return UNACKNOWLEDGED;
      }
      const started = network.clock.now();
      const report = await this.#send(node, transmission, explore);
      countTransmission(node.statistics, report, network.clock.now() - started);
      if (report.acknowledged) presence.heard(node);
      else if (!options.probe) presence.missed(node, started);
      if (report.acknowledged && transmission.quietUntil)
        scheduler.keepQuiet(node.id, transmission.quietUntil, quietFor(node));
      network.touch(node, SaveWithin.Later);
      events.emit('transmitted', { node, report });
      return report;
    });
  }

  async #send(node: NodeState, { build, cutShort }: Transmission, explore?: boolean): Promise<TransmitReport> {
    const { stick } = this.parts;
    try {
      const report = await stick.sendData(node.id, build(), { explore, signal: cutShort });
      this.#stalls.ended(node);
      return report;
    } catch (error) {
      if (cutShort?.aborted && error === cutShort.reason) return UNACKNOWLEDGED;
      const stalled = hasCode(error, 'stick-unresponsive') && stick.health === 'ready';
      if (stalled && this.#stalls.blames(node)) return UNACKNOWLEDGED;
      throw error;
    }
  }
}

/** Somewhat more than the node's usual answer time. */
function quietFor({ statistics: { answerMs } }: NodeState): number {
  return answerMs === undefined ? QUIET_MS.unknown : Math.min(QUIET_MS.most, QUIET_MS.least + answerMs * 1.5);
}
