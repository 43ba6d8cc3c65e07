import { concat } from '../../codec/bytes';
import { ACK, decodeFrame, encodeFrame, type Frame } from '../../link/frame';
import { Emitter } from '../../../core/emitter';
import * as api from '../../serial-api/functions';
import type { House } from '../house';
import type { Delivery } from '../radio/mesh';
import type { Station } from '../radio/radio';
import type { Position, StickSpec } from '../spec';
import { channelOf, NODE_INFO_FRAME, startsWith } from '../world';
import { Bootloader } from './bootloader';
import { spend, type StickFaults } from './faults';
import { Flash } from './flash';
import { STICK_HANDLERS } from './functions/registry';
import type { StickHandler } from './handler';
import { StickLink, type Queue } from './link';
import { CONTROLLER_NODE, type StickMemory } from './memory';
import { hasRoom, regionsOf, sdkFrom, STICK_MODELS, type StickModel } from './models';
import { STICK_PROFILES } from './profiles';

const RESTART_MS = 200;
const MOST_RECORDS = 5000;
const USA_LONG_RANGE = 0x09;
/** From SDK 7.19 on, the restart cuts into the ACK of a soft reset and spoils its upper half. */
const SPOILT_ACK = 0xe0 | ACK;

const FACTORY_INFORMATION: api.OwnInformation = {
  deviceOptions: 1,
  genericClass: CONTROLLER_NODE.genericClass,
  specificClass: CONTROLLER_NODE.specificClass ?? 0,
  classes: { supported: [], controlled: [] },
};

export interface StickRequest {
  at: number;
  functionId: number;
  /** Undefined for a function that isn't declared, as `fields` is for a malformed request. */
  name?: string;
  fields?: Record<string, unknown>;
}

export class Stick implements Station {
  readonly events = new Emitter<{ request: StickRequest; restart: undefined }>();
  /** Every frame that it took from a host, oldest first. */
  readonly received: StickRequest[] = [];
  readonly faults: StickFaults = {};
  readonly link: StickLink;
  readonly bootloader = new Bootloader(this);
  readonly flash = new Flash(this);
  readonly model: StickModel;
  readonly maxSpeedKbps = 100;
  readonly repeater = false;
  /** The nodes whose last transmission failed. */
  readonly failed = new Set<number>();
  memory: StickMemory;
  position: Position;
  shieldingDb = 0;
  powerReductionDb = 0;
  /** The region that its radio was started with. */
  region: number;
  nodeIdBits: 8 | 16;
  radioOn = true;
  watchdog = false;
  /** As a host last set it. From the 700 series on, other nodes hear it only after a restart. */
  information = FACTORY_INFORMATION;
  informationOnAir = FACTORY_INFORMATION;
  /** Ends the transmission that is open, where there is one. */
  abort?: () => void;
  /** The last status that it reported of adding or removing a node. */
  managementStatus = 0;
  /** Set while a node information request is on the air: the transmissions that wait for it to end. */
  behindRequest?: (() => void)[];
  #starting = false;
  #generation = 0;

  constructor(
    readonly spec: StickSpec,
    readonly house: House,
    homeId: number,
  ) {
    const { ownNodeId = 1, sucNodeId = ownNodeId } = spec;
    const profile = spec.profile && STICK_PROFILES[spec.profile];
    const model = profile?.model ?? STICK_MODELS[spec.series ?? 800];
    this.model = { ...model, sdk: spec.sdk ?? model.sdk };
    Object.assign(this.faults, profile?.faults);
    this.region = spec.region ?? (model.series === 500 ? 0x01 : USA_LONG_RANGE);
    this.position = spec.position ?? { x: 0, y: 0 };
    this.nodeIdBits = spec.nodeIdBits ?? 8;
    const radio = { region: this.region, power: 0, calibration: 0, longRangePower: 14, longRangeChannel: 1 };
    this.memory = { homeId, ownNodeId, sucNodeId, secondary: false, nodes: new Map(), ...radio };
    this.setNodeIdBits(this.nodeIdBits);
    this.link = new StickLink(house.clock, {
      ack: ({ functionId }) => (functionId === api.softReset.id && sdkFrom(this.model, '7.19') ? SPOILT_ACK : ACK),
      hasRoom: (queue, waiting) => hasRoom(this.model, queue, waiting),
      judge: (frame) => this.#judge(frame),
      take: (frame) => this.#take(frame),
    });
  }

  get id(): number {
    return this.memory.ownNodeId;
  }

  get channel(): string {
    return channelOf(this.memory.homeId, this.region);
  }

  get hears(): boolean {
    return this.radioOn && !this.#starting && !this.faults.bootloaderMenu;
  }

  get longRange(): boolean {
    return this.model.series >= 700 && api.LONG_RANGE_REGIONS.includes(this.region);
  }

  /** The route and the signal strength in a callback came with SerialApiSetup. */
  get transmitReports(): boolean {
    return this.spec.transmitReports ?? this.model.functions?.includes(api.SETUP) ?? true;
  }

  get handlers(): StickHandler[] {
    return STICK_HANDLERS.filter((handler) => this.#offers(handler));
  }

  setNodeIdBits(bits: 8 | 16): void {
    this.nodeIdBits = bits;
    if (sdkFrom(this.model, '7.21')) this.memory.nodeIdBits = bits;
  }

  /** Takes up the settings that count only from a start on. A region that it doesn't know leaves it in the one before. */
  loadSettings(): void {
    if (regionsOf(this.model).includes(this.memory.region)) this.region = this.memory.region;
    this.nodeIdBits = this.memory.nodeIdBits ?? 8;
    this.house.radio.rename(this);
  }

  /** A timer that a restart ends. */
  after(ms: number, callback: () => void): () => void {
    const generation = this.#generation;
    return this.house.clock.after(ms, () => generation === this.#generation && callback());
  }

  send<F extends api.AnyFunction, P extends Queue>(fn: F, part: P, fields: api.FieldsOf<F, P>): void {
    this.link.send(api.encodePart(fn, part, fields, this.nodeIdBits), part);
  }

  /** Sends nothing for callback id 0. */
  callBack<F extends api.AnyFunction>(fn: F, fields: api.FieldsOf<F, 'callback'>): void {
    const { callbackId, status } = Object(fields);
    if (!callbackId) return;
    if (fn.id === api.addNode.id || fn.id === api.removeNode.id) this.managementStatus = status;
    this.send(fn, 'callback', fields);
  }

  /** Sends one frame over the radio. `done` gets nothing where it was aborted. False where the radio is taken or off. */
  transmit(nodeId: number, bytes: Uint8Array, explore: boolean, done: (delivery?: Delivery) => void): boolean {
    if (this.abort || !this.radioOn || this.faults.lockedUp === 'refuse') return false;
    if (this.faults.lockedUp) {
      this.after(1, done);
      return true;
    }
    const generation = this.#generation;
    const finish = (delivery?: Delivery): void => {
      if (generation !== this.#generation) return;
      this.abort = undefined;
      if (delivery?.acknowledged) this.failed.delete(nodeId);
      else if (delivery) this.failed.add(nodeId);
      done(delivery);
    };
    const unheardMs = this.faults.unheardAcksMs?.[nodeId];
    if (unheardMs) this.house.mesh.send(this.id, nodeId, bytes, explore, () => {});
    const failsAfterMs = this.faults.stuckOnNodeMs?.[nodeId] ?? unheardMs;
    const cancel = failsAfterMs
      ? this.after(failsAfterMs, finish)
      : this.house.mesh.send(this.id, nodeId, bytes, explore, finish);
    this.abort = () => {
      cancel();
      finish();
    };
    return true;
  }

  /** Loses all volatile settings and open work, and then says that it has started. */
  restart(wakeUpReason: number = api.WakeUpReason.watchdog): void {
    this.powerCycle();
    this.#starting = true;
    this.after(RESTART_MS, () => {
      this.#starting = false;
      const longRange = this.model.series >= 700 ? this.longRange : undefined;
      const announces = this.model.functions?.includes(api.serialApiStarted.id) ?? true;
      if (announces && !this.faults.bootloaderMenu)
        this.send(api.serialApiStarted, 'unsolicited', {
          wakeUpReason,
          watchdog: false,
          ...this.information,
          longRange,
        });
    });
    const { restartEveryMs } = this.faults;
    if (restartEveryMs) this.after(restartEveryMs, () => this.faults.restartEveryMs && this.restart());
  }

  /** As `restart`, at once and in silence: nobody is listening when a stick is plugged in. */
  powerCycle(): void {
    this.#generation++;
    this.link.reset();
    this.#starting = false;
    this.abort = undefined;
    this.behindRequest = undefined;
    this.managementStatus = 0;
    this.radioOn = true;
    this.watchdog = false;
    this.informationOnAir = this.information;
    this.faults.hungUntil = this.faults.lockedUp = undefined;
    this.bootloader.powerCycle();
    this.flash.powerCycle();
    this.loadSettings();
    this.events.emit('restart', undefined);
  }

  /** Bytes from the host. */
  write(bytes: Uint8Array): void {
    if (this.faults.bootloaderMenu) this.bootloader.receive(bytes);
    else if (this.faults.commandLine) this.link.write(bytes);
    else if (!this.#starting && !this.flash.loading) this.link.receive(bytes);
  }

  /** A frame from the radio. With 8-bit ids it can't name a Long Range node to its host. */
  receive(nodeId: number, bytes: Uint8Array, rssi: number, multicast?: boolean): void {
    this.failed.delete(nodeId);
    if (this.faults.hungUntil || this.faults.bootloaderMenu || nodeId >= 2 ** this.nodeIdBits) return;
    if (startsWith(bytes, NODE_INFO_FRAME)) {
      const [, , basicClass = 0, genericClass = 0, specificClass = 0, ...supported] = bytes;
      const node = { basicClass, genericClass, specificClass, supported, controlled: [] };
      return this.send(api.applicationUpdate, 'unsolicited', {
        updateType: api.UpdateType.nodeInformation,
        nodeId,
        node,
      });
    }
    const fields = {
      rxStatus: multicast ? api.RxStatus.multicast : 0,
      nodeId,
      command: bytes,
      rssi: this.transmitReports ? rssi : undefined,
    };
    const bridged = { ...fields, destinationNodeId: this.id, multicastMask: new Uint8Array() };
    const encoded =
      this.model.series >= 700
        ? api.encodePart(api.bridgeApplicationCommand, 'unsolicited', bridged, this.nodeIdBits)
        : api.encodePart(api.applicationCommand, 'unsolicited', fields, this.nodeIdBits);
    const { trailingBytes } = this.faults;
    const frame = trailingBytes && decodeFrame(encoded).frame;
    const whole = frame ? encodeFrame({ ...frame, payload: concat(frame.payload, trailingBytes) }) : encoded;
    this.link.send(whole, 'unsolicited');
  }

  #offers({ fn, offered }: StickHandler): boolean {
    const { functions } = this.model;
    if (this.spec.without?.includes(fn.id) || (functions && !functions.includes(fn.id))) return false;
    // A list names no sub-commands.
    return (functions && fn.id !== api.SETUP) || (offered?.(this) ?? true);
  }

  #judge({ functionId }: Frame): 'take' | 'collide' | 'ignore' {
    const { hungUntil, collisions } = this.faults;
    if (hungUntil) return hungUntil === 'soft-reset' && functionId === api.softReset.id ? 'take' : 'ignore';
    if (!spend(collisions, 'count')) return 'take';
    collisions?.report?.();
    return 'collide';
  }

  #take({ functionId, payload }: Frame): void {
    const fn = api.findFunction(functionId, payload);
    const fields = fn && (api.decodePart(fn, 'request', payload, this.nodeIdBits).fields as StickRequest['fields']);
    const request = { at: this.house.clock.now(), functionId, name: fn?.name, fields };
    if (this.received.push(request) > 2 * MOST_RECORDS) this.received.splice(0, MOST_RECORDS);
    this.events.emit('request', request);

    const handler = STICK_HANDLERS.find((each) => each.fn === fn && this.#offers(each));
    if (handler && fields) {
      const response = handler.handle(fields as never, this);
      if (response && handler.fn.response) this.send(handler.fn, 'response', response as never);
    } else if (functionId === api.SETUP && this.handlers.some((each) => each.fn.id === api.SETUP)) {
      this.send(api.setupUnsupported, 'response', { command: payload[0] });
    }
  }
}
