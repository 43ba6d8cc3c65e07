/**
 * The keeper gives the stick to one piece of work at a time, and keeps it alive between them.
 *
 * - A stick that restarts ends the open work, and is set up again before the next.
 * - A stick that stops acknowledging, or leaves two calls in a row unfinished, is soft-reset where its model allows;
 *   then its port is reopened; then it counts as lost. On a network the connection is made anew first, since the stick may be healthy.
 * - A radio that work failed to switch back on is tried again until it is on.
 * - A stick that shows its bootloader's menu is sent no more frames.
 */
import { Link } from '../link/link';
import type { ByteStream } from '../../ports/byte-stream';
import { sleep, type Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { hasCode, WaveportError } from '../../core/errors';
import { Channel } from './channel';
import * as fn from './functions';
import { startHeartbeat } from './heartbeat';
import { announce } from './incoming';
import { VisitSettings } from './settings';
import { survivesSoftReset } from './stick-info';
import type { SwitchNotes } from './switch-notes';
import type { StickEvents, StickHealth, StickInfo } from './types';

const MOST_RESTARTS = 3;
const UNFINISHED_CALLS_BEFORE_RECOVERY = 2;
/** The time that the Serial API allows a stick to start. Older ones don't announce that they have. */
const START_UP_TIME = 1500;
const USUAL_RESPONSE_TIME = 100;
const RADIO_RETRY_TIME = 1000;

export class Keeper {
  /** After `stop`: the stick took each setting that was put back. */
  leftAsFound = false;
  readonly events = new Emitter<StickEvents>();
  readonly link: Link;
  readonly channel: Channel;
  readonly settings: VisitSettings;
  info?: StickInfo;
  health: StickHealth = 'ready';

  #queue: Promise<unknown> = Promise.resolve();
  #ended?: Error;
  #restarted = false;
  #resetting = false;
  #announced?: fn.OwnInformation;
  #unfinishedCalls = 0;
  #radioRetry?: () => void;
  #stopHeartbeat?: () => void;

  constructor(
    private readonly stream: ByteStream,
    clock: Clock,
    private readonly notes: SwitchNotes,
  ) {
    this.link = new Link(stream, clock);
    this.channel = new Channel(this.link, clock);
    this.settings = new VisitSettings(this.channel, notes);
    this.link.events.on('traffic', (frame) => this.events.emit('frame', frame));
    this.link.events.on('lost', (error) => this.#lose(error));
    this.link.events.on('bootloader', () => this.#onBootloader());
    this.channel.events.on('request', (frame) => announce(frame, this.channel.nodeIdBits, this.events));
    this.channel.events.on('started', (payload) => this.#onStarted(payload));
    if (stream.remote) this.#stopHeartbeat = startHeartbeat(this.link, clock, () => this.roundTrip());
  }

  /** Resolves once all that the stick had sent by now has arrived. Its failure is handled like that of any call. */
  async roundTrip(): Promise<void> {
    if (this.info) await this.turn(() => this.channel.call(fn.memoryGetId, {})).catch(() => {});
  }

  /** Runs `work` when the stick is free. Work that is `repeatable` runs again where a restart cut it short. */
  turn<T>(work: () => Promise<T>, options: { signal?: AbortSignal; repeatable?: boolean } = {}): Promise<T> {
    const result = this.#queue.then(() => this.#serve(work, options));
    this.#queue = result.catch(() => {}).then(() => this.#mindRadio());
    return result;
  }

  setHealth(health: StickHealth): void {
    if (health === this.health) return;
    this.health = health;
    this.events.emit('health', health);
  }

  /** Only within a turn. */
  async softReset(): Promise<fn.OwnInformation | undefined> {
    this.#announced = undefined;
    await this.#reset();
    await this.#setUpAgain();
    return this.#announced;
  }

  async stop(abortTransmission: boolean): Promise<void> {
    const reachable = !this.#ended && this.health !== 'bootloader' && this.health !== 'unresponsive';
    const cutOff = this.channel.busy;
    this.#stopHeartbeat?.();
    this.#ended ??= new WaveportError('not-connected', 'The stick was disconnected.');
    this.channel.close(this.#ended);
    if (reachable) {
      await this.#queue;
      const steps = this.settings.restoringSteps();
      if (abortTransmission) steps.unshift(() => this.channel.post(fn.sendDataAbort, {}, { attempts: 1 }));
      // Its ACK and response would pass for those of the first step.
      if (cutOff && steps.length > 0) await sleep(this.channel.clock, USUAL_RESPONSE_TIME);
      this.channel.reopen();
      // One that fails must not keep the others from being put back.
      this.leftAsFound = true;
      for (const step of steps) await step().catch(() => (this.leftAsFound = false));
      this.channel.close(this.#ended);
    }
    this.link.detach();
    await this.notes.flush();
    await this.stream.close();
  }

  #mindRadio(): void {
    if (this.#ended || this.#radioRetry || this.health === 'bootloader' || !this.settings.owesRadio) return;
    this.#radioRetry = this.channel.clock.after(RADIO_RETRY_TIME, () => {
      this.#radioRetry = undefined;
      this.turn(async () => this.settings.owesRadio && this.channel.call(fn.setRadio, { on: true })).catch(() => {});
    });
  }

  async #serve<T>(work: () => Promise<T>, options: { signal?: AbortSignal; repeatable?: boolean }): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      if (this.#ended) throw this.#ended;
      options.signal?.throwIfAborted();
      let begun = false;
      try {
        if (this.#restarted) await this.#setUpAgain();
        begun = true;
        const result = await work();
        this.#unfinishedCalls = 0;
        return result;
      } catch (error) {
        const recovered = hasCode(error, 'stick-unresponsive') && (await this.#afterSilence());
        const interrupted = recovered || hasCode(error, 'stick-restarted');
        if (!interrupted || (begun && !options.repeatable) || attempt >= MOST_RESTARTS) throw error;
      }
    }
  }

  /** Says whether the stick never had the request and works again now. */
  async #afterSilence(): Promise<boolean> {
    if (!this.info || this.#ended) return false;
    const neverArrived = this.link.delivery !== 'delivered';
    if (!neverArrived && ++this.#unfinishedCalls < UNFINISHED_CALLS_BEFORE_RECOVERY) return false;

    this.#unfinishedCalls = 0;
    this.setHealth('unresponsive');
    const maySoftReset = survivesSoftReset(this.info);
    const reopen = async (): Promise<void> => {
      await this.stream.reopen().catch((error: Error) => {
        if (this.stream.remote) this.#lose(error);
        throw error;
      });
      this.link.synchronise();
    };
    const reset = async (): Promise<unknown> => maySoftReset && this.#reset();
    const [first, second] = this.stream.remote ? [reopen, reset] : [reset, reopen];
    if ((await this.#revive(first)) || (await this.#revive(second))) {
      this.setHealth('ready');
      return neverArrived;
    }
    if (this.health !== 'bootloader')
      this.#lose(
        new WaveportError('stick-unresponsive', 'The stick has stopped answering. Unplug it and plug it in again.'),
      );
    return false;
  }

  async #revive(remedy: () => Promise<unknown>): Promise<boolean> {
    if (this.#ended || this.health === 'bootloader') return false;
    try {
      await remedy();
      this.#restarted = true;
      await this.#setUpAgain();
      return true;
    } catch (error) {
      // A stick that announces a start is alive, and its set-up is already queued.
      return hasCode(error, 'stick-restarted');
    }
  }

  async #reset(): Promise<void> {
    // Both the announcement of the start and an unplug end this wait, as they end every other.
    const startUp = this.channel.listen(fn.serialApiStarted);
    this.#resetting = true;
    try {
      // Many sticks restart before their ACK is out, and a second attempt would restart them again.
      await this.channel.post(fn.softReset, {}, { attempts: 1 }).catch((error: unknown) => {
        if (hasCode(error, 'stick-refused')) return this.channel.post(fn.softReset, {}, { attempts: 2 });
        if (!hasCode(error, 'stick-unresponsive')) throw error;
      });
      await startUp.next(START_UP_TIME);
    } catch (error) {
      if (!hasCode(error, 'stick-restarted')) throw error;
    } finally {
      this.#resetting = false;
      startUp.close();
    }
    this.#restarted = true;
    this.channel.forgetWidth();
  }

  async #setUpAgain(): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.channel.call(fn.memoryGetId, {});
        if (this.info) await this.settings.apply(this.info);
        this.#restarted = false;
        if (this.info) this.events.emit('restarted', undefined);
        return;
      } catch (error) {
        if (!hasCode(error, 'stick-restarted') || attempt >= MOST_RESTARTS) throw error;
      }
    }
  }

  #onStarted(payload: Uint8Array): void {
    if (this.#ended) return;
    this.#announced = fn.decodePart(fn.serialApiStarted, 'unsolicited', payload, this.channel.nodeIdBits).fields;
    this.#restarted = true;
    this.channel.forgetWidth();
    this.channel.interrupt(new WaveportError('stick-restarted', 'The stick restarted in the middle of the work.'));
    if (this.health === 'bootloader') {
      this.channel.reopen();
      this.setHealth('ready');
    }
    // An empty turn sets the stick up again even where no call is waiting. Its failure is the next call's too.
    if (!this.#resetting) this.turn(async () => {}).catch(() => {});
  }

  #onBootloader(): void {
    if (this.#ended) return;
    this.#restarted = false;
    this.channel.close(new WaveportError('bootloader', 'The stick is in its bootloader, and needs firmware to go on.'));
    this.setHealth('bootloader');
  }

  #lose(error: Error): void {
    const firstNews = !this.#ended;
    this.#stopHeartbeat?.();
    this.#ended ??= error;
    this.channel.close(this.#ended);
    if (firstNews) this.events.emit('lost', error);
  }
}
