/** The settings that the driver switches for one visit: set up again after a restart, and put back at the end. */
import type { Channel } from './channel';
import * as fn from './functions';
import { lists, tryCall } from './stick-info';
import type { StickInfo } from './types';

const BRIEFLY = { attempts: 2, responseTimeout: 1000 };
const MODE_SWITCHES: fn.AnyFunction[] = [fn.addNode, fn.replaceFailedNode, fn.removeNode, fn.setLearnMode];

export class VolatileSettings {
  #foundBits?: fn.NodeIdBits;
  #widthSwitched = false;
  #reportsSwitchedOn = false;
  #radioOff = false;
  #radioWanted = true;
  /** Takes the stick out of the mode in which it listens for a device or a controller. */
  #stopListening?: () => Promise<unknown>;

  constructor(private readonly channel: Channel) {
    channel.events.on('started', () => {
      this.#radioOff = false;
      this.#stopListening = undefined;
    });
    // A switch counts as thrown once it is asked for, and as put back only once the stick has taken that.
    channel.events.on('requested', (request) => {
      if (request.fn === fn.setRadio) {
        this.#radioWanted = (request.fields as { on: boolean }).on;
        this.#radioOff ||= !this.#radioWanted;
      }
      if (request.fn === fn.setNodeIdType) this.#widthSwitched = true;
      this.#stopListening = this.#stopFor(request) ?? this.#stopListening;
    });
    channel.events.on('accepted', (request) => {
      if (request.fn === fn.setRadio) this.#radioOff = !(request.fields as { on: boolean }).on;
      if (MODE_SWITCHES.includes(request.fn)) this.#stopListening = this.#stopFor(request);
    });
  }

  /** The radio was to be switched back on, and the stick has not taken that. */
  get owesRadio(): boolean {
    return this.#radioOff && this.#radioWanted;
  }

  /** What ends the listening that this request starts, if it starts any. */
  #stopFor({ fn: called, fields }: { fn: fn.AnyFunction; fields: object }): (() => Promise<unknown>) | undefined {
    const { channel } = this;
    const { mode } = fields as { mode?: number };
    const stop = { highPower: true, networkWide: true, longRange: false, callbackId: 0 };
    if ((called === fn.addNode && mode !== fn.AddMode.stop) || called === fn.replaceFailedNode)
      return () => channel.post(fn.addNode, { ...stop, mode: fn.AddMode.stop }, BRIEFLY);
    if (called === fn.removeNode && mode !== fn.RemoveMode.stop)
      return () => channel.post(fn.removeNode, { ...stop, mode: fn.RemoveMode.stop }, BRIEFLY);
    if (called === fn.setLearnMode && mode !== fn.LearnMode.legacyStop)
      return () => channel.post(fn.setLearnMode, { mode: fn.LearnMode.legacyStop, callbackId: 0 }, BRIEFLY);
    return undefined;
  }

  /** Call it after MemoryGetId has shown the width. */
  async apply(info: StickInfo): Promise<void> {
    const { channel } = this;
    this.#foundBits ??= channel.nodeIdBits;
    if (info.longRange && channel.nodeIdBits === 8 && lists(info, fn.setNodeIdType)) {
      const switched = await tryCall(channel, fn.setNodeIdType, { bits: 16 });
      // With no response, only the stick can say which width it is in now.
      if (!switched) await channel.call(fn.memoryGetId, {});
    }
    if (this.#reportsSwitchedOn) await tryCall(channel, fn.setTxStatusReport, { enabled: true });
  }

  /** The setting can't be read, so a callback without a report is the only proof that it is off. */
  async switchReportsOn(info: StickInfo): Promise<void> {
    if (this.#reportsSwitchedOn || !lists(info, fn.setTxStatusReport)) return;
    this.#reportsSwitchedOn = true;
    await tryCall(this.channel, fn.setTxStatusReport, { enabled: true });
  }

  /** The calls that put back what was switched. */
  restoringSteps(): (() => Promise<unknown>)[] {
    const { channel } = this;
    const bits = this.#foundBits;
    const steps = [
      this.#stopListening,
      this.#radioOff && ((): Promise<unknown> => channel.call(fn.setRadio, { on: true }, BRIEFLY)),
      this.#reportsSwitchedOn &&
        ((): Promise<unknown> => channel.call(fn.setTxStatusReport, { enabled: false }, BRIEFLY)),
      bits &&
        (this.#widthSwitched || bits !== channel.nodeIdBits) &&
        ((): Promise<unknown> => channel.call(fn.setNodeIdType, { bits }, BRIEFLY)),
    ];
    return steps.filter((step) => typeof step === 'function');
  }
}
