/** The stick as the layers above see it. Calls are served one at a time, in the order that they were made. */
import type { Backlog } from '../../core/backlog';
import type { ByteStream } from '../../ports/byte-stream';
import type { Clock } from '../../core/clock';
import type { Emitter } from '../../core/emitter';
import { WaveportError } from '../../core/errors';
import type { Records } from '../../home/records';
import type { Caller, CallOptions, HeardOf, RequestOf, ResultOf } from './channel';
import * as fn from './functions';
import { greet } from './greeting';
import { Jams } from './jams';
import { Keeper } from './keeper';
import { NodeInformationRequests, type AskedNode } from './node-information';
import { lists, readInfo, readLongRangeNodes, survivesSoftReset, toProtocolInfo, tryCall } from './stick-info';
import { SwitchNotes } from './switch-notes';
import { transmit } from './transmit';
import type {
  LinkCounters,
  NodeInformation,
  ProtocolInfo,
  SendOptions,
  StickEvents,
  StickHealth,
  StickInfo,
  TransmitReport,
} from './types';

export type { Caller, CallOptions, RequestOf, ResultOf } from './channel';

/** A stick that reports Fail after this long on the air has been trying routes, so its channel is free. */
const TRIED_THE_AIR_MS = 1000;
const NO_OPERATION = Uint8Array.of(0);
const REPEATABLE = { repeatable: true };

/** The stick within one turn: nothing else reaches it until the work is done. */
export interface HeldStick extends Caller {
  /** Gives the node information that the stick announces as it starts. An old one announces nothing. */
  softReset(): Promise<fn.OwnInformation | undefined>;
}

export class Stick implements Caller {
  readonly events: Emitter<StickEvents>;
  readonly counters: LinkCounters;
  /** For a stick on the network: resolves once all that it had sent by now has arrived. */
  readonly caughtUp?: () => Promise<void>;
  readonly #keeper: Keeper;
  readonly #requests: NodeInformationRequests;
  readonly #jams: Jams;
  #transmitting = false;
  #stopped?: Promise<void>;

  /** What is switched on the stick is noted in `records`, for the next connect to put back if this one never ends. */
  constructor(stream: ByteStream, clock: Clock, records?: Records) {
    this.#keeper = new Keeper(stream, clock, new SwitchNotes(records));
    this.#requests = new NodeInformationRequests(this.#keeper.channel);
    this.#jams = new Jams(this.#keeper, this.#requests, clock);
    this.events = this.#keeper.events;
    this.counters = this.#keeper.link.counters;
    if (stream.remote) this.caughtUp = () => this.#keeper.roundTrip();
  }

  get nodeIdBits(): fn.NodeIdBits {
    return this.#keeper.channel.nodeIdBits;
  }

  get health(): StickHealth {
    return this.#keeper.health;
  }

  get info(): StickInfo {
    if (!this.#keeper.info) throw new WaveportError('not-connected', 'The stick has not been started.');
    return this.#keeper.info;
  }

  /** Finds out what the stick is. The stream stays open where this fails, until `stop`. */
  async start(): Promise<StickInfo> {
    const keeper = this.#keeper;
    const { channel, settings } = keeper;
    const homeId = await greet(keeper);
    await keeper.turn(() => settings.takeOver(homeId, () => keeper.softReset()), REPEATABLE);
    const info = await this.refresh();
    // Any host that dies in a backup or a neighbour read leaves the radio off, and nothing tells whether it is.
    if (lists(info, fn.setRadio)) await keeper.turn(() => tryCall(channel, fn.setRadio, { on: true }), REPEATABLE);
    return info;
  }

  /** Reads `info` anew, as is needed after a factory reset, a restore, learn mode, or a change of role or region. */
  refresh(): Promise<StickInfo> {
    const keeper = this.#keeper;
    return keeper.turn(async () => {
      const info = await readInfo(keeper.channel);
      await keeper.settings.adopt(info);
      return (keeper.info = info);
    }, REPEATABLE);
  }

  /** Call it before a Long Range device may join. A stick that has such nodes already is switched by itself. */
  awaitLongRange(): Promise<void> {
    return this.#keeper.turn(() => this.#keeper.settings.awaitLongRange(this.info), REPEATABLE);
  }

  supports(what: fn.AnyFunction): boolean {
    return lists(this.info, what);
  }

  /** Resolves with the last callback of a function that has any, or else with its response. */
  call<F extends fn.AnyFunction>(what: F, fields: RequestOf<F>, options?: CallOptions<F>): Promise<ResultOf<F>> {
    return this.hold((stick) => stick.call(what, fields, options), options?.signal);
  }

  /** Ends at the response and frees the stick. Use `listen` for the callbacks, or `callbackId: 0` to ask for none. */
  post<F extends fn.AnyFunction>(
    what: F,
    fields: RequestOf<F>,
    options?: CallOptions<F>,
  ): Promise<fn.FieldsOf<F, 'response'>> {
    return this.hold((stick) => stick.post(what, fields, options), options?.signal);
  }

  /**
   * Collects all callbacks of a function while the stick stays free, for a workflow such as adding a node. Read them
   * with `next`, which rejects once the stick has restarted or gone, and `close` it at the end.
   */
  listen<F extends fn.AnyFunction>(what: F): Backlog<HeardOf<F>> {
    return this.#keeper.channel.listen(what);
  }

  /** Keeps the stick for a batch of calls. `work` must use only the stick that it is handed. */
  hold<T>(work: (stick: HeldStick) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const keeper = this.#keeper;
    const held: HeldStick = {
      call: async (what, fields, options) => keeper.channel.call(await this.#cleared(what), fields, options),
      post: async (what, fields, options) => keeper.channel.post(await this.#cleared(what), fields, options),
      softReset: async () => {
        if (!this.canSoftReset)
          throw new WaveportError(
            'unsupported',
            'This model does not survive a soft reset. Unplug it and plug it in again.',
          );
        return keeper.softReset();
      },
    };
    return keeper.turn(() => work(held), { signal });
  }

  get canSoftReset(): boolean {
    return survivesSoftReset(this.info);
  }

  softReset(): Promise<fn.OwnInformation | undefined> {
    return this.hold((stick) => stick.softReset());
  }

  readNodeIds(): Promise<number[]> {
    const { channel } = this.#keeper;
    return this.#keeper.turn(async () => {
      const { nodeIds } = await channel.call(fn.getInitData, {});
      const longRange = this.info.longRange ? await readLongRangeNodes(channel, true) : [];
      return (this.info.nodeIds = [...nodeIds, ...longRange]);
    }, REPEATABLE);
  }

  async protocolInfo(nodeId: number): Promise<ProtocolInfo> {
    const { channel } = this.#keeper;
    const raw = await this.#keeper.turn(() => channel.call(fn.getNodeProtocolInfo, { nodeId }), REPEATABLE);
    return toProtocolInfo(nodeId, raw);
  }

  /** False also where the stick can't say. */
  async isFailed(nodeId: number): Promise<boolean> {
    if (!this.supports(fn.isFailedNode)) return false;
    const { channel } = this.#keeper;
    return (await this.#keeper.turn(() => channel.call(fn.isFailedNode, { nodeId }), REPEATABLE)).failed;
  }

  /** Undefined where the node doesn't answer. An answer is also announced as a `nodeInformation` event. */
  async requestNodeInformation(nodeId: number): Promise<NodeInformation | undefined> {
    return (await this.askForNodeInformation(nodeId)).answer;
  }

  /** The same in two steps: this resolves once the stick is free for other work, which may be long before the answer. */
  askForNodeInformation(nodeId: number): Promise<AskedNode> {
    const requests = this.#requests;
    return this.#keeper.turn(async () => {
      // Once a ping has ended behind the last request, a failure that names no node can only be this one's.
      if (requests.mayBeOnAir && !(await this.#transmit(nodeId, NO_OPERATION, {})).acknowledged)
        return { answer: Promise.resolve(undefined) };
      return this.#jams.despite(() => requests.ask(nodeId));
    }, REPEATABLE);
  }

  /** Resolves whether or not the node acknowledges. It rejects only where the trouble is the stick's. */
  sendData(nodeId: number, bytes: Uint8Array, options: SendOptions = {}): Promise<TransmitReport> {
    return this.#keeper.turn(() => this.#transmit(nodeId, bytes, options), { ...REPEATABLE, signal: options.signal });
  }

  /** Rejects all open calls, puts back what the driver switched, and closes the stream. */
  stop(): Promise<void> {
    return (this.#stopped ??= this.#keeper.stop(this.#transmitting));
  }

  get leftAsFound(): boolean {
    return this.#keeper.leftAsFound;
  }

  /** Gives the function once it may be called. */
  async #cleared<F extends fn.AnyFunction>(what: F): Promise<F> {
    if (what.callback || what.id === fn.setRadio.id) await this.#requests.waitForLatest();
    // Every stick has these, though not every one lists them.
    const unlisted: fn.AnyFunction[] = [fn.getCapabilities, fn.memoryGetId, fn.softReset, fn.sendDataAbort];
    if (this.supports(what) || unlisted.includes(what)) return what;
    throw new WaveportError('unsupported', `This stick does not have the function ${what.name}.`);
  }

  #transmit(nodeId: number, bytes: Uint8Array, options: SendOptions): Promise<TransmitReport> {
    const { channel, settings } = this.#keeper;
    const once = async (): Promise<TransmitReport> => {
      this.#transmitting = true;
      const report = await transmit(channel, this.info, nodeId, bytes, options).finally(
        () => (this.#transmitting = false),
      );
      this.#requests.transmissionEnded();
      const neverOnAir = report.status === fn.TxStatus.fail && (report.txTimeMs ?? 0) < TRIED_THE_AIR_MS;
      if (neverOnAir || report.status === fn.TxStatus.notIdle)
        throw new WaveportError('jammed', 'The stick could not transmit.');
      this.#jams.transmitted();
      if (report.acknowledged && !report.repeaters && this.supports(fn.setTxStatusReport))
        // In a turn of its own, because this transmission has succeeded whatever becomes of the setting.
        this.#keeper.turn(() => settings.switchReportsOn(this.info)).catch(() => {});
      return report;
    };
    return this.#jams.despite(once, options.signal);
  }
}
