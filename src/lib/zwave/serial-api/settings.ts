/** The settings that the driver switches for one visit: set up again after a restart, and put back at the end. */
import type { Channel } from './channel';
import * as fn from './functions';
import { lists, tryCall } from './stick-info';
import type { StickInfo } from './types';

const BRIEFLY = { attempts: 2, responseTimeout: 1000 };

export class VolatileSettings {
  #foundBits?: fn.NodeIdBits;
  #reportsSwitchedOn = false;
  #radioOff = false;
  /** Takes the stick out of the mode in which it listens for a device or a controller. */
  #stopListening?: () => Promise<unknown>;

  constructor(private readonly channel: Channel) {
    channel.events.on('started', () => {
      this.#radioOff = false;
      this.#stopListening = undefined;
    });
    channel.events.on('accepted', (request) => {
      if (request.fn === fn.setRadio) this.#radioOff = !(request.fields as { on: boolean }).on;
      this.#followListening(request.fn, (request.fields as { mode?: number }).mode);
    });
  }

  #followListening(called: fn.AnyFunction, mode?: number): void {
    const { channel } = this;
    const stop = { highPower: true, networkWide: true, longRange: false, callbackId: 0 };
    const [addNode, removeNode, setLearnMode] = [
      (): Promise<unknown> => channel.post(fn.addNode, { ...stop, mode: fn.AddMode.stop }, BRIEFLY),
      (): Promise<unknown> => channel.post(fn.removeNode, { ...stop, mode: fn.RemoveMode.stop }, BRIEFLY),
      (): Promise<unknown> => channel.post(fn.setLearnMode, { mode: fn.LearnMode.legacyStop, callbackId: 0 }, BRIEFLY),
    ];
    if (called === fn.addNode || called === fn.replaceFailedNode)
      this.#stopListening = mode === fn.AddMode.stop ? undefined : addNode;
    if (called === fn.removeNode) this.#stopListening = mode === fn.RemoveMode.stop ? undefined : removeNode;
    if (called === fn.setLearnMode) this.#stopListening = mode === fn.LearnMode.legacyStop ? undefined : setLearnMode;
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

  async restore(): Promise<void> {
    const { channel } = this;
    const bits = this.#foundBits;
    const steps = [
      this.#stopListening,
      this.#radioOff && ((): Promise<unknown> => channel.call(fn.setRadio, { on: true }, BRIEFLY)),
      this.#reportsSwitchedOn &&
        ((): Promise<unknown> => channel.call(fn.setTxStatusReport, { enabled: false }, BRIEFLY)),
      bits &&
        bits !== channel.nodeIdBits &&
        ((): Promise<unknown> => channel.call(fn.setNodeIdType, { bits }, BRIEFLY)),
    ];
    // One that fails must not keep the others from being put back.
    for (const step of steps) if (step) await step().catch(() => {});
  }
}
