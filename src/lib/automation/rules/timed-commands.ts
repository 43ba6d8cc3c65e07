/** Commands that hold for a time. Each is stored before it is sent, so that a reload still ends it. */
import { MINUTE, SECOND, type Clock } from '../../core/clock';
import { hasCode, invalidInput, messageOf, WaveportError } from '../../core/errors';
import type { Home, HomeEvents } from '../../home/home';
import type { Item } from '../../home/items';
import type { DeviceValue, Origin, ValueChange } from '../../home/model';
import type { Records } from '../../home/records';
import type { ChangeResult } from '../../home/system';
import { alarmAt } from './alarm';
import { isEcho } from './echo';
import { TIMED_RECORD, type TimedCommand } from './model';

const FIRST_RETRY_MS = 5 * SECOND;
const LATEST_RETRY_MS = 15 * MINUTE;

/** What a timed command ends with. `running` is what the one that it prolongs would have ended with. */
export function endOf(value: Pick<DeviceValue, 'role' | 'value' | 'label'>, to: unknown, running?: unknown): unknown {
  if (typeof to === 'boolean') return !to;
  const before = running ?? value.value;
  // Going back to the same level would leave the light on for good.
  if (value.role === 'level' && (before === null || before === to)) return 0;
  if (before === null) throw invalidInput(`The state of ${value.label} is unknown, so say with "then" what follows.`);
  return before;
}

interface Running extends TimedCommand {
  demo?: boolean;
  cancel?(): void;
  /** Someone has commanded the item since. That ends this only once the device has obeyed them. */
  overruled?: { to: unknown };
  /** The device has reported the timed state. */
  reached?: boolean;
  ending?: boolean;
  failures?: number;
}

const keyOf = (device: string, value: string): string => `${device} ${value}`;

export class TimedCommands {
  readonly #running = new Map<string, Running>();
  /** Tells our own commands from those of others. */
  readonly #ours = new WeakSet<Origin>();

  constructor(
    private readonly home: Home,
    private readonly clock: Clock,
    private readonly records: Records,
    private readonly changed: () => void,
  ) {
    home.events.on('command', (command) => this.#commanded(command));
    home.events.on('value', (change) => this.#reported(change));
    const online = new Set<string>();
    home.events.on('removed', (id) => {
      online.delete(id);
      for (const timed of this.#running.values()) if (timed.demo && timed.device === id) this.#drop(timed);
    });
    home.events.on('device', (device) => {
      const isBack = device.online && !online.has(device.id);
      online[device.online ? 'add' : 'delete'](device.id);
      if (!isBack) return;
      for (const timed of this.#running.values())
        if (timed.device === device.id && timed.error) this.#arm(timed, timed.due);
    });
  }

  list(): TimedCommand[] {
    return [...this.#running.values()].map(stored);
  }

  /** Those that won't end by themselves as things stand. */
  stuck(): TimedCommand[] {
    return this.list().filter(({ error }) => error !== undefined || !this.home.permissions.automation);
  }

  /** Takes up those that are stored, which another tab may have changed. */
  async load(): Promise<void> {
    const before = new Map(this.#running);
    const records = await this.records.list<TimedCommand>(TIMED_RECORD);
    // One that has begun or ended during the reading is newer than what was read.
    const isUntouched = (key: string): boolean => this.#running.get(key) === before.get(key);
    const fresh = records.filter(({ id }) => isUntouched(id));
    for (const [key, { cancel, demo }] of before) {
      if (demo || !isUntouched(key)) continue;
      cancel?.();
      this.#running.delete(key);
    }
    for (const { id, data } of fresh) this.#running.set(id, data);
    for (const timed of this.#running.values()) this.#arm(timed, timed.due);
    this.changed();
  }

  async start(
    { name, device, value }: Item,
    to: unknown,
    time: { ms: number; then?: unknown },
    rule: string,
  ): Promise<ChangeResult> {
    const by = this.#origin({ actor: 'rule', name: rule });
    this.home.permissions.check(device, by);
    const key = keyOf(device.id, value.id);
    const before = this.#running.get(key);
    const end = time.then ?? endOf(value, to, before?.end);
    const { identity, demo } = device;
    const due = this.clock.now() + time.ms;
    const timed: Running = { item: name, device: device.id, identity, value: value.id, to, end, due, rule, demo };
    // It takes over before it is stored, or the end of the one before could delete its record.
    before?.cancel?.();
    this.#running.set(key, timed);
    try {
      if (!demo) await this.records.put({ kind: TIMED_RECORD, id: key, data: stored(timed) });
    } catch (error) {
      // What can't be stored is not sent.
      if (this.#isCurrent(timed)) this.#putBack(key, before);
      throw error;
    }
    this.#arm(timed, due);
    this.changed();
    try {
      return await this.home.set(device.id, value.id, to, by);
    } catch (error) {
      // After any other failure the device may have obeyed all the same.
      if (!before && hasCode(error, 'invalid-input', 'automation-off', 'not-allowed', 'not-connected'))
        this.#drop(timed);
      throw error;
    }
  }

  /** Ends one now at a person's wish, with automation on or off. */
  async endNow(item: string): Promise<void> {
    const timed = this.#of(item);
    if (!this.home.find(timed.device))
      throw new WaveportError('not-connected', `The device of ${item} is not connected, so nothing was sent.`);
    await this.#send(timed, { actor: 'user' });
    this.#drop(timed);
  }

  /** Leaves the device as it is, at a person's wish. */
  forget(item: string): void {
    this.#drop(this.#of(item));
  }

  #of(item: string): Running {
    const timed = [...this.#running.values()].find((each) => each.item === item);
    if (!timed) throw invalidInput(`No timed command is running for ${JSON.stringify(item)}.`);
    return timed;
  }

  #putBack(key: string, before: Running | undefined): void {
    this.#running.delete(key);
    if (!before) return;
    this.#running.set(key, before);
    this.#arm(before, before.due);
  }

  #origin(by: Origin): Origin {
    this.#ours.add(by);
    return by;
  }

  #arm(timed: Running, at: number): void {
    timed.cancel?.();
    timed.cancel = alarmAt(this.clock, at, () => void this.#end(timed));
  }

  async #end(timed: Running): Promise<void> {
    // Turning automation on loads them all again.
    if (!this.#isCurrent(timed) || timed.ending || !this.home.permissions.automation) return this.changed();
    timed.ending = true;
    try {
      await this.#send(timed, { actor: 'rule', name: timed.rule });
      this.#drop(timed);
    } catch (error) {
      if (!this.#isCurrent(timed)) return;
      if (timed.demo && !this.home.find(timed.device)) return this.#drop(timed);
      timed.error = messageOf(error);
      timed.failures = (timed.failures ?? 0) + 1;
      this.#arm(timed, this.clock.now() + Math.min(LATEST_RETRY_MS, FIRST_RETRY_MS * 2 ** (timed.failures - 1)));
      this.changed();
    } finally {
      timed.ending = false;
    }
  }

  async #send(timed: Running, by: Origin): Promise<void> {
    // A device that has taken over the id was never told to turn on.
    if (this.home.device(timed.device).identity !== timed.identity) return;
    await this.home.set(timed.device, timed.value, timed.end, this.#origin(by));
  }

  #commanded({ device, id, to, by }: HomeEvents['command']): void {
    const timed = this.#running.get(keyOf(device, id));
    if (!timed || this.#ours.has(by)) return;
    if (to === timed.to) this.#drop(timed);
    else timed.overruled = { to };
  }

  #reported({ device, id, value }: ValueChange): void {
    const timed = this.#running.get(keyOf(device, id));
    if (!timed) return;
    // A dimmer that was turned off at the wall must not be brought back to its earlier level.
    const wasTurnedOff = timed.reached && value === 0 && timed.to !== 0 && timed.end !== 0;
    timed.reached ||= isEcho(value, timed.to);
    if (wasTurnedOff || (timed.overruled && isEcho(value, timed.overruled.to))) this.#drop(timed);
  }

  #isCurrent(timed: Running): boolean {
    return this.#running.get(keyOf(timed.device, timed.value)) === timed;
  }

  #drop(timed: Running): void {
    if (!this.#isCurrent(timed)) return;
    const key = keyOf(timed.device, timed.value);
    timed.cancel?.();
    this.#running.delete(key);
    // A record that stays only has its end sent once more at the next launch.
    this.records.delete(TIMED_RECORD, key).catch(() => {});
    this.changed();
  }
}

function stored({ item, device, identity, value, to, end, due, rule, error }: Running): TimedCommand {
  return { item, device, identity, value, to, end, due, rule, error };
}
