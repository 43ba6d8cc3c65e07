import type { Clock } from '../core/clock';
import { Emitter } from '../core/emitter';
import { invalidInput, messageOf } from '../core/errors';
import { Archive, type HomeEntry, type HomeStore } from './archive';
import type { Commands } from './commands';
import { Items } from './items';
import { Labels, type Label } from './labels';
import type { Device, DeviceEvent, Origin, ValueChange } from './model';
import { Permissions } from './permissions';
import type { ChangeResult, Naming, Past, Reading, System } from './system';
import { checkTarget } from './values';

export interface HomeEvents {
  /** A device has appeared, or anything about it has changed. */
  device: Device;
  removed: string;
  /** Tells by their ids which devices are gone for good. `removed` also comes when a system only stops. */
  gone: (id: string) => boolean;
  value: ValueChange;
  event: DeviceEvent;
  /** A value is about to be set, by anyone. */
  command: { device: string; id: string; to: unknown; by: Origin };
  /** For the page: the id of a device that has changed, come or gone, in a system that is only looked at too. */
  shown: string;
  /** An item has been renamed, or a device allowed for automation. */
  items: undefined;
  journal: undefined;
  /** The automation switch has been turned. */
  automation: boolean;
  /** Why storing fails, or undefined once it works again. */
  storage: string | undefined;
}

interface Member {
  system: System;
  /** Pages show its devices, but they have no items and take no commands. */
  viewOnly: boolean;
  devices: Map<string, Device>;
}

/** The devices of every system. Pages, rules and MQTT see them, and command them, only through this. */
export class Home {
  readonly events = new Emitter<HomeEvents>();
  readonly items: Items;
  readonly permissions: Permissions;
  readonly #members = new Set<Member>();
  readonly #memberOf = new Map<string, Member>();
  readonly #labels: Labels;
  readonly #archive: Archive;
  #loadedCommands?: Promise<Commands>;

  constructor(
    private readonly clock: Clock,
    private readonly store: HomeStore,
  ) {
    const naming = (device: Device): Naming | undefined => this.#memberOf.get(device.id)?.system.naming?.(device);
    const source = { devices: () => this.devices(), find: (id: string) => this.live(id), naming };
    this.items = new Items(source, store.records, () => this.events.emit('items', undefined));
    this.permissions = new Permissions(store.records);
    this.#labels = new Labels(store.records);
    this.#archive = new Archive(clock, store, (error) => this.events.emit('storage', error));
  }

  async load(): Promise<void> {
    await Promise.all([this.items.load(), this.permissions.load(), this.#labels.load()]);
  }

  /** Runs a system until the returned function is called. */
  add(system: System, { viewOnly = false } = {}): () => void {
    const member: Member = { system, viewOnly, devices: new Map() };
    const leaving = new AbortController();
    const { events } = system;
    const stops = [
      events.on('device', (device) => this.#put(member, device)),
      events.on('removed', (id) => {
        this.#remove(member, id);
        this.events.emit('gone', (each) => each === id);
      }),
      events.on('value', (change) => this.#valueChanged(member, change)),
      events.on('event', (event) => {
        if (!system.past) this.#archive.addEvent(event);
        if (!viewOnly) this.events.emit('event', event);
      }),
    ];
    this.#members.add(member);
    for (const device of system.devices()) this.#put(member, device);
    system.run(leaving.signal).catch((error: unknown) => {
      if (!leaving.signal.aborted) events.emit('status', { state: 'lost', error: { message: messageOf(error) } });
    });
    return () => {
      leaving.abort();
      for (const stop of stops) stop();
      for (const id of [...member.devices.keys()]) this.#remove(member, id);
      this.#members.delete(member);
    };
  }

  /** Z-Wave's come first, by node id, so that a name that is wanted twice goes the same way each time. */
  devices(): Device[] {
    const all = [...this.#members].flatMap(({ viewOnly, devices }) => (viewOnly ? [] : [...devices.values()]));
    return all.sort((a, b) => (a.nodeId ?? Infinity) - (b.nodeId ?? Infinity) || (a.id < b.id ? -1 : 1));
  }

  /** The ids of all devices, those that are only looked at too. */
  shown(): Iterable<string> {
    return this.#memberOf.keys();
  }

  find(id: string): Device | undefined {
    return this.#memberOf.get(id)?.devices.get(id);
  }

  /** Not one that is only looked at. */
  live(id: string): Device | undefined {
    return this.#memberOf.get(id)?.viewOnly ? undefined : this.find(id);
  }

  /** Throws where there is no such device. */
  device(id: string): Device {
    return this.#locate(id).device;
  }

  setAutomation(on: boolean): void {
    if (this.permissions.automation === on) return;
    this.permissions.automation = on;
    this.events.emit('automation', on);
  }

  async relabel(deviceId: string, changes: Label): Promise<void> {
    await this.#labels.change(deviceId, changes);
    const member = this.#memberOf.get(deviceId);
    const told = member && [...member.system.devices()].find(({ id }) => id === deviceId);
    if (told) this.#put(member, told);
  }

  async set(deviceId: string, valueId: string, input: unknown, by: Origin): Promise<ChangeResult> {
    const { system, device } = this.#locate(deviceId);
    const value = device.values.find(({ id }) => id === valueId);
    if (!value) throw invalidInput(`${device.name} has no value ${JSON.stringify(valueId)}.`);
    if (!value.writable) throw invalidInput(`${value.label} of ${device.name} can only be read.`);
    const to = checkTarget(value, input);
    this.permissions.check(device, by);
    this.events.emit('command', { device: deviceId, id: valueId, to, by });
    return system.past
      ? system.set(deviceId, valueId, to, by)
      : (await this.#commands()).set(system, device, value, to, by);
  }

  async invoke(deviceId: string, actionId: string, given: object, by: Origin): Promise<ChangeResult> {
    const { system, device } = this.#locate(deviceId);
    const action = device.actions?.find(({ id }) => id === actionId);
    if (!action) throw invalidInput(`${device.name} has no action ${JSON.stringify(actionId)}.`);
    const input: Record<string, unknown> = { ...given };
    for (const wanted of action.inputs ?? []) {
      if (!wanted.optional || input[wanted.id] !== undefined) input[wanted.id] = checkTarget(wanted, input[wanted.id]);
    }
    this.permissions.check(device, by);
    return system.past
      ? system.invoke(deviceId, actionId, input, by)
      : (await this.#commands()).invoke(system, device, action, input, by);
  }

  /** Newest first, of the systems that keep no journal themselves. */
  journal(): Promise<HomeEntry[]> {
    return this.store.journal();
  }

  async undo(entryId: number): Promise<ChangeResult> {
    const entry = (await this.journal()).find(({ id }) => id === entryId);
    if (!entry) throw invalidInput(`The journal has no entry ${entryId}.`);
    if (!entry.device || !entry.undo || entry.undone) throw invalidInput('That change can’t be undone.');
    if (this.device(entry.device).identity !== entry.undo.identity)
      throw invalidInput('Another device has taken that one’s place since.');
    const result = await this.set(entry.device, entry.undo.value, entry.undo.to, { actor: 'user' });
    await (await this.#commands()).amend(entryId, { undone: true });
    return result;
  }

  /** Oldest first. */
  history(deviceId: string, valueId: string): Promise<Reading[]> {
    return this.#pastOf(deviceId).history(deviceId, valueId);
  }

  /** Newest first. */
  pastEvents(deviceId: string): Promise<DeviceEvent[]> {
    return this.#pastOf(deviceId).events(deviceId);
  }

  /** Removes what is kept for the devices whose ids start with `prefix`. The journal stays. */
  async forget(prefix: string): Promise<void> {
    this.events.emit('gone', (id) => id.startsWith(prefix));
    await this.#archive.flush();
    await Promise.all([this.items, this.permissions, this.#labels, this.store].map((part) => part.forget(prefix)));
  }

  /** Z-Wave needs none of it. All callers wait for one promise, so that commands keep their order. */
  #commands(): Promise<Commands> {
    const { clock, store, events } = this;
    return (this.#loadedCommands ??= import('./commands').then(
      ({ Commands }) =>
        new Commands(
          clock,
          store,
          () => events.emit('journal', undefined),
          (error) => events.emit('storage', error),
        ),
    ));
  }

  #pastOf(deviceId: string): Past {
    return this.#memberOf.get(deviceId)?.system.past ?? this.#archive;
  }

  #locate(id: string): { system: System; device: Device } {
    const [member, device] = [this.#memberOf.get(id), this.find(id)];
    if (!member || !device) throw invalidInput(`There is no device ${JSON.stringify(id)}.`);
    if (member.viewOnly) throw invalidInput(`${device.name} is in a stored network, and another one has the stick.`);
    return { system: member.system, device };
  }

  #put(member: Member, told: Device): void {
    const device = this.#labels.on(told);
    member.devices.set(device.id, device);
    this.#memberOf.set(device.id, member);
    this.items.notice(device.id);
    this.events.emit('shown', device.id);
    if (!member.viewOnly) this.events.emit('device', device);
  }

  #remove(member: Member, id: string): void {
    if (!member.devices.delete(id)) return;
    this.#memberOf.delete(id);
    this.items.notice(id);
    this.events.emit('shown', id);
    if (!member.viewOnly) this.events.emit('removed', id);
  }

  #valueChanged({ system, viewOnly, devices }: Member, change: ValueChange): void {
    const value = system.past ? undefined : devices.get(change.device)?.values.find(({ id }) => id === change.id);
    if (value) this.#archive.addReading(change.device, value, this.clock.now());
    if (!viewOnly) this.events.emit('value', change);
  }
}
