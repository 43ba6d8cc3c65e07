import type { Reading } from '../../../home/system';
import { duration, readDuration } from '../durations';
import type { DeviceFacts, ItemFacts } from '../protocol';
import { ask, call, checkOptions, directory } from './host';
import { convert } from './quantity';
import { PastState, State } from './state';

export interface CommandOptions {
  for?: string;
  then?: unknown;
  /** Sends nothing where the item is in that state already. */
  ensure?: boolean;
}

export type Outcome = Promise<{ state: string }>;
type Since = string | Date;

export class Item extends State {
  constructor(readonly name: string) {
    super();
  }

  protected get facts(): Partial<ItemFacts> {
    return call('item', this.name);
  }

  get state(): unknown {
    return this.facts.state ?? null;
  }

  get label(): string {
    return this.facts.label ?? this.name;
  }

  get role(): string | undefined {
    return this.facts.role;
  }

  get kind(): string | undefined {
    return this.facts.kind;
  }

  get writable(): boolean {
    return this.facts.writable === true;
  }

  get updated(): Date | undefined {
    const { updated } = this.facts;
    return updated === undefined ? undefined : new Date(updated);
  }

  get device(): Device | undefined {
    const { device } = this.facts;
    return device === undefined ? undefined : deviceCalled(device);
  }

  get room(): string | undefined {
    return this.device?.room;
  }

  get meta(): Record<string, unknown> {
    const { type, min, max, options } = this.facts;
    return { type, min, max, options, ...call<object>('cached', `meta:${this.name}`) };
  }

  setMeta(key: string, value: unknown): void {
    call('cache', `meta:${this.name}`, { ...call<object>('cached', `meta:${this.name}`), [key]: value });
  }

  /** Some other state of this item, to test or print. */
  as(state: unknown): PastState {
    return new PastState(state, this.facts);
  }

  command(value: unknown, options: CommandOptions = {}): Outcome {
    checkOptions(options, ['for', 'then', 'ensure'], 'A command');
    const to = this.meant(value);
    // A timed command must still start its time.
    if (options.ensure && options.for === undefined && this.is(to)) return Promise.resolve({ state: 'unchanged' });
    const timed = options.for === undefined ? undefined : { ms: duration(options.for), then: this.meant(options.then) };
    return ask('set', this.name, to, timed);
  }

  ensure(value: unknown, options?: CommandOptions): Outcome {
    return this.command(value, { ...options, ensure: true });
  }

  on(options?: CommandOptions): Outcome {
    return this.command(true, options);
  }

  off(options?: CommandOptions): Outcome {
    return this.command(false, options);
  }

  toggle(): Outcome {
    return this.command(!this.isOn);
  }

  open(options?: CommandOptions): Outcome {
    return this.command('open', options);
  }

  close(options?: CommandOptions): Outcome {
    return this.command('closed', options);
  }

  up(options?: CommandOptions): Outcome {
    return this.open(options);
  }

  down(options?: CommandOptions): Outcome {
    return this.close(options);
  }

  stop(): Outcome {
    const { device, part } = this.facts;
    const stop = this.device?.actions.find((action) => action.role === 'stop' && action.part === part);
    if (!stop) throw new Error(`${this.name} can't be stopped.`);
    return ask('invoke', device, stop.id, {});
  }

  /** Sets the state that rules see, until the device next reports. Nothing is sent. */
  update(value: unknown): void {
    call('update', this.name, this.meant(value));
  }

  async history(since: Since): Promise<{ at: Date; value: number }[]> {
    const from = momentOf(since);
    return (await this.#readings())
      .filter(({ at }) => at >= from)
      .map(({ at, value }) => ({ at: new Date(at), value }));
  }

  async stateAt(moment: Since): Promise<number | null> {
    const then = momentOf(moment);
    return (await this.#readings()).findLast(({ at }) => at <= then)?.value ?? null;
  }

  async maximumSince(since: Since): Promise<number | null> {
    const held = await this.#heldSince(since);
    return held.length > 0 ? Math.max(...held.map(({ value }) => value)) : null;
  }

  async minimumSince(since: Since): Promise<number | null> {
    const held = await this.#heldSince(since);
    return held.length > 0 ? Math.min(...held.map(({ value }) => value)) : null;
  }

  /** Each reading counts for as long as it held. */
  async averageSince(since: Since): Promise<number | null> {
    const held = await this.#heldSince(since);
    const total = held.reduce((sum, { ms }) => sum + ms, 0);
    return total > 0 ? held.reduce((sum, { value, ms }) => sum + value * ms, 0) / total : (held.at(-1)?.value ?? null);
  }

  async changedSince(since: Since): Promise<boolean> {
    return new Set((await this.#heldSince(since)).map(({ value }) => value)).size > 1;
  }

  async #readings(): Promise<Reading[]> {
    const readings = await ask<Reading[]>('history', this.name);
    const own = this.unit;
    return readings.map(({ at, value, unit }) => ({ at, value: convert(value, unit, own) }));
  }

  /** With the reading that was in force at the start. */
  async #heldSince(since: Since): Promise<{ value: number; ms: number }[]> {
    const from = momentOf(since);
    const all = await this.#readings();
    const readings = all.slice(
      Math.max(
        0,
        all.findLastIndex(({ at }) => at <= from),
      ),
    );
    const now = Date.now();
    return readings.map(({ at, value }, index) => ({
      value,
      ms: (readings[index + 1]?.at ?? now) - Math.max(at, from),
    }));
  }
}

function momentOf(since: Since): number {
  if (typeof since !== 'string') return Number(since);
  const ms = readDuration(since);
  return ms === undefined ? call('moment', since) : Date.now() - ms;
}

type DeviceView = Partial<Omit<DeviceFacts, 'items'>> & { items?: string[] };

export class Device {
  /** `key` is its id, or the name of one that is away. */
  constructor(readonly key: string) {}

  get #facts(): DeviceView {
    return call('device', this.key);
  }

  get id(): string {
    return this.#facts.id ?? this.key;
  }

  get name(): string {
    return this.#facts.name ?? this.key;
  }

  get room(): string | undefined {
    return this.#facts.room;
  }

  get kind(): string | undefined {
    return this.#facts.kind;
  }

  get online(): boolean {
    return this.#facts.online === true;
  }

  get enabled(): boolean {
    return !call<boolean>('cached', `disabled:${this.id}`);
  }

  get status(): string {
    if (!this.enabled) return 'disabled';
    return this.online ? 'online' : 'offline';
  }

  get items(): Item[] {
    return (this.#facts.items ?? []).map(itemCalled);
  }

  get actions(): DeviceFacts['actions'] {
    return this.#facts.actions ?? [];
  }

  invoke(action: string, input: object = {}): Outcome {
    return ask('invoke', this.key, action, input);
  }

  enable(): void {
    call('cache', `disabled:${this.id}`);
  }

  /** Rules neither hear nor command it until it is enabled again. */
  disable(): void {
    call('cache', `disabled:${this.id}`, true);
  }

  toString(): string {
    return this.name;
  }
}

/** The same object each time, so that one can be compared, and be a timer's id. */
function remembering<T>(make: (name: string) => T): (name: string) => T {
  const made = new Map<string, T>();
  return (name) => {
    if (!made.has(name)) made.set(name, make(name));
    return made.get(name) as T;
  };
}

export const itemCalled = remembering((name) => new Item(name));
export const deviceCalled = remembering((key) => new Device(key));

export const items = directory(
  (name) => itemCalled(call('use', 'item', name)),
  () => call('names', 'item'),
);

export const devices = directory(
  (name) => deviceCalled(call('use', 'device', name)),
  () => call('names', 'device'),
);
