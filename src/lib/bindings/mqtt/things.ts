/** The devices that are shown: it routes each message to the values that read its topic. */
import { SECOND, type Clock } from '../../core/clock';
import { messageOf } from '../../core/errors';
import type { DeviceSet } from '../../home/device-set';
import type { Happening } from '../../home/model';
import type { Channel, Reader } from './components/component';
import { Reserve } from './jinja/budget';
import { compile } from './jinja/template';
import { Malformed, type Payload } from './payload';
import type { Problems, Sort } from './problems';
import type { Thing } from './thing';
import { hasWildcard, matches } from './topics';

interface Listener {
  key: string;
  reader: Reader;
  label: string;
  /** Names it among the problems. */
  place: string;
  feeds: Channel | 'event' | 'availability';
}

export interface Outcome {
  device?: string;
  problem?: string;
}

export class Things {
  readonly #things = new Map<string, { thing: Thing; listeners: Listener[] }>();
  readonly #byFilter = new Map<string, Set<Listener>>();
  readonly #wildcards = new Set<string>();
  /** The last message for each filter. A broker doesn't repeat it for a component that comes later. */
  readonly #last = new Map<string, { topic: string; payload: Payload }>();
  readonly #lapses = new Map<Channel, () => void>();
  readonly #reserve = new Reserve();
  #connected = false;

  constructor(
    private readonly devices: DeviceSet,
    private readonly problems: Problems,
    private readonly clock: Clock,
  ) {}

  get(key: string): Thing | undefined {
    return this.#things.get(key)?.thing;
  }

  filters(): Set<string> {
    for (const filter of this.#last.keys()) if (!this.#byFilter.has(filter)) this.#last.delete(filter);
    return new Set(this.#byFilter.keys());
  }

  /** Adds a device, describes it anew, or with no thing removes it. */
  put(key: string, thing: Thing | undefined): void {
    this.#drop(key);
    if (!thing) return this.devices.remove(key);
    const listeners = listenersOf(key, thing).filter((listener) => this.#canRun(listener));
    this.#things.set(key, { thing, listeners });
    for (const listener of listeners) {
      const { topic } = listener.reader;
      this.#byFilter.set(topic, (this.#byFilter.get(topic) ?? new Set()).add(listener));
      if (hasWildcard(topic)) this.#wildcards.add(topic);
    }
    this.devices.describe(key, thing.shape);
    const known = listeners.map(({ reader }) => reader.topic);
    const values = new Map<Channel, [string, unknown]>();
    for (const filter of new Set(known)) {
      const last = this.#last.get(filter);
      const own = listeners.filter(({ reader }) => reader.topic === filter);
      if (last) this.#read(own, last.topic, last.payload, true, values);
    }
    this.#report(values, true);
    this.#showOnline(key);
  }

  setConnected(connected: boolean): void {
    this.#connected = connected;
    for (const key of this.#things.keys()) this.#showOnline(key);
  }

  /** Undefined where nothing reads the topic. */
  receive(topic: string, payload: Payload, retained: boolean): Outcome | undefined {
    const filters = [topic, ...[...this.#wildcards].filter((filter) => matches(filter, topic))];
    const listeners = filters.flatMap((filter) => [...(this.#byFilter.get(filter) ?? [])]);
    if (!listeners[0]) return undefined;
    for (const filter of filters) if (this.#byFilter.has(filter)) this.#last.set(filter, { topic, payload });
    const values = new Map<Channel, [string, unknown]>();
    const problem = this.#read(listeners, topic, payload, retained, values);
    this.#report(values, retained);
    for (const key of new Set(listeners.filter(({ feeds }) => feeds === 'availability').map(({ key }) => key)))
      this.#showOnline(key);
    return { device: this.devices.idOf(listeners[0].key), problem };
  }

  stop(): void {
    for (const cancel of this.#lapses.values()) cancel();
  }

  /** Gathers the values first, so that one which two fields of a message decide changes once. Gives the last problem. */
  #read(
    listeners: Listener[],
    topic: string,
    payload: Payload,
    old: boolean,
    values: Map<Channel, [string, unknown]>,
  ): string | undefined {
    let problem: string | undefined;
    for (const { key, reader, label, place, feeds } of listeners) {
      // A retained key press happened some time ago.
      if (feeds === 'event' && old) continue;
      let sort: Sort = 'template';
      try {
        let text: string;
        if (reader.template) text = payload.through(reader.template, this.clock.now(), this.#reserve);
        else text = reader.binary ? payload.base64() : payload.text();
        sort = 'payload';
        const isSilent =
          text === '' &&
          (reader.template !== undefined || feeds === 'availability' || (feeds !== 'event' && feeds.type !== 'text'));
        const result = isSilent ? undefined : reader.read(text);
        if (result === undefined) continue;
        this.problems.clear('payload', place);
        this.problems.clear('template', place);
        if (feeds === 'event') this.devices.happened(key, result as Happening);
        else if (feeds !== 'availability') values.set(feeds, [key, result]);
      } catch (error) {
        if (error instanceof Malformed) sort = 'payload';
        problem =
          sort === 'payload'
            ? `A message on ${topic} was refused for ${label}: ${messageOf(error)}.`
            : cannotRun(label, reader, error);
        this.problems.note(sort, place, problem, this.devices.idOf(key));
      }
    }
    return problem;
  }

  #report(values: Map<Channel, [string, unknown]>, old: boolean): void {
    for (const [channel, [key, value]] of values) {
      const { id, lapse, isAlert } = channel;
      // The same retained message comes again at each reconnect, and is no news.
      const isNews = !old || this.devices.valueOf(key, id)?.value !== value;
      if (isNews) this.devices.report(key, id, value, isAlert && { alert: isAlert(value) });
      if (!lapse || (!isNews && this.#lapses.has(channel))) continue;
      this.#lapses.get(channel)?.();
      const expire = (): void => this.devices.report(key, id, lapse.to, { alert: false });
      if (value !== lapse.to) this.#lapses.set(channel, this.clock.after(lapse.seconds * SECOND, expire));
    }
  }

  #canRun({ key, reader, label, place }: Listener): boolean {
    try {
      if (reader.template) compile(reader.template);
      return true;
    } catch (error) {
      this.problems.note('template', place, cannotRun(label, reader, error), this.devices.idOf(key));
      return false;
    }
  }

  #showOnline(key: string): void {
    const available = this.get(key)?.availabilities.some(({ online }) => online) ?? false;
    this.devices.update(key, { online: this.#connected && available });
  }

  #drop(key: string): void {
    const known = this.#things.get(key);
    if (!known) return;
    this.#things.delete(key);
    this.problems.clearDevice(this.devices.idOf(key));
    for (const channel of known.thing.channels) {
      this.#lapses.get(channel)?.();
      this.#lapses.delete(channel);
    }
    for (const listener of known.listeners) {
      const { topic } = listener.reader;
      const others = this.#byFilter.get(topic);
      others?.delete(listener);
      if (others?.size) continue;
      this.#byFilter.delete(topic);
      this.#wildcards.delete(topic);
    }
  }
}

const cannotRun = (label: string, { topic, template = '' }: Reader, error: unknown): string =>
  `The template of ${label} on ${topic} can’t be run: ${messageOf(error)}. It is ${template.slice(0, 200)}`;

function listenersOf(key: string, { channels, triggers, availabilities }: Thing): Listener[] {
  const listener =
    (feeds: Listener['feeds'], label: string, id: string) =>
    (reader: Reader): Listener => ({
      key,
      reader,
      label,
      feeds,
      place: `${key} ${id} ${reader.topic}`,
    });
  return [
    ...availabilities.flatMap(({ readers }) =>
      readers.map(listener('availability', 'its availability', 'availability')),
    ),
    ...channels.flatMap((channel) => channel.readers.map(listener(channel, channel.label, channel.id))),
    ...triggers.map(listener('event', 'its events', 'events')),
  ];
}
