/** The stick as the layers above see it. Calls are served one at a time, in the order that they were made. */
import type { Backlog } from '../../core/backlog';
import type { ByteStream } from '../../ports/byte-stream';
import { sleep, type Clock } from '../../core/clock';
import type { Emitter } from '../../core/emitter';
import { hasCode, WaveportError } from '../../core/errors';
import type { Caller, CallOptions, HeardOf, RequestOf, ResultOf } from './channel';
import * as fn from './functions';
import { Keeper } from './keeper';
import { lists, readInfo, readLongRangeNodes, survivesSoftReset, toProtocolInfo } from './stick-info';
import { askNodeInformation, transmit } from './transmit';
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

/** Six seconds in all, which leaves a stick that restarts when its port opens time to come up. */
const FIRST_CONTACT = { attempts: 3 };
const FIRST_RESPONSE_MS = 1500;
/** The pauses between the attempts of a stick that can't transmit. */
const JAM_PAUSES = [100, 500, 1000, 2000];
/** A stick that reports Fail after this long on the air has been trying routes, so its channel is free. */
const TRIED_THE_AIR_MS = 1000;
const REPEATABLE = { repeatable: true };

/** The stick within one turn: nothing else reaches it until the work is done. */
export interface HeldStick extends Caller {
  /** Gives the node information that the stick announces as it starts. An old one announces nothing. */
  softReset(): Promise<fn.OwnInformation | undefined>;
}

export class Stick implements Caller {
  readonly events: Emitter<StickEvents>;
  readonly counters: LinkCounters;
  readonly #keeper: Keeper;
  #transmitting = false;
  #stopped?: Promise<void>;

  constructor(
    stream: ByteStream,
    private readonly clock: Clock,
  ) {
    this.#keeper = new Keeper(stream, clock);
    this.events = this.#keeper.events;
    this.counters = this.#keeper.link.counters;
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
    const { link, channel } = this.#keeper;
    const greet = (): Promise<unknown> =>
      channel
        .call(fn.memoryGetId, {}, { ...FIRST_CONTACT, responseTimeout: FIRST_RESPONSE_MS })
        .catch((error: unknown) => {
          // An ACK that the port's last host left unread passes for ours, though the stick never took the question.
          if (!hasCode(error, 'stick-unresponsive') || link.delivery !== 'delivered') throw error;
          return channel.call(fn.memoryGetId, {}, FIRST_CONTACT);
        });
    link.synchronise();
    try {
      await this.#keeper.turn(greet, REPEATABLE);
    } catch (error) {
      // A port that has sent a good frame is a stick, however badly it behaves.
      if (!hasCode(error, 'stick-unresponsive', 'stick-refused') || link.counters.sof > link.counters.checksumErrors)
        throw error;
      throw new WaveportError('not-a-stick', 'This port does not answer like a Z-Wave stick.');
    }
    return this.refresh();
  }

  /** Reads `info` anew, as is needed after a factory reset, a restore, learn mode, or a change of role or region. */
  refresh(): Promise<StickInfo> {
    const keeper = this.#keeper;
    return keeper.turn(async () => {
      const info = await readInfo(keeper.channel);
      await keeper.settings.apply(info);
      return (keeper.info = info);
    }, REPEATABLE);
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
      call: async (what, fields, options) => keeper.channel.call(this.#listed(what), fields, options),
      post: async (what, fields, options) => keeper.channel.post(this.#listed(what), fields, options),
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
  requestNodeInformation(nodeId: number): Promise<NodeInformation | undefined> {
    const { channel } = this.#keeper;
    return this.#keeper.turn(() => this.#despiteJam(() => askNodeInformation(channel, nodeId)), REPEATABLE);
  }

  /** Resolves whether or not the node acknowledges. It rejects only where the trouble is the stick's. */
  sendData(nodeId: number, bytes: Uint8Array, options: SendOptions = {}): Promise<TransmitReport> {
    const { channel, settings } = this.#keeper;
    const once = async (): Promise<TransmitReport> => {
      this.#transmitting = true;
      const report = await transmit(channel, this.info, nodeId, bytes, options).finally(
        () => (this.#transmitting = false),
      );
      const neverOnAir = report.status === fn.TxStatus.fail && (report.txTimeMs ?? 0) < TRIED_THE_AIR_MS;
      if (neverOnAir || report.status === fn.TxStatus.notIdle)
        throw new WaveportError('jammed', 'The stick could not transmit.');
      if (report.acknowledged && !report.repeaters && this.supports(fn.setTxStatusReport))
        // In a turn of its own, because this transmission has succeeded whatever becomes of the setting.
        this.#keeper.turn(() => settings.switchReportsOn(this.info)).catch(() => {});
      return report;
    };
    return this.#keeper.turn(() => this.#despiteJam(once, options.signal), { ...REPEATABLE, signal: options.signal });
  }

  /** Rejects all open calls, puts back what the driver switched, and closes the stream. */
  stop(): Promise<void> {
    return (this.#stopped ??= this.#keeper.stop(this.#transmitting));
  }

  get leftAsFound(): boolean {
    return this.#keeper.leftAsFound;
  }

  #listed<F extends fn.AnyFunction>(what: F): F {
    // Every stick has these, though not every one lists them.
    const unlisted: fn.AnyFunction[] = [fn.getCapabilities, fn.memoryGetId, fn.softReset, fn.sendDataAbort];
    if (this.supports(what) || unlisted.includes(what)) return what;
    throw new WaveportError('unsupported', `This stick does not have the function ${what.name}.`);
  }

  async #despiteJam<T>(useRadio: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      try {
        const result = await useRadio();
        if (this.health === 'jammed') this.#keeper.setHealth('ready');
        return result;
      } catch (error) {
        const tookTheFrame = this.#keeper.link.delivery === 'delivered';
        if (!hasCode(error, 'jammed', 'stick-refused') || !tookTheFrame) throw error;
      }
      // One refusal is common while the stick finishes something of its own.
      if (attempt > 0) this.#keeper.setHealth('jammed');
      const pause = JAM_PAUSES[attempt];
      if (pause === undefined)
        throw new WaveportError('jammed', 'The stick cannot transmit. Its channel may be flooded or disturbed.');
      await sleep(this.clock, pause, signal);
    }
  }
}
