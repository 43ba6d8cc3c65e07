/**
 * The settings that the driver switches for one visit: noted before they are switched, set up again after a restart, and
 * put back at the end, or else by the next visit.
 */
import type { Channel, Request } from './channel';
import * as fn from './functions';
import { lists, tryCall } from './stick-info';
import type { Listening, SwitchNotes } from './switch-notes';
import type { StickInfo } from './types';
import { FIRST_LONG_RANGE_ID } from '../codec/node-ids';

type Step = () => Promise<unknown>;

const BRIEFLY = { attempts: 2, responseTimeout: 1000 };
const MEMORY_FUNCTIONS = [fn.nvmOperations, fn.extendedNvmOperations];

/** The listening that a request starts or stops, if any. */
function listeningOf({ fn: called, fields }: Request): { kind: Listening; on: boolean } | undefined {
  const { mode } = fields as { mode?: number };
  if (called === fn.replaceFailedNode) return { kind: 'add', on: true };
  if (called === fn.addNode) return { kind: 'add', on: mode !== fn.AddMode.stop && mode !== fn.AddMode.stopFailed };
  if (called === fn.removeNode) return { kind: 'remove', on: mode !== fn.RemoveMode.stop };
  if (called === fn.setLearnMode)
    return { kind: 'learn', on: mode !== fn.LearnMode.legacyStop && mode !== fn.LearnMode.stop };
  return undefined;
}

function memoryOperationOf({ fn: called, fields }: Request): number | undefined {
  return MEMORY_FUNCTIONS.some((each) => each === called) ? (fields as { operation: number }).operation : undefined;
}

export class VisitSettings {
  #info?: StickInfo;
  #foundBits?: fn.NodeIdBits;
  #widthSwitched = false;
  #awaitsLongRange = false;
  #reportsSwitchedOn = false;
  #radioOff = false;
  #radioWanted = true;
  #listening?: Listening;
  #memoryOpenedBy?: number;
  /** The stick may come up with another home id, and with the id width of another memory. */
  #networkAtStake = false;

  constructor(
    private readonly channel: Channel,
    private readonly notes: SwitchNotes,
  ) {
    channel.events.on('started', () => {
      this.#radioOff = false;
      this.#listening = this.#memoryOpenedBy = undefined;
      void this.#note();
    });
    // A switch counts as thrown once it is asked for, and as put back only once the stick has taken that.
    channel.beforeRequest = (request) => {
      this.#throw(request);
      return this.#note();
    };
    channel.events.on('accepted', (request) => {
      this.#putBack(request);
      void this.#note();
    });
  }

  /** The radio was to be switched back on, and the stick has not taken that. */
  get owesRadio(): boolean {
    return this.#radioOff && this.#radioWanted;
  }

  /**
   * Ends what a visit that was cut off left running, and takes on what it had yet to put back. Call it after MemoryGetId,
   * before anything else is read: the firmware's protocol stands still from the opening of its memory to the next start.
   */
  async takeOver(homeId: number, restart: Step): Promise<void> {
    const left = await this.notes.takeOver(this.channel, homeId);
    if (!left) return;
    this.#foundBits = left.bits;
    this.#reportsSwitchedOn = left.reports === true;
    for (const step of this.#stopSteps(left.listening)) await step();
    const memory = MEMORY_FUNCTIONS.find(({ id }) => id === left.memoryOpenedBy);
    if (!memory) return;
    await tryCall(this.channel, memory, { operation: fn.NvmOperation.close });
    await restart();
  }

  /** Call it with each `info` that has just been read. */
  async adopt(info: StickInfo): Promise<void> {
    this.#info = info;
    this.#networkAtStake = false;
    await this.apply(info);
    await this.#note();
  }

  /** Call it after MemoryGetId has shown the width. */
  async apply(info: StickInfo): Promise<void> {
    const { channel } = this;
    this.#foundBits ??= channel.nodeIdBits;
    // Newer firmware keeps the width in flash, and hubs that know only 8 bits then misread every frame.
    const needsWidth = this.#awaitsLongRange || info.nodeIds.some((id) => id >= FIRST_LONG_RANGE_ID);
    const bits = needsWidth ? 16 : this.#foundBits;
    if (bits !== channel.nodeIdBits && lists(info, fn.setNodeIdType)) {
      const switched = await tryCall(channel, fn.setNodeIdType, { bits });
      // With no response, only the stick can say which width it is in now.
      if (!switched) await channel.call(fn.memoryGetId, {});
    }
    if (this.#reportsSwitchedOn) await tryCall(channel, fn.setTxStatusReport, { enabled: true });
  }

  /** With 8-bit ids the stick could not name a Long Range node that joins. */
  async awaitLongRange(info: StickInfo): Promise<void> {
    this.#awaitsLongRange = true;
    await this.apply(info);
  }

  /** The setting can't be read, so a callback without a report is the only proof that it is off. */
  async switchReportsOn(info: StickInfo): Promise<void> {
    if (this.#reportsSwitchedOn || !lists(info, fn.setTxStatusReport)) return;
    this.#reportsSwitchedOn = true;
    await tryCall(this.channel, fn.setTxStatusReport, { enabled: true });
  }

  /** The calls that put back what was switched. */
  restoringSteps(): Step[] {
    const { channel } = this;
    const bits = this.#bitsToPutBack();
    const steps = this.#stopSteps(this.#listening);
    if (this.#radioOff) steps.push(() => channel.call(fn.setRadio, { on: true }, BRIEFLY));
    if (this.#reportsSwitchedOn) steps.push(() => channel.call(fn.setTxStatusReport, { enabled: false }, BRIEFLY));
    if (bits) steps.push(() => channel.call(fn.setNodeIdType, { bits }, BRIEFLY));
    return steps;
  }

  #bitsToPutBack(): fn.NodeIdBits | undefined {
    return this.#widthSwitched || this.#foundBits !== this.channel.nodeIdBits ? this.#foundBits : undefined;
  }

  #stopSteps(listening: Listening | undefined): Step[] {
    const { channel } = this;
    const stop = { highPower: true, networkWide: true, longRange: false, callbackId: 0 };
    const stopAdding = (): Promise<unknown> => channel.post(fn.addNode, { ...stop, mode: fn.AddMode.stop }, BRIEFLY);
    if (listening === 'add') return [stopAdding];
    // Firmware that has found a device drops every such request but the stop of adding (cmd_handlers.c).
    if (listening === 'remove')
      return [stopAdding, () => channel.post(fn.removeNode, { ...stop, mode: fn.RemoveMode.stop }, BRIEFLY)];
    if (listening === 'learn')
      return [() => channel.post(fn.setLearnMode, { mode: fn.LearnMode.legacyStop, callbackId: 0 }, BRIEFLY)];
    return [];
  }

  #throw(request: Request): void {
    const listening = listeningOf(request);
    const operation = memoryOperationOf(request);
    if (listening?.on) this.#listening = listening.kind;
    if (request.fn === fn.setNodeIdType) this.#widthSwitched = true;
    if (request.fn === fn.setRadio) {
      this.#radioWanted = (request.fields as { on: boolean }).on;
      this.#radioOff ||= !this.#radioWanted;
    }
    if (operation === fn.NvmOperation.open && (this.#info?.series ?? 700) >= 700) this.#memoryOpenedBy = request.fn.id;
    if (operation === fn.NvmOperation.write || request.fn === fn.setDefault) this.#networkAtStake = true;
  }

  #putBack(request: Request): void {
    const listening = listeningOf(request);
    const { on, enabled, bits } = request.fields as { on?: boolean; enabled?: boolean; bits?: number };
    if (listening?.on === false && listening.kind === this.#listening) this.#listening = undefined;
    if (request.fn === fn.setRadio) this.#radioOff = !on;
    if (request.fn === fn.setTxStatusReport && !enabled) this.#reportsSwitchedOn = false;
    if (request.fn === fn.setNodeIdType && bits === this.#foundBits) this.#widthSwitched = false;
  }

  #note(): Promise<void> | undefined {
    if (!this.#info) return undefined;
    const switches = {
      bits: this.#networkAtStake ? this.#foundBits : this.#bitsToPutBack(),
      reports: this.#reportsSwitchedOn || undefined,
      listening: this.#listening,
      memoryOpenedBy: this.#memoryOpenedBy,
    };
    return this.notes.keep(switches, this.#info, this.#networkAtStake || this.#listening === 'learn');
  }
}
