import { isolate } from '../../../core/isolate';
import type { Lifetime } from '../../../core/lifetime';
import { encodeMessage, isAnswerTo, type AnyCommand, type Message } from '../../command-classes/framework/command';
import { ClassId } from '../../command-classes/framework/ids';
import type { SecurityClass } from '../../command-classes/framework/model';
import { PING } from '../../command-classes/no-operation';
import { waitFor } from '../../../core/clock';
import { hasCode } from '../../../core/errors';
import { turnsByKey } from '../../../core/turns';
import type { TransmitReport } from '../../serial-api/types';
import type { Transport } from '../../transport/transport';
import type { Incoming, Outgoing } from '../../transport/types';
import type { Network } from '../state/network';
import { Exchange, type Verdict } from './exchange';
import type { Presence } from './presence';
import { Priority } from './scheduler';
import { securityToSend } from '../state/security-policy';
import { isSleeper, rootOf, type NodeState } from '../state';
import type { FrameOptions, Transmitter } from './transmitter';
import { wholeAnswer } from './whole-answer';
import type { Stick } from '../../serial-api/stick';

export interface MessageOptions extends FrameOptions {
  endpoint?: number;
  /** Instead of the node's own class. */
  security?: SecurityClass | 'temporary' | 'none';
  /** How long to wait for an answer, from the acknowledgement on. */
  timeoutMs?: number;
  /** For a reply: the encapsulation that the question came in. */
  envelope?: Pick<Outgoing, 'sourceEndpoint' | 'crc16'>;
  supervisionSession?: number;
  /** For the follow-up of an S2 multicast. */
  extensions?: Outgoing['extensions'];
  /** See `Outgoing`. */
  inSeries?: boolean;
}

/** The node has just found a way to us, and a search for another would hold the stick until its nonce has expired. */
export const REPLY: MessageOptions = { priority: Priority.Protocol, probe: true, explore: false };

/** A node has a second for its answer, on top of the time that the route takes. */
const ANSWER_TIMEOUT_MS = 1000;
/** A sleeper listens for ten seconds after a frame, and a lost one takes up some of them. */
const STAYS_AWAKE_MS = 5000;

interface Parts {
  network: Network;
  transmitter: Transmitter;
  transport: Transport;
  presence: Presence;
  stick: Pick<Stick, 'caughtUp'>;
}

/** Sends commands to nodes and pairs them with their answers. */
export class Messenger {
  /** By node: each wait, with the class of its question where it has one. */
  readonly #waits = new Map<number, Map<(incoming: Incoming) => boolean, number | undefined>>();
  readonly #inTurn = turnsByKey();
  /** The one open question to each node whose answers are mislabelled. */
  readonly #blindly = new WeakMap<NodeState, Message>();

  constructor(
    private readonly parts: Parts,
    private readonly lifetime: Lifetime,
  ) {}

  /** Rejects with `no-ack`, or with `asleep` for a sleeper that isn't listening. */
  send(node: NodeState, command: Message | Uint8Array, options: MessageOptions = {}): Promise<TransmitReport> {
    return this.#withRetry(node, options, () => this.parts.transport.send(this.#outgoing(node, command, options)));
  }

  /** One attempt. A missing acknowledgement is a result, not an error. */
  async ping(node: NodeState, options: MessageOptions = {}): Promise<TransmitReport> {
    const started = this.lifetime.clock.now();
    const report = await this.parts.transmitter.transmit(node, { build: () => PING }, options);
    if (!report.acknowledged && !options.probe) this.parts.presence.silent(node, started);
    return report;
  }

  /** Gives undefined where the node acknowledges and doesn't answer. */
  async ask<R>(node: NodeState, question: Message<object, R>, options: MessageOptions = {}): Promise<R | undefined> {
    return (await this.answers(node, question, options))[0]?.message?.fields as R | undefined;
  }

  /** Every report of the answer. */
  async answers(node: NodeState, question: Message, options: MessageOptions = {}): Promise<Incoming[]> {
    if (this.#mislabelledField(node, question.command.answer)) return this.#askBlindly(node, question, options);
    // A report doesn't say which of two equal questions it answers, and the earlier one's may be out of date.
    const key = [node.id, options.endpoint ?? 0, options.priority ?? Priority.User, encodeMessage(question)].join();
    const ask = (): Promise<Incoming[]> => this.#answers(node, question, options);
    return this.#inTurn(key, question.command.more ? () => wholeAnswer(ask) : ask);
  }

  #mislabelledField(node: NodeState, report: AnyCommand | undefined): string | undefined {
    const { mislabels } = this.parts.network.quirksOf(node);
    return report && mislabels?.classId === report.classId && mislabels.command === report.id
      ? mislabels.field
      : undefined;
  }

  #askBlindly(node: NodeState, question: Message, options: MessageOptions): Promise<Incoming[]> {
    return this.#inTurn(`${node.id}/blindly`, () => {
      this.#blindly.set(node, question);
      return this.#answers(node, question, options).finally(() => this.#blindly.delete(node));
    });
  }

  /** Gives a mislabelled report the label that was asked for. Undefined where nothing was asked. */
  relabelled(node: NodeState, incoming: Incoming): Incoming | undefined {
    const field = this.#mislabelledField(node, incoming.message?.command);
    if (!field || !incoming.message) return incoming;
    const asked = this.#blindly.get(node)?.fields as Record<string, unknown> | undefined;
    if (!asked) return undefined;
    const message = { ...incoming.message, fields: { ...incoming.message.fields, [field]: asked[field] } };
    return { ...incoming, message, bytes: encodeMessage(message) };
  }

  #answers(node: NodeState, question: Message, options: MessageOptions): Promise<Incoming[]> {
    return this.exchange(node, question, options, ({ endpoint, message }) => {
      if (!message || endpoint !== (options.endpoint ?? 0) || !isAnswerTo(question, message)) return 'other';
      return question.command.more?.(message.fields as never) ? 'part' : 'last';
    });
  }

  /** Sends a command and gathers what `judge` accepts, until the last part or a time-out. */
  exchange(
    node: NodeState,
    command: Message | Uint8Array,
    options: MessageOptions,
    judge: (incoming: Incoming) => Verdict,
  ): Promise<Incoming[]> {
    return this.#withRetry(node, options, () => this.#exchange(node, command, options, judge));
  }

  /** Waits for a command from a node. Call it before sending whatever provokes that command. */
  next(
    nodeId: number,
    accept: (incoming: Incoming) => boolean,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<Incoming | undefined> {
    const listen = (deliver: (incoming: Incoming) => void): (() => void) =>
      this.listen(nodeId, (incoming) => {
        const accepted = accept(incoming);
        if (accepted) deliver(incoming);
        return accepted;
      });
    return waitFor(this.lifetime.clock, timeoutMs, listen, this.lifetime.whileRunning(signal));
  }

  /** Shows a node's trusted commands to `take`, which says whether it was waiting for one. Returns a function that stops it. */
  listen(nodeId: number, take: (incoming: Incoming) => boolean, classId?: number): () => void {
    const waits = this.#waits.get(nodeId) ?? new Map();
    this.#waits.set(nodeId, waits.set(take, classId));
    return () => void waits.delete(take);
  }

  /** Says whether anyone was waiting for this command. */
  offer(incoming: Incoming): boolean {
    let taken = false;
    for (const take of [...(this.#waits.get(incoming.nodeId)?.keys() ?? [])]) {
      isolate(() => (taken = take(incoming) || taken));
    }
    return taken;
  }

  /** For any command, or for the answer to a question in this class. */
  isWaitingFor(nodeId: number, classId?: number): boolean {
    const asked = [...(this.#waits.get(nodeId)?.values() ?? [])];
    return classId === undefined ? asked.length > 0 : asked.includes(classId);
  }

  /** How many commands to this node still wait for their answers. */
  openQuestions(nodeId: number): number {
    return [...(this.#waits.get(nodeId)?.values() ?? [])].filter((classId) => classId !== undefined).length;
  }

  /** A node that was online a moment ago gets a second attempt before it is called dead, or asleep. */
  async #withRetry<T>(node: NodeState, options: MessageOptions, attempt: () => Promise<T>): Promise<T> {
    const listens = !isSleeper(node) || this.lifetime.clock.now() - (node.lastSeen ?? 0) < STAYS_AWAKE_MS;
    const mayRetry = node.status === 'online' && listens && !options.probe && options.priority !== Priority.Protocol;
    for (let retries = mayRetry ? 1 : 0; ; retries--) {
      const started = this.lifetime.clock.now();
      try {
        return await attempt();
      } catch (error) {
        if (!hasCode(error, 'no-ack')) throw error;
        if (retries > 0) continue;
        if (!options.probe) this.parts.presence.silent(node, started);
        throw error;
      }
    }
  }

  async #exchange(
    node: NodeState,
    command: Message | Uint8Array,
    options: MessageOptions,
    judge: (incoming: Incoming) => Verdict,
  ): Promise<Incoming[]> {
    const outgoing = this.#outgoing(node, command, options);
    const timeoutMs = (): number => options.timeoutMs ?? this.#answerTimeout(node);
    const isArriving = (): boolean => this.parts.transport.isReceiving(node.id);
    const { caughtUp } = this.parts.stick;
    const exchange = new Exchange(this.lifetime.clock, { node, outgoing, judge, timeoutMs, isArriving, caughtUp });
    const stopListening = this.listen(node.id, (incoming) => exchange.take(incoming), outgoing.bytes[0]);
    try {
      return await exchange.run(this.parts.transport, this.lifetime.whileRunning(options.signal));
    } finally {
      stopListening();
    }
  }

  #answerTimeout(node: NodeState): number {
    const { roundTripMs: onAirMs = 100, lastTransmit } = node.statistics;
    const roundTripMs = onAirMs + 2 * (lastTransmit?.networkDelayMs ?? 0);
    // An S0 answer has to fetch a nonce from us first.
    const frames = node.security === 'S0_Legacy' ? 3 : 1;
    return (
      Math.max(ANSWER_TIMEOUT_MS, this.parts.network.quirksOf(node).answerTimeoutMs ?? 0) + frames * 2 * roundTripMs
    );
  }

  #outgoing(node: NodeState, command: Message | Uint8Array, options: MessageOptions): Outgoing {
    const bytes = command instanceof Uint8Array ? command : encodeMessage(command);
    const { endpoint = 0, signal, supervisionSession, inSeries } = options;
    const { classes } = rootOf(node);
    const chosen = options.security ?? securityToSend(node, endpoint, bytes[0] ?? 0);
    const security = chosen === 'none' ? undefined : chosen;
    // Below 100 kbit/s a frame has only an 8-bit checksum.
    const crc16 =
      !security &&
      bytes.length > 1 &&
      ClassId.Crc16 in classes &&
      (node.statistics.lastTransmit?.routeSpeedKbps ?? 100) < 100;
    return {
      nodeId: node.id,
      bytes,
      endpoint,
      multiInstance: classes[ClassId.MultiChannel]?.version === 1,
      security,
      crc16,
      supervisionSession,
      extensions: options.extensions,
      inSeries,
      signal,
      transmit: this.parts.transmitter.to(node, options),
      ...options.envelope,
    };
  }
}
