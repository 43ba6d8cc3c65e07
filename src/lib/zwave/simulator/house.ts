import type { ByteStream } from '../../ports/byte-stream';
import type { Clock } from '../../core/clock';
import { seededNumbers, seededRandom, type Random } from '../../core/random';
import { Device } from './device/device';
import { Doorway } from './inclusion/doorway';
import { Port, type LineFaults } from './port';
import { Mesh } from './radio/mesh';
import { isLongRange, Radio } from './radio/radio';
import type { DeviceSpec, HouseKeys, HouseSpec } from './spec';
import { recordOf } from './stick/memory';
import { Stick } from './stick/stick';
import type { World } from './world';

const USUAL_HOME_ID = 0xc0ffee01;

/** A stick, its devices and the air between them. The same spec and seed always play out the same way. */
export class House implements World {
  readonly clock: Clock;
  readonly random: Random;
  readonly radio: Radio;
  readonly mesh: Mesh;
  readonly stick: Stick;
  readonly doorway: Doorway;
  readonly keys: HouseKeys;
  readonly devices = new Map<number, Device>();
  /** Mishaps on the serial cable. None, until a test sets some. */
  line: LineFaults = {};
  /** The cable has its own dice, so that its faults don't change what happens on the radio. */
  readonly lineChance: () => number;
  readonly #timers = new Set<() => void>();
  #stopped = false;
  #port?: Port;

  constructor(
    readonly spec: HouseSpec,
    clock: Clock,
    seed = 1,
  ) {
    this.clock = { now: () => clock.now(), after: (ms, callback) => this.#after(clock, ms, callback) };
    this.random = seededRandom(seed + 1);
    this.lineChance = seededNumbers(seed + 2);
    this.keys = { ...spec.keys };
    this.radio = new Radio(this.clock, seed, spec.walls);
    this.mesh = new Mesh(this.radio, this.clock, () => this.stick.id);
    this.stick = new Stick(spec.stick ?? {}, this, spec.homeId ?? USUAL_HOME_ID);
    this.radio.stations.set(this.stick.id, this.stick);
    this.doorway = new Doorway(this);

    // The network was sound when it was set up; the dead lost their power afterwards.
    const devices = spec.devices.map((device) => this.#place({ ...device, dead: false }, spec.region));
    for (const { id } of devices) this.mesh.neighbours.discover(id);
    for (const { id } of devices) this.#giveRoutes(id);
    for (const { id, dead } of spec.devices) this.device(id).powered = !dead;
  }

  /** Opens the stick's port, plugging the stick in if need be. A port opened before is lost. */
  connect(): ByteStream {
    this.#port?.lose();
    return (this.#port = new Port(this));
  }

  /** Pulls the stick out. It keeps its memory, and the devices live on. */
  unplug(): void {
    this.stick.powerCycle();
    this.#port?.lose();
  }

  device(id: number): Device {
    const device = this.devices.get(id);
    if (!device) throw new Error(`The house has no node ${id}.`);
    return device;
  }

  /** Makes a device a member of the stick's network, as an inclusion does. */
  add(spec: DeviceSpec): Device {
    const device = this.#place(spec);
    this.mesh.neighbours.discover(device.id);
    this.#giveRoutes(device.id);
    return device;
  }

  /** Takes a node out of the stick's memory and its device out of the house, as an exclusion does. */
  remove(id: number): void {
    this.takeAway(id);
    this.stick.memory.nodes.delete(id);
    this.stick.failed.delete(id);
    this.mesh.forget(id);
  }

  /** Carries a device off without telling the stick. */
  takeAway(id: number): void {
    const device = this.devices.get(id);
    if (device) device.powered = false;
    this.devices.delete(id);
    this.radio.stations.delete(id);
  }

  befalls(fault: keyof LineFaults): boolean {
    const chance = this.line[fault];
    return chance !== undefined && this.lineChance() < chance;
  }

  /** Ends every timer, for good. */
  stop(): void {
    this.#stopped = true;
    for (const cancel of this.#timers) cancel();
    void this.#port?.close();
  }

  #place(spec: DeviceSpec, region = this.stick.region): Device {
    if (this.radio.stations.has(spec.id)) throw new Error(`The house already has a node ${spec.id}.`);
    const { memory } = this.stick;
    const device = new Device(spec, this, { homeId: memory.homeId, controllerId: memory.ownNodeId, region }, this.keys);
    this.devices.set(device.id, device);
    this.radio.stations.set(device.id, device);
    memory.nodes.set(device.id, recordOf(device));
    return device;
  }

  #giveRoutes(id: number): void {
    if (!isLongRange(id)) this.mesh.assignReturnRoutes(id, this.stick.id);
  }

  #after(clock: Clock, ms: number, callback: () => void): () => void {
    if (this.#stopped) return () => undefined;
    const cancelTimer = clock.after(ms, () => {
      this.#timers.delete(cancel);
      callback();
    });
    const cancel = (): void => {
      if (this.#timers.delete(cancel)) cancelTimer();
    };
    this.#timers.add(cancel);
    return cancel;
  }
}
