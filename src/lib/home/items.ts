import { invalidInput } from '../core/errors';
import type { Device, DeviceValue } from './model';
import { camelCase, deviceName, isItemName, Names } from './names';
import type { Records } from './records';
import type { Naming } from './system';

/** A value with a readable name. */
export interface Item {
  name: string;
  device: Device;
  value: DeviceValue;
}

/** A name that no longer follows its device's, because the user chose it or something refers to it. */
interface KeptName {
  device: string;
  identity?: string;
  value: string;
  /** Something refers to it, so it goes on working after a renaming. */
  used?: boolean;
  /** The item has been renamed since. */
  former?: boolean;
  /** Of a simulated device, which keeps no name from a real one. */
  demo?: boolean;
}

export interface ItemSource {
  devices(): Iterable<Device>;
  find(id: string): Device | undefined;
  naming(device: Device): Naming | undefined;
}

interface Index {
  places: Map<string, Pick<KeptName, 'device' | 'value'>>;
  /** By device, then by value. */
  names: Map<string, Map<string, string>>;
  /** What each device's names were made from. */
  shapes: Map<string, string>;
}

const KIND = 'item';
const LONGEST_NAME = 200;

const shapeOf = (device: Device | undefined): string | undefined =>
  device && [device.identity, device.name, device.room, ...device.values.map(({ id }) => id)].join('\n');

/** Gives each value its name. A name follows its device's name and room until it is kept, and then stays for good. */
export class Items {
  readonly #kept = new Map<string, KeptName>();
  readonly #changed = new Set<string>();
  #index?: Index;

  constructor(
    private readonly source: ItemSource,
    private readonly records: Records,
    private readonly renamed: () => void,
  ) {}

  async load(): Promise<void> {
    for (const { id, data } of await this.records.list<KeptName>(KIND)) this.#kept.set(id, data);
    this.#index = undefined;
  }

  /** A device has changed, come or gone. */
  notice(deviceId: string): void {
    if (this.#index) this.#changed.add(deviceId);
  }

  nameOf(deviceId: string, valueId: string): string | undefined {
    return this.#current().names.get(deviceId)?.get(valueId);
  }

  /** With the former names that still work. */
  names(): string[] {
    return [...this.#current().places.keys()];
  }

  find(name: string): Item | undefined {
    const place = this.#current().places.get(name);
    const device = place && this.source.find(place.device);
    const value = device?.values.find(({ id }) => id === place?.value);
    return device && value && { name, device, value };
  }

  /** Throws where there is no such item. */
  get(name: string): Item {
    const item = this.find(name);
    if (item) return item;
    throw invalidInput(
      this.#kept.has(name)
        ? `The item ${name} belongs to a device that is not here now. To use its name for another, rename that item to it.`
        : `There is no item ${JSON.stringify(name)}.`,
    );
  }

  /** Call it for each name that something refers to. One that names no item is passed over. */
  async keep(name: string): Promise<void> {
    const item = this.find(name);
    if (item && !this.#kept.get(name)?.used)
      await this.#put(name, { ...this.#kept.get(name), ...placeOf(item), used: true });
  }

  async rename(from: string, to: string): Promise<void> {
    const item = this.get(from);
    if (typeof to !== 'string' || to.length > LONGEST_NAME || !isItemName(to))
      throw invalidInput(
        `${JSON.stringify(to)} can't be an item's name. Use letters, digits and _, with no digit first, and no word that openHAB reserves, such as Switch.`,
      );
    const isOurs = ({ device, value }: Pick<KeptName, 'device' | 'value'>): boolean =>
      device === item.device.id && value === item.value.id;
    for (const [name, place] of this.#current().places) {
      if (name.toLowerCase() === to.toLowerCase() && !isOurs(place))
        throw invalidInput(`${name} is already the name of an item of ${this.source.find(place.device)?.name}.`);
    }
    await this.#put(to, { ...placeOf(item), used: this.#kept.get(to)?.used });
    for (const [name, kept] of [...this.#kept]) {
      if (name === to || !isOurs(kept) || kept.identity !== item.device.identity) continue;
      await (kept.used ? this.#put(name, { ...kept, former: true }) : this.#delete(name));
    }
    this.#index = undefined;
    this.renamed();
  }

  /** Names a value of a device that is yet to come. A name that is taken, or is none, is passed over. */
  async reserve(name: string, device: string, value: string): Promise<void> {
    const taken = [...this.#kept.keys(), ...this.names()].some((each) => each.toLowerCase() === name.toLowerCase());
    if (taken || !isItemName(name)) return;
    const former = [...this.#kept.values()].some((kept) => kept.device === device && kept.value === value);
    await this.#put(name, { device, value, used: true, former });
  }

  /** Frees the names of the devices whose ids start with `prefix`. */
  async forget(prefix: string): Promise<void> {
    for (const [name, { device }] of [...this.#kept]) if (device.startsWith(prefix)) await this.#delete(name);
    this.#index = undefined;
  }

  #put(name: string, data: KeptName): Promise<void> {
    this.#kept.set(name, data);
    return this.records.put({ kind: KIND, id: name, data });
  }

  #delete(name: string): Promise<void> {
    this.#kept.delete(name);
    return this.records.delete(KIND, name);
  }

  #current(): Index {
    const index = this.#index;
    const outdated = [...this.#changed].some((id) => index?.shapes.get(id) !== shapeOf(this.source.find(id)));
    this.#changed.clear();
    return index && !outdated ? index : (this.#index = this.#build());
  }

  #build(): Index {
    const index: Index = { places: new Map(), names: new Map(), shapes: new Map() };
    const devices = [...this.source.devices()];
    for (const device of devices) {
      index.names.set(device.id, new Map());
      index.shapes.set(device.id, shapeOf(device) ?? '');
    }

    const names = new Names();
    for (const [name, kept] of this.#kept) {
      const here = index.names.has(kept.device) && this.source.find(kept.device)?.identity === kept.identity;
      // The name of a device that is gone stays taken, so that it never passes to another.
      if (here || !kept.demo) names.take(name);
      if (here) index.places.set(name, kept);
      if (here && !kept.former) index.names.get(kept.device)?.set(kept.value, name);
    }

    // Devices take their names before any item does, so that a name doesn't change with another device's values.
    const named = devices.map((device) => {
      const naming = this.source.naming(device);
      return { device, naming, start: names.take(naming?.device ?? deviceName(device, 'Device')) };
    });
    for (const { device, naming, start } of named) {
      const ofDevice = index.names.get(device.id);
      for (const value of device.values) {
        if (ofDevice?.has(value.id)) continue;
        const name = names.take(`${start}_${naming?.values[value.id] ?? endingOf(device, value)}`);
        ofDevice?.set(value.id, name);
        index.places.set(name, { device: device.id, value: value.id });
      }
    }
    return index;
  }
}

function placeOf({ device, value }: Item): KeptName {
  return { device: device.id, identity: device.identity, value: value.id, demo: device.demo };
}

function endingOf({ parts = [] }: Device, { id, label, part }: DeviceValue): string {
  const own = camelCase(label) || camelCase(id) || 'Value';
  const ofPart = camelCase(parts.find((each) => each.id === part)?.label ?? '');
  return own.startsWith(ofPart) ? own : `${ofPart}_${own}`;
}
