import type { Clock } from '../core/clock';
import { Emitter } from '../core/emitter';
import { invalidInput } from '../core/errors';
import type { Device, DeviceValue, Happening, WriteState } from './model';
import type { SystemEvents } from './system';

/** A value as a binding declares it. What is known of it stays when the device is described again. */
export type ValueShape = Omit<DeviceValue, 'value' | 'writable'> & Partial<Pick<DeviceValue, 'value' | 'writable'>>;

export type DeviceShape = Omit<Device, 'id' | 'system' | 'online' | 'values'> & {
  online?: boolean;
  values: ValueShape[];
};

/** A binding's devices, by the key that it knows them by. It sends the events that a `System` owes the home. */
export class DeviceSet {
  readonly events = new Emitter<SystemEvents>();
  readonly #devices = new Map<string, Device>();

  constructor(
    private readonly system: string,
    private readonly services: { clock: Clock; demo: boolean },
  ) {}

  all(): Iterable<Device> {
    return this.#devices.values();
  }

  keys(): string[] {
    return [...this.#devices.keys()];
  }

  get(key: string): Device | undefined {
    return this.#devices.get(key);
  }

  idOf(key: string): string {
    return `${this.system}:${key}`;
  }

  /** Throws for a device that isn't here. */
  keyOf(id: string): string {
    const key = id.slice(this.system.length + 1);
    if (!this.#devices.has(key)) throw invalidInput(`There is no device ${JSON.stringify(id)}.`);
    return key;
  }

  valueOf(key: string, valueId: string): DeviceValue | undefined {
    return this.get(key)?.values.find(({ id }) => id === valueId);
  }

  /** Adds a device, or describes it anew. */
  describe(key: string, { values, online, ...shape }: DeviceShape): void {
    const known = this.get(key);
    const kept = ({ id }: ValueShape): Partial<DeviceValue> | undefined => {
      const before = this.valueOf(key, id);
      return before?.updated === undefined
        ? undefined
        : { value: before.value, updated: before.updated, alert: before.alert };
    };
    this.#put(key, {
      ...shape,
      id: this.idOf(key),
      system: this.system,
      online: online ?? known?.online ?? false,
      lastSeen: known?.lastSeen,
      ...(this.services.demo && { demo: true }),
      values: values.map((value) => ({ value: null, writable: false, ...value, ...kept(value) })),
    });
  }

  update(key: string, changes: Partial<Omit<Device, 'id' | 'system' | 'values'>>): void {
    const device = this.get(key);
    const differs = Object.entries(changes).some(([name, to]) => device?.[name as keyof Device] !== to);
    if (device && differs) this.#put(key, { ...device, ...changes });
  }

  /** For a connection that is lost or back. */
  setAllOnline(online: boolean): void {
    for (const key of this.keys()) this.update(key, { online });
  }

  /** The device has told of a value. One that it doesn't have is passed over. */
  report(key: string, valueId: string, value: unknown, meta: Partial<DeviceValue> = {}): void {
    const [device, before] = [this.get(key), this.valueOf(key, valueId)];
    if (!device || !before) return;
    const at = this.services.clock.now();
    // The outcome of an old write says nothing about a new state.
    const write = before.write?.state === 'pending' || before.value === value ? before.write : undefined;
    this.#replace(key, { ...device, lastSeen: at }, { ...before, ...meta, value, updated: at, write });
    this.events.emit('value', { device: device.id, id: valueId, value, was: before.value, at });
  }

  /** Shows on a value's control how a write is going. */
  mark(key: string, valueId: string, write: WriteState | undefined): void {
    const [device, value] = [this.get(key), this.valueOf(key, valueId)];
    if (device && value) this.#replace(key, device, { ...value, write });
  }

  happened(key: string, event: Happening & { part?: string }): void {
    const at = this.services.clock.now();
    this.update(key, { lastSeen: at });
    this.events.emit('event', { ...event, device: this.idOf(key), at });
  }

  remove(key: string): void {
    if (this.#devices.delete(key)) this.events.emit('removed', this.idOf(key));
  }

  #replace(key: string, device: Device, value: DeviceValue): void {
    this.#put(key, { ...device, values: device.values.map((each) => (each.id === value.id ? value : each)) });
  }

  #put(key: string, device: Device): void {
    this.#devices.set(key, device);
    this.events.emit('device', device);
  }
}
