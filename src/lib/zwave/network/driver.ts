import { ClassId } from '../command-classes/framework/ids';
import type { Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { WaveportError } from '../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../codec/node-ids';
import type { Random } from '../../core/random';
import type { Stick } from '../serial-api/stick';
import type { TransmitReport } from '../serial-api/types';
import { Transport } from '../transport/transport';
import type { Dropped, Incoming, Keys, TransportHost } from '../transport/types';
import { Changes } from './changes/changes';
import { supports } from './endpoints';
import { Inbox } from './inbox';
import { Interpreter } from './interpreter';
import { Interviewer } from './interview/interviewer';
import { Master } from './master';
import { Messenger, REPLY } from './messenger';
import type { Network } from './network';
import { findNodes } from './node-list';
import { Presence } from './presence';
import { Priority, Scheduler, type Hold, type Request } from './scheduler';
import { Sleepers } from './sleepers';
import type { NodeState, NodeStatus } from './state';
import { SupervisedSender } from './supervised';
import { watchForEncryption } from './unexpected-encryption';

export interface DriverEvents {
  /** A trusted command, after it has been applied. */
  command: { node: NodeState; incoming: Incoming; solicited: boolean };
  dropped: Dropped;
  decrypted: { nodeId: number; from: 'stick' | 'host'; plaintext: Uint8Array };
  transmitted: { node: NodeState; report: TransmitReport };
  status: { node: NodeState; before: NodeStatus };
  /** The node has reached its next stage. */
  stage: NodeState;
  /** A sleeper has started to listen. */
  awake: NodeState;
  /** Background work failed in a way that is not the radio's or the stick's doing. */
  fault: unknown;
}

/** A network with its stick. It only wires the parts together; each of them has its own file. */
export class Driver {
  readonly events = new Emitter<DriverEvents>();
  readonly clock: Clock;
  readonly scheduler: Scheduler;
  readonly transport: Transport;
  readonly messenger = new Messenger(this);
  readonly supervised = new SupervisedSender(this);
  readonly inbox = new Inbox(this);
  readonly interpreter = new Interpreter(this);
  readonly presence = new Presence(this);
  readonly sleepers = new Sleepers(this);
  readonly interviewer = new Interviewer(this);
  readonly changes = new Changes(this);
  readonly master = new Master(this);

  readonly #stop = new AbortController();
  readonly #cleanUps = new Set<() => void>();
  #exclusive?: string;

  /** The stick has been started. */
  constructor(
    readonly stick: Stick,
    readonly network: Network,
    readonly random: Random,
    public keys: Keys,
  ) {
    this.clock = network.clock;
    this.scheduler = new Scheduler(this.clock);
    this.transport = new Transport(this.#transportHost());
  }

  /** Aborts when the driver stops, with the cause. */
  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  /** Resolves once every node is `found`; the interview goes on from there. See `findNodes` for `keepStored`. */
  async start({ keepStored = false } = {}): Promise<void> {
    const { network, stick } = this;
    this.listen(network.events, 'removed', (id) => this.transport.forget(id));
    await findNodes(this, keepStored);
    this.listen(stick.events, 'command', (command) => this.inbox.frame(command));
    this.listen(stick.events, 'nodeInformation', (information) => this.inbox.nodeInformation(information));
    for (const node of network.devices()) void network.definition(node);
    watchForEncryption(this);
    this.sleepers.start();
    this.interviewer.start();
    this.master.start();
  }

  /** Ends all work with `reason`. Closing the stick is left to whoever opened it. */
  stop(reason: Error): void {
    if (this.signal.aborted) return;
    this.#stop.abort(reason);
    this.scheduler.stop(reason);
    this.transport.stop();
    for (const cleanUp of [...this.#cleanUps]) cleanUp();
  }

  setKeys(keys: Keys): void {
    this.keys = keys;
    this.interviewer.keysChanged();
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

  /** Runs a use of the radio, such as one of the stick's own functions, as a transmission to `node`. */
  inTurn<T>(node: NodeState, request: Omit<Request, 'nodeId'>, task: () => Promise<T>): Promise<T> {
    return this.scheduler.run({ ...request, nodeId: node.id }, () => {
      // Its id may have gone to another device while this waited.
      if (this.network.nodes.get(node.id) !== node)
        throw new WaveportError('cancelled', `Node ${node.id} has left the network.`);
      return task();
    });
  }

  /** A signal that also aborts when the driver stops. */
  whileRunning(...signals: (AbortSignal | undefined)[]): AbortSignal {
    const given = signals.filter((signal) => signal !== undefined);
    return given.length === 0 ? this.signal : AbortSignal.any([this.signal, ...given]);
  }

  /** Lets work run unawaited. A node or the stick failing it is routine, and shows in their status. */
  background(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (!(error instanceof WaveportError) && !this.signal.aborted) this.events.emit('fault', error);
    });
  }

  /** A timer that ends with the driver. Returns a function that cancels it. */
  after(ms: number, callback: () => void): () => void {
    const cancel = this.#untilStopped(
      this.clock.after(ms, () => {
        cancel();
        callback();
      }),
    );
    return cancel;
  }

  every(ms: number, callback: () => void): void {
    this.after(ms, () => {
      this.every(ms, callback);
      callback();
    });
  }

  /** Listens until the driver stops. */
  listen<Events, K extends keyof Events>(
    emitter: Emitter<Events>,
    event: K,
    listener: (payload: Events[K]) => void,
  ): () => void {
    return this.#untilStopped(emitter.on(event, listener));
  }

  #untilStopped(end: () => void): () => void {
    const cleanUp = (): void => {
      this.#cleanUps.delete(cleanUp);
      end();
    };
    if (this.signal.aborted) end();
    else this.#cleanUps.add(cleanUp);
    return cleanUp;
  }

  #transportHost(): TransportHost {
    const { clock, network, random, stick } = this;
    return {
      clock,
      random,
      identity: () => stick.info,
      keys: () => this.keys,
      securityOf: (nodeId) => network.nodes.get(nodeId)?.security,
      quirksOf: (nodeId) => {
        const node = network.nodes.get(nodeId);
        return node ? network.quirksOf(node) : {};
      },
      limitsOf: (nodeId) => ({
        maxPayload: (nodeId >= FIRST_LONG_RANGE_ID && stick.info.maxPayloadLongRange) || stick.info.maxPayload,
        transportService: supports(network.nodes.get(nodeId)?.endpoints[0], ClassId.TransportService),
      }),
      reply: (nodeId) => async (transmission) => this.messenger.transmitter(network.node(nodeId), REPLY)(transmission),
      deliver: (incoming) => this.inbox.command(incoming),
      drop: (dropped) => this.inbox.drop(dropped),
      decrypted: (nodeId, from, plaintext) => this.events.emit('decrypted', { nodeId, from, plaintext }),
    };
  }
}
