import { invalidInput, messageOf, WaveportError } from '../../core/errors';
import { shortText } from '../../core/input';
import { turnsByKey } from '../../core/turns';
import type { BindingServices } from '../../home/binding';
import { DeviceSet } from '../../home/device-set';
import { keepConnected } from '../../home/keep-connected';
import type { Device } from '../../home/model';
import type { ChangeResult, System, SystemFinding, SystemStatus } from '../../home/system';
import { commandsFor } from './actions';
import { addressText, parseAddressText } from './address';
import { checkChannels, takenByShutters } from './channel-list';
import type { Channel } from './channels';
import type { Command } from './commands';
import { findingsOf, FLOOD_WINDOW_MS } from './findings';
import { Gateway } from './gateway';
import { ModuleLink } from './module-link';
import { poll } from './polling';
import type { Report, Said } from './reports';
import { callModules, findSegments } from './scan';
import type { Settings } from './settings';
import { Unit, UNIT_RECORD, type UnitRecord } from './unit';
import { eventsOf } from './words';

/** A module tells of a change within this, where it tells at all. */
const PUSH_MS = 1000;
/** Ids below this are the gateway's and other hosts'. */
const FIRST_MODULE = 5;

/** One gateway with its bus. Each module and each group is a device. */
export class LcnSystem implements System {
  readonly events: System['events'];
  readonly tasks: System['tasks'] = {
    scan: () => this.#scan(this.#connected()),
    configure: async (input) => this.#configure(input),
    forget: ({ address }) => this.#forget(String(address)),
  };
  readonly #devices: DeviceSet;
  readonly #units = new Map<string, Unit>();
  readonly #links = new Map<string, { link: ModuleLink; stop: AbortController }>();
  readonly #silent = new Set<string>();
  readonly #atChannel = turnsByKey();
  #recent: { at: number; key: string }[] = [];
  #gateway?: Gateway;
  #status: SystemStatus = { state: 'connecting' };

  constructor(
    readonly id: string,
    private readonly settings: Settings,
    private readonly services: BindingServices,
  ) {
    this.#devices = new DeviceSet(id, services);
    this.events = this.#devices.events;
  }

  devices(): Iterable<Device> {
    return this.#devices.all();
  }

  async run(signal: AbortSignal): Promise<void> {
    const { clock, records, demo } = this.services;
    for (const { id, data } of await records.list<UnitRecord>(UNIT_RECORD)) this.#unit(id, data);
    for (const { record } of [...this.#units.values()]) if (record.stateOf) this.#unit(record.stateOf);
    if (demo) for (const unit of (this.settings.units ?? []) as Record<string, unknown>[]) this.#configure(unit);
    const onStatus = (status: SystemStatus): void => this.events.emit('status', (this.#status = status));
    await keepConnected({ clock, signal, onStatus }, (loggedIn) => this.#serve(signal, loggedIn));
  }

  set(device: string, id: string, to: unknown): Promise<ChangeResult> {
    const unit = this.#unit(this.#devices.keyOf(device));
    return this.#atChannel(`${device} ${id}`, async () => {
      this.#devices.mark(unit.key, id, { state: 'pending', target: to });
      try {
        const state = (await this.#write(unit, id, to)) ? 'confirmed' : 'unconfirmed';
        this.#devices.mark(unit.key, id, { state, target: to });
        return { state };
      } catch (error) {
        this.#devices.mark(unit.key, id, { state: 'failed', target: to, error: messageOf(error) });
        throw error;
      }
    });
  }

  async invoke(device: string, action: string, input: Record<string, unknown>): Promise<ChangeResult> {
    const unit = this.#unit(this.#devices.keyOf(device));
    const stop = action.startsWith('stop:') ? unit.channel(action.slice('stop:'.length)).stop : undefined;
    for (const command of stop ? [stop] : commandsFor(action, input, takenByShutters(unit.record.channels)))
      await this.#send(unit, command, { repeatable: stop !== undefined });
    return { state: unit.address.group ? 'unconfirmed' : 'confirmed' };
  }

  findings(): SystemFinding[] {
    const devicesOf = (keys: string[]): Device[] => keys.flatMap((key) => this.#devices.get(key) ?? []);
    const since = this.services.clock.now() - FLOOD_WINDOW_MS;
    return findingsOf({
      status: this.#status,
      busConnected: this.#gateway?.busConnected,
      silent: devicesOf([...this.#silent]),
      unasked: devicesOf(this.#recent.filter(({ at }) => at > since).map(({ key }) => key)),
    });
  }

  async #serve(signal: AbortSignal, loggedIn: (description: string) => void): Promise<void> {
    const { clock } = this.services;
    const port = await this.services.port(this.settings.address);
    const gateway = new Gateway(await port.open({ signal }), clock);
    const leave = (): void => gateway.close(new WaveportError('not-connected', 'The gateway was disconnected.'));
    signal.addEventListener('abort', leave);
    gateway.events.on('line', ({ address, ...line }) =>
      this.events.emit('line', {
        ...line,
        at: clock.now(),
        device: address && this.#devices.idOf(addressText(address)),
      }),
    );
    gateway.events.on('report', (report) => this.#heard(report));
    try {
      signal.throwIfAborted();
      await gateway.logIn(this.settings);
      this.#gateway = gateway;
      const onBus = (there = true): void => {
        loggedIn(there ? 'PCK gateway' : 'PCK gateway, which has lost its bus');
        for (const unit of this.#units.values()) this.#watch(unit);
        if (!there) this.#devices.setAllOnline(false);
        // The end of the session is told by the keep-alive.
        else this.#scan(gateway).catch(() => {});
      };
      gateway.events.on('bus', onBus);
      onBus(gateway.busConnected);
      await gateway.keepAlive();
    } finally {
      leave();
      signal.removeEventListener('abort', leave);
      this.#gateway = undefined;
      this.#links.clear();
      this.#devices.setAllOnline(false);
    }
  }

  async #scan(gateway: Gateway): Promise<{ modules: number }> {
    const { clock } = this.services;
    await callModules(gateway, clock, await findSegments(gateway, clock));
    return { modules: [...this.#units.values()].filter(({ address }) => !address.group).length };
  }

  #unit(key: string, record: UnitRecord = { channels: {} }): Unit {
    const known = this.#units.get(key);
    if (known) return known;
    // With storage full the module still works, and is found again at the next connect.
    const save = (data: UnitRecord): void =>
      void this.services.records.put({ kind: UNIT_RECORD, id: key, data }).catch(() => {});
    const unit = new Unit(key, record, this.#devices, save);
    this.#units.set(key, unit);
    this.#watch(unit);
    return unit;
  }

  #watch(unit: Unit): void {
    const gateway = this.#gateway;
    if (!gateway || gateway.busConnected === false) return;
    if (unit.address.group) return this.#devices.update(unit.key, { online: true });
    if (this.#links.has(unit.key)) return;
    const { clock } = this.services;
    const [link, stop] = [new ModuleLink(gateway, unit.address, clock), new AbortController()];
    this.#links.set(unit.key, { link, stop });
    poll(unit, link, {
      clock,
      signal: AbortSignal.any([gateway.signal, stop.signal]),
      questions: () =>
        this.#showing(unit).flatMap(({ channels }) => [...channels.values()].flatMap(({ questions }) => questions)),
      onAnswer: (said) => this.#take(unit, said),
      onSilent: () => {
        this.#silent.add(unit.key);
        this.#devices.update(unit.key, { online: false });
      },
      // It ends only with the session, or when the module is forgotten.
    }).catch(() => {});
  }

  /** The module, and the groups that show its state. */
  #showing(unit: Unit): Unit[] {
    return [unit, ...[...this.#units.values()].filter(({ record }) => record.stateOf === unit.key)];
  }

  #take(unit: Unit, said: Said): void {
    for (const each of this.#showing(unit)) {
      // A group's commands go by the firmware of the module that stands for it.
      if (each.record.firmware !== unit.record.firmware) each.change({ firmware: unit.record.firmware });
      each.take(said);
    }
  }

  #heard(report: Report): void {
    const { segment, id } = report.from;
    if (report.kind === 'coupler' || id < FIRST_MODULE || id > 254 || segment > 128) return;
    const unit = this.#unit(addressText(report.from));
    this.#silent.delete(unit.key);
    this.#devices.update(unit.key, { online: true });
    this.#take(unit, report);
    for (const event of eventsOf(report)) this.#devices.happened(unit.key, event);
    const link = this.#links.get(unit.key)?.link;
    if (!link?.isWaiting) this.#noteUnasked(unit.key);
    link?.heard(report);
  }

  #noteUnasked(key: string): void {
    const at = this.services.clock.now();
    if (at - (this.#recent[0]?.at ?? at) > 2 * FLOOD_WINDOW_MS)
      this.#recent = this.#recent.filter((each) => at - each.at < FLOOD_WINDOW_MS);
    this.#recent.push({ at, key });
  }

  /** True where the module shows the change, or has acknowledged one that takes time. */
  async #write(unit: Unit, id: string, to: unknown): Promise<boolean> {
    const channel = unit.channel(id);
    const module = unit.record.stateOf ? this.#unit(unit.record.stateOf) : unit;
    const present = (): number | undefined => unit.natives.get(channel.sources[0] ?? '');
    if (channel.relative && !(await this.#read(module, channel))) unit.natives.delete(channel.sources[0] ?? '');
    const command = channel.write?.(to, present());
    if (!command) throw invalidInput('That can only be read.');

    const before = unit.valueOf(id);
    // A module rounds to its own steps, which are 2 % on some dimmers.
    const shows = (): boolean => {
      const now = unit.valueOf(id);
      return (
        now === to ||
        (typeof now === 'number' && now !== before && Math.abs(now - Number(to)) <= Math.max(2, Math.abs(now) / 100))
      );
    };
    await this.#send(unit, command, { repeatable: !channel.relative, shows });
    if (unit.address.group || channel.slow) return !unit.address.group;
    if (!shows() && channel.questions.some(({ pushed }) => pushed)) await this.#link(module).next(shows, PUSH_MS);
    if (!shows()) await this.#read(module, channel);
    return shows();
  }

  async #read(module: Unit, { questions }: Channel, urgent = true): Promise<boolean> {
    for (const question of questions) {
      const answer = await this.#link(module).ask(question, urgent);
      if (!answer) return false;
      if (question.variable) this.#take(module, answer);
    }
    return true;
  }

  /** A group is not asked to acknowledge, since all of its modules would. */
  #send(unit: Unit, command: Command, options: Parameters<ModuleLink['command']>[1]): Promise<void> {
    return unit.address.group
      ? this.#connected().send(unit.address, command, { urgent: true })
      : this.#link(unit).command(command, options);
  }

  #connected(): Gateway {
    if (!this.#gateway) throw new WaveportError('not-connected', 'The LCN gateway is not connected.');
    if (this.#gateway.busConnected === false)
      throw new WaveportError('not-connected', 'The LCN gateway has lost its bus.');
    return this.#gateway;
  }

  #link({ key }: Unit): ModuleLink {
    this.#connected();
    const known = this.#links.get(key);
    if (!known) throw invalidInput('Give the group a module whose state stands for it.');
    return known.link;
  }

  /** Adds a module or a group, or changes what is shown of one. Nothing is sent. */
  #configure({ address, stateOf, channels, name, room }: Record<string, unknown>): void {
    const isGroup = parseAddressText(String(address)).group;
    if (stateOf !== undefined && (!isGroup || parseAddressText(String(stateOf)).group))
      throw invalidInput('Only a group takes its state from another, which is a module.');
    const changes: Partial<UnitRecord> = {
      ...(channels !== undefined && { channels: checkChannels(channels), chosen: true }),
      ...(stateOf !== undefined && { stateOf: String(stateOf) }),
      ...(name !== undefined && { name: shortText(name, 'A name') }),
      ...(room !== undefined && { room: shortText(room, 'A room') }),
    };
    const unit = this.#unit(String(address));
    const module = changes.stateOf ? this.#unit(changes.stateOf) : undefined;
    for (const [id, native] of module?.natives ?? []) unit.natives.set(id, native);
    unit.change({ ...(module && { firmware: module.record.firmware, channels: module.record.channels }), ...changes });
    // What was just chosen is read at once. With no connection, the first poll reads it.
    for (const channel of unit.channels.values())
      if (!channel.sources.some((id) => unit.natives.has(id)))
        this.#read(module ?? unit, channel, false).catch(() => {});
  }

  async #forget(key: string): Promise<void> {
    this.#links.get(key)?.stop.abort();
    for (const kept of [this.#links, this.#units, this.#silent]) kept.delete(key);
    this.#devices.remove(key);
    await this.services.records.delete(UNIT_RECORD, key);
  }
}
