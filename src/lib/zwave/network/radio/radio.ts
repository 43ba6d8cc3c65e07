import { provenSecurity } from '../state';
import { Emitter } from '../../../core/emitter';
import { WaveportError } from '../../../core/errors';
import { Lifetime } from '../../../core/lifetime';
import type { Random } from '../../../core/random';
import { FIRST_LONG_RANGE_ID } from '../../codec/node-ids';
import { ClassId } from '../../command-classes/framework/ids';
import type { Stick } from '../../serial-api/stick';
import { Transport } from '../../transport/transport';
import type { Keys, TransportHost } from '../../transport/types';
import { supports } from '../state/endpoints';
import type { Network } from '../state/network';
import type { RadioEvents } from './events';
import { Inbox } from './inbox';
import { Interpreter } from './interpreter';
import { Messenger, REPLY } from './messenger';
import { Presence } from './presence';
import { Priority, Scheduler, type Hold } from './scheduler';
import { SupervisedSender } from './supervised';
import { Transmitter } from './transmitter';
import { turnsOfNodes, type InTurn } from './turn';

/**
 * Talks to a network's nodes, and keeps what they say in its state. It decides nothing: that is for the workflows.
 * This file only wires the parts together, from the bottom up.
 */
export class Radio extends Lifetime {
  readonly events = new Emitter<RadioEvents>();
  readonly scheduler: Scheduler;
  readonly inTurn: InTurn;
  readonly transport: Transport;
  readonly presence: Presence;
  readonly transmitter: Transmitter;
  readonly messenger: Messenger;
  readonly supervised: SupervisedSender;
  readonly interpreter: Interpreter;
  readonly inbox: Inbox;

  #exclusive?: string;

  /** The stick has been started. */
  constructor(
    readonly stick: Stick,
    readonly network: Network,
    readonly random: Random,
    public keys: Keys,
  ) {
    super(network.clock);
    const { events } = this;
    const scheduler = new Scheduler(this.clock);
    const inTurn = turnsOfNodes(network, scheduler);
    const transport = new Transport(this.#transportHost());
    const presence = new Presence({ network, events, scheduler });
    const transmitter = new Transmitter({ network, events, scheduler, inTurn, stick, presence });
    const messenger = new Messenger({ network, transmitter, transport, presence, stick }, this);
    const interpreter = new Interpreter({ network, events, messenger }, this);

    this.scheduler = scheduler;
    this.inTurn = inTurn;
    this.transport = transport;
    this.presence = presence;
    this.transmitter = transmitter;
    this.messenger = messenger;
    this.interpreter = interpreter;
    this.supervised = new SupervisedSender({ network, messenger, random, rereads: interpreter.rereads });
    this.inbox = new Inbox({ network, events, transport, presence, messenger, interpreter }, this);
  }

  /** Ends all work with `reason`. Closing the stick is left to whoever opened it. */
  override stop(reason: Error): void {
    if (this.signal.aborted) return;
    super.stop(reason);
    this.scheduler.stop(reason);
    this.transport.stop();
  }

  /**
   * Runs a workflow that needs the stick to itself (inclusion, heal, backup), and rejects with `busy` while another does.
   * Background work waits meanwhile; a hold from `Priority.Protocol` stops every transmission.
   */
  async exclusive<T>(title: string, task: () => Promise<T>, hold: Hold = { from: Priority.OnScreen }): Promise<T> {
    if (this.#exclusive)
      throw new WaveportError('busy', `The stick is busy: ${this.#exclusive}. Wait for that to end, or cancel it.`);
    this.#exclusive = title;
    try {
      return await this.scheduler.holding(hold, task);
    } finally {
      this.#exclusive = undefined;
    }
  }

  protected fault(error: unknown): void {
    this.events.emit('fault', error);
  }

  #transportHost(): TransportHost {
    const { clock, network, random, stick } = this;
    return {
      clock,
      random,
      identity: () => stick.info,
      keys: () => this.keys,
      securityOf(nodeId) {
        const node = network.nodes.get(nodeId);
        return node && provenSecurity(node);
      },
      quirksOf: (nodeId) => {
        const node = network.nodes.get(nodeId);
        return node ? network.quirksOf(node) : {};
      },
      limitsOf: (nodeId) => ({
        maxPayload: (nodeId >= FIRST_LONG_RANGE_ID && stick.info.maxPayloadLongRange) || stick.info.maxPayload,
        transportService: supports(network.nodes.get(nodeId)?.endpoints[0], ClassId.TransportService),
      }),
      reply: (nodeId) => async (transmission) => this.transmitter.replyTo(network.node(nodeId), REPLY)(transmission),
      deliver: (incoming) => this.inbox.command(incoming),
      drop: (dropped, incoming) => this.inbox.drop(dropped, incoming),
      decrypted: (nodeId, from, plaintext) => this.events.emit('decrypted', { nodeId, from, plaintext }),
    };
  }
}
