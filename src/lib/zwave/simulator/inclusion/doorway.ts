/** Where devices enter and leave the house: the stick's listening modes, and the buttons and power of the devices. */
import { deviceResetLocally } from '../../command-classes/device-reset-locally';
import { ClassId } from '../../command-classes/framework/ids';
import { SECOND } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import { FIRST_LONG_RANGE_ID } from '../../codec/node-ids';
import * as api from '../../serial-api/functions';
import type { Device } from '../device/device';
import type { House } from '../house';
import { isLongRange } from '../radio/radio';
import type { DeviceSpec } from '../spec';
import { CONTROLLER_NODE } from '../stick/memory';
import { Newcomer, type NewcomerOptions } from './newcomer';
import { giveKeys, type OtherNetwork } from './other-controller';
import { takeKeys } from './take-keys';

/** What the stick is listening for. `busy`: it has found its device. */
export type Mode = { callbackId: number; busy?: boolean } & (
  | { kind: 'add'; nodeId?: number; only?: { nwi: number; auth: number; longRange: boolean } }
  | { kind: 'replace'; nodeId: number }
  | { kind: 'smart-start' | 'remove' | 'join' | 'leave' }
);

const STAGE_MS = 150;
const PRESS_MS = 30 * SECOND;
const CALLING_MS = 20 * SECOND;
const REQUEST_MS = { first: SECOND, every: 10 * SECOND };

export function descriptionOf(device: Device): api.NodeDescription {
  const [basicClass = 0, genericClass = 0, specificClass = 0, ...supported] = device.nodeInfo();
  return { basicClass, genericClass, specificClass, supported, controlled: [] };
}

export class Doorway {
  readonly events = new Emitter<{ mode: Mode | undefined }>();
  readonly newcomers: Newcomer[] = [];
  /** Members that the SUC knows of, and that the stick learns of only by a network update. */
  readonly unannounced: DeviceSpec[] = [];
  /** Set, its controller is adding or removing, and answers the stick's next call. */
  otherNetwork?: OtherNetwork;
  /** How the key exchange with that controller ended. */
  keysProved?: Promise<boolean>;
  #mode?: Mode;
  #pressed?: { who: Newcomer | number | 'foreign'; until: number };

  constructor(private readonly house: House) {
    house.stick.events.on('restart', () => this.enter(undefined));
  }

  get mode(): Mode | undefined {
    return this.#mode;
  }

  /** The spec's id is ignored: the stick gives it one. */
  unbox(spec: DeviceSpec, options: NewcomerOptions = {}): Newcomer {
    const newcomer = new Newcomer(spec, { powered: true, ...options }, this.house.random);
    this.newcomers.push(newcomer);
    return newcomer;
  }

  /** Presses the button of a new device, a member, or a device of another network. It keeps calling for half a minute. */
  press(who: Newcomer | number | 'foreign'): void {
    this.#pressed = { who, until: this.house.clock.now() + PRESS_MS };
    this.#look();
  }

  /** A member is reset to its factory settings, and says so first. */
  async resetLocally(nodeId: number): Promise<void> {
    await this.house.device(nodeId).send(deviceResetLocally.commands.Notification());
    this.#release(nodeId);
    this.house.takeAway(nodeId);
  }

  /** Another controller adds the device, and the stick is told. */
  addElsewhere(newcomer: Newcomer): Device {
    const device = this.#admit(newcomer, this.#freeId(false));
    const update = { updateType: api.UpdateType.nodeAdded, nodeId: device.id, node: descriptionOf(device) };
    this.house.stick.send(api.applicationUpdate, 'unsolicited', update);
    return device;
  }

  removeElsewhere(nodeId: number): void {
    this.remove(nodeId);
    this.house.stick.send(api.applicationUpdate, 'unsolicited', { updateType: api.UpdateType.nodeRemoved, nodeId });
  }

  remove(nodeId: number): void {
    this.#release(nodeId);
    this.house.remove(nodeId);
  }

  enter(mode: Mode | undefined): void {
    this.#mode = mode;
    this.events.emit('mode', mode);
    if (mode?.kind === 'smart-start') this.#later(REQUEST_MS.first, () => this.#askToJoin());
    else this.#look();
  }

  /** The stick calls for another controller, once. Gives false where it is not waiting in learn mode. */
  call(): boolean {
    const mode = this.#mode;
    if ((mode?.kind !== 'join' && mode?.kind !== 'leave') || mode.busy) return false;
    mode.busy = this.otherNetwork !== undefined;
    if (mode.busy) this.#learn(mode);
    return true;
  }

  /** The newer learn modes call without being told to, and give up after a while. */
  callByItself(): void {
    const mode = this.#mode;
    if (!mode || !this.call() || mode.busy) return;
    this.#later(CALLING_MS, () => {
      const { callbackId } = mode;
      this.house.stick.callBack(api.setLearnMode, { callbackId, status: api.LearnStatus.failed, nodeId: 0 });
      this.enter(undefined);
    });
  }

  /** Runs only where the stick is still in the same mode by then. */
  #later(ms: number, act: () => void): void {
    const mode = this.#mode;
    this.house.clock.after(ms, () => mode === this.#mode && act());
  }

  #stages(...stages: (() => void)[]): void {
    stages.forEach((stage, at) => this.#later((at + 1) * STAGE_MS, stage));
  }

  #look(): void {
    const mode = this.#mode;
    if (!mode || mode.busy) return;
    const who = this.house.clock.now() <= (this.#pressed?.until ?? 0) ? this.#pressed?.who : undefined;
    const take = (act: () => void): void => {
      [mode.busy, this.#pressed] = [true, undefined];
      act();
    };
    if (mode.kind === 'add' && mode.only) {
      const { nwi, auth } = mode.only;
      const asked = this.#asking().find(({ homeIds }) => homeIds.nwi === nwi && homeIds.auth === auth);
      if (asked) take(() => this.#add(mode, asked));
    } else if (mode.kind === 'add' && who && who !== 'foreign') take(() => this.#add(mode, who));
    else if (mode.kind === 'replace' && who instanceof Newcomer) take(() => this.#replace(mode, who));
    else if (mode.kind === 'remove' && who) take(() => this.#exclude(mode, who));
  }

  #asking(): Newcomer[] {
    return this.newcomers.filter(({ nodeId, options }) => !nodeId && options.smartStart && options.powered);
  }

  #askToJoin(): void {
    const { stick } = this.house;
    const { smartStartRequest, smartStartLongRangeRequest } = api.UpdateType;
    for (const { homeIds, options, spec } of this.#asking()) {
      const nwiHomeId = new Uint8Array(4);
      new DataView(nwiHomeId.buffer).setUint32(0, homeIds.nwi);
      const [genericClass, specificClass] = spec.deviceClass;
      const joining = { basicClass: 4, genericClass, specificClass, supported: [], controlled: [] };
      for (const updateType of [
        ...(options.longRange && stick.longRange ? [smartStartLongRangeRequest] : []),
        smartStartRequest,
      ]) {
        stick.send(api.applicationUpdate, 'unsolicited', { updateType, nodeId: 0, nwiHomeId, joining });
      }
    }
    this.#later(REQUEST_MS.every, () => this.#askToJoin());
  }

  #freeId(longRange: boolean): number {
    const { id, memory } = this.house.stick;
    const taken = [id, ...memory.nodes.keys()].filter((nodeId) => isLongRange(nodeId) === longRange);
    return Math.max(longRange ? FIRST_LONG_RANGE_ID - 1 : 0, ...taken) + 1;
  }

  /** The house tells devices apart by id alone, so one that a factory reset left behind under this id has to go. */
  #place(spec: DeviceSpec): Device {
    if (this.house.devices.has(spec.id)) this.remove(spec.id);
    return this.house.add(spec);
  }

  #admit(newcomer: Newcomer, nodeId: number, bySmartStart = false): Device {
    const device = this.#place(newcomer.specAs(nodeId));
    newcomer.nodeId = nodeId;
    void takeKeys(device, newcomer).then((secure) => {
      if (secure || !bySmartStart) return;
      // SmartStart allows no node without security, so it resets itself.
      this.#release(nodeId);
      this.house.takeAway(nodeId);
    });
    return device;
  }

  #release(nodeId: number): void {
    for (const newcomer of this.newcomers) if (newcomer.nodeId === nodeId) newcomer.nodeId = undefined;
  }

  #add(mode: Mode & { kind: 'add' }, who: Newcomer | number): void {
    const member = typeof who === 'number' ? who : who.nodeId;
    const nodeId = member ?? this.#freeId(mode.only?.longRange ?? false);
    const report = (status: number, node?: api.NodeDescription): void =>
      this.house.stick.callBack(api.addNode, {
        callbackId: mode.callbackId,
        status,
        nodeId: status > api.AddStatus.nodeFound ? nodeId : 0,
        node,
      });
    const fails = who instanceof Newcomer && who.options.failsToJoin;
    this.#stages(
      () => report(api.AddStatus.nodeFound),
      () => {
        const joins = who instanceof Newcomer && !member;
        report(
          api.AddStatus.addingEndNode,
          descriptionOf(joins ? this.#admit(who, nodeId, !!mode.only) : this.house.device(nodeId)),
        );
      },
      () => {
        if (!fails) mode.nodeId = nodeId;
        report(fails ? api.AddStatus.failed : api.AddStatus.protocolDone);
      },
    );
  }

  #replace({ nodeId, callbackId }: Mode & { kind: 'replace' }, newcomer: Newcomer): void {
    this.#stages(() => {
      this.remove(nodeId);
      this.#admit(newcomer, nodeId);
      this.house.stick.callBack(api.replaceFailedNode, { callbackId, status: api.FailedNodeStatus.replaced });
      this.enter(undefined);
    });
  }

  #exclude({ callbackId }: Mode, who: Newcomer | number | 'foreign'): void {
    const nodeId = who === 'foreign' ? 0 : typeof who === 'number' ? who : (who.nodeId ?? 0);
    const report = (status: number): void => this.house.stick.callBack(api.removeNode, { callbackId, status, nodeId });
    this.#stages(
      () => report(api.RemoveStatus.nodeFound),
      () => report(api.RemoveStatus.removingEndNode),
      () => {
        if (nodeId) this.remove(nodeId);
        report(api.RemoveStatus.done);
      },
    );
  }

  #learn({ kind, callbackId }: Mode): void {
    const { house } = this;
    const { stick } = house;
    const network = kind === 'join' ? this.otherNetwork : undefined;
    const report = (status: number): void =>
      stick.callBack(api.setLearnMode, { callbackId, status, nodeId: network ? stick.id : 0 });
    this.#stages(
      () => report(api.LearnStatus.started),
      () => {
        for (const id of [...stick.memory.nodes.keys()]) house.remove(id);
        const [first, ...others] = network?.devices ?? [];
        const homeId = network?.homeId ?? new DataView(house.random(4).buffer).getUint32(0);
        const ownNodeId = Math.max(0, ...(network?.devices ?? []).map(({ id }) => id)) + 1;
        Object.assign(stick.memory, { homeId, ownNodeId, sucNodeId: first?.id ?? 0, secondary: !!first });
        house.radio.rename(stick);
        if (network && first) {
          Object.assign(house.keys, network.keys);
          const controller = this.#place(first);
          stick.memory.nodes.set(first.id, CONTROLLER_NODE);
          for (const spec of others) this.#place(spec);
          if (stick.informationOnAir.classes.supported.includes(ClassId.Security2))
            house.clock.after(STAGE_MS, () => (this.keysProved = giveKeys(controller, ownNodeId, network)));
        }
        const { done, protocolDone, failed } = api.LearnStatus;
        report(network?.breaksOff ? failed : network && stick.model.series >= 700 ? protocolDone : done);
        this.enter(undefined);
      },
    );
  }
}
