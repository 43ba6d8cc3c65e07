import type { Selector } from '../declarations';
import { USUAL_DAYS_OFF, type Place } from '../model';
import type { DeviceFacts, ItemFacts, News } from '../protocol';
import { Days } from './days-off';

const MAIN_ROLES: unknown[] = ['switch', 'level', 'position', 'lock', 'setpoint'];
const KINDS_THAT_ONLY_TELL = ['sensor', 'button', 'other'];

/** The home as scripts see it: a copy, so that reading a state needs no waiting. */
export class World {
  readonly devices = new Map<string, DeviceFacts>();
  readonly items = new Map<string, ItemFacts>();
  /** Each value as JSON. */
  cache = new Map<string, string>();
  place: Place | undefined;
  days = new Days(USUAL_DAYS_OFF);
  #formerNames = new Map<string, string>();

  take(news: News): void {
    if (news.type === 'home') {
      this.devices.clear();
      this.items.clear();
      this.#formerNames = new Map(news.formerNames);
      for (const device of news.devices) this.#put(device);
    } else if (news.type === 'device') this.#put(news.device);
    else if (news.type === 'removed') this.#remove(news.device);
    else if (news.type === 'place') this.place = news.place;
    else if (news.type === 'days-off') this.days = new Days(news.daysOff, news.ofCalendars);
    else if (news.type === 'cache') this.cache = new Map(news.entries);
  }

  copy(): World {
    const world = new World();
    world.take({
      type: 'home',
      devices: structuredClone([...this.devices.values()]),
      formerNames: [...this.#formerNames],
    });
    return Object.assign(world, { place: this.place, days: this.days, cache: new Map(this.cache) });
  }

  item(name: string): ItemFacts | undefined {
    return this.items.get(this.#formerNames.get(name) ?? name);
  }

  stateOf(name: string): unknown {
    return this.item(name)?.state;
  }

  itemAt(device: string, id: string): ItemFacts | undefined {
    return this.devices.get(device)?.items.find((item) => item.id === id);
  }

  /** All the names that a script may know it by. */
  namesOf({ name }: ItemFacts): string[] {
    return [name, ...[...this.#formerNames].flatMap(([former, present]) => (present === name ? former : []))];
  }

  /** By its id or its name. */
  device(key: string): DeviceFacts | undefined {
    const named = this.devices.has(key) ? [] : [...this.devices.values()].filter(({ name }) => name === key);
    if (named.length > 1)
      throw new Error(`Several devices are called ${key}. Use one's item, as in items.Name.device.`);
    return this.devices.get(key) ?? named[0];
  }

  isDisabled(device: string): boolean {
    return this.cache.has(`disabled:${device}`);
  }

  /** Only values with a role are in groups, and a light's group has its switch or level but not its meter. */
  selects({ by, name }: Selector, item: ItemFacts): boolean {
    if (!item.role) return false;
    if (by === 'role') return item.role === name;
    if (by === 'room') return this.devices.get(item.device)?.room === name;
    return item.kind === name && (KINDS_THAT_ONLY_TELL.includes(name) || MAIN_ROLES.includes(item.role));
  }

  members(selector: Selector): string[] {
    return [...this.items.values()]
      .filter((item) => this.selects(selector, item))
      .map(({ name }) => name)
      .sort();
  }

  names(of: string): string[] {
    if (of === 'item') return [...this.items.keys()];
    const devices = [...this.devices.values()];
    if (of === 'device') return devices.map(({ id }) => id);
    const all =
      of === 'room'
        ? devices.map(({ room }) => room)
        : [...this.items.values()].map((item) => (of === 'kind' ? item.kind : item.role));
    return [...new Set(all)].filter((name) => name !== undefined);
  }

  #put(device: DeviceFacts): void {
    this.#forgetItemsOf(device.id);
    this.devices.set(device.id, device);
    for (const item of device.items) this.items.set(item.name, item);
  }

  #remove(id: string): void {
    this.#forgetItemsOf(id);
    this.devices.delete(id);
  }

  #forgetItemsOf(id: string): void {
    for (const { name } of this.devices.get(id)?.items ?? [])
      if (this.items.get(name)?.device === id) this.items.delete(name);
  }
}
