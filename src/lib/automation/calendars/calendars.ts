import { DAY } from '../../core/clock';
import { invalidInput, messageOf } from '../../core/errors';
import { turns } from '../../core/turns';
import { freeName, readExport, writeExport } from '../export-file';
import type { CalendarHolidays } from '../rules/model';
import { agendaOf, type Agenda, type AgendaEvent } from './agenda';
import type { Sent } from './dispatcher';
import { holidaysAround } from './holidays';
import type { Calendar } from './ical/model';
import { occurrencesIn } from './ical/occurrences';
import { readCalendar } from './ical/read';
import { paceOn } from './pace';
import { checkSettings, SECRETS, serverOf, type CalendarInput, type CalendarSettings, type Secret } from './settings';
import { checkSize } from './source';
import { KINDS, Subscription, type CalendarServices } from './subscription';
import { exported, imported } from './transfer';

/** Without its secrets. */
export interface CalendarSummary extends Omit<CalendarSettings, Secret> {
  id: string;
  /** The names of the secrets that are stored for it. */
  secrets: Secret[];
  server?: string;
  /** The id of its device, while it is enabled. */
  device?: string;
  updated?: number;
  /** Why the last refresh failed. */
  error?: string;
  problems: string[];
  recent: Sent[];
  demo: boolean;
}

export interface CalendarEvent {
  title: string;
  start: number;
  end: number;
  /** On the last that is given of a series that has too many in the span. */
  truncated?: boolean;
  /** It sends no command, and no item shows it. */
  cancelled?: boolean;
}

const MOST_IN_AGENDA = 200;

/** The user's calendars. */
export class Calendars {
  readonly #all = new Map<string, Subscription>();
  readonly #inOrder = turns();

  private readonly services: CalendarServices;
  /** What the holidays were last worked out from. */
  #holidaysFrom: unknown[] = [];

  constructor(services: CalendarServices, holidaysChanged: () => void) {
    // An enabled calendar tells of a change every hour at least, so a new year is noticed too.
    const changed = (): void => {
      services.changed();
      const calendars = this.#ofHolidays();
      const [before, now] = [this.#holidaysFrom, calendars.length > 0 ? [this.#year, ...calendars] : []];
      this.#holidaysFrom = now;
      if (now.length !== before.length || now.some((each, index) => each !== before[index])) holidaysChanged();
    };
    this.services = { ...services, changed };
    services.home.events.on('automation', (on) => {
      for (const { system, dispatcher } of this.#all.values()) {
        if (on) system?.wakeBy(0);
        // What stays stored is forgiven a day later.
        else dispatcher.forgive().catch(() => {});
      }
    });
  }

  /** Brings them in line with storage, where another tab may have changed them. */
  load(): Promise<void> {
    return this.#inOrder(async () => {
      const stored = await this.services.records.list<CalendarSettings>(KINDS.settings);
      for (const [id, known] of this.#all) {
        const same = stored.some(
          (each) => each.id === id && JSON.stringify(each.data) === JSON.stringify(known.settings),
        );
        if (!known.demo && !(same && (await known.isCurrent()))) await this.#drop(known);
      }
      for (const { id, data } of stored.filter((each) => !this.#all.has(each.id))) {
        const subscription = new Subscription(id, data, this.services);
        this.#all.set(id, subscription);
        await subscription.resume();
      }
      this.services.changed();
    });
  }

  list(): CalendarSummary[] {
    return [...this.#all.values()].map(({ id, settings, system, copy, error, calendar, dispatcher, demo }) => {
      const { name, username, refreshTime, maxSize, filters, enabled, holidays, missing, url } = settings;
      return {
        ...{ id, name, username, refreshTime, maxSize, filters, enabled, holidays, missing, error, demo },
        secrets: SECRETS.filter((secret) => settings[secret]),
        server: url && serverOf(url),
        device: system?.deviceId,
        updated: copy?.at,
        problems: [...calendar.problems, ...(system?.problems ?? [])],
        recent: dispatcher.recent,
      };
    });
  }

  /** One that can't be fetched or read is not kept. */
  add(given: CalendarInput): Promise<string> {
    return this.#inOrder(() => this.#add(checkSettings(given), given.text ?? undefined));
  }

  change(id: string, changes: CalendarInput): Promise<void> {
    return this.#inOrder(async () => {
      const subscription = this.#get(id);
      await subscription.change(checkSettings(changes, subscription.settings), changes.text ?? undefined);
      this.services.changed();
    });
  }

  refresh(id: string): Promise<void> {
    return this.#get(id).refresh();
  }

  remove(id: string): Promise<void> {
    return this.#inOrder(() => this.#erase(this.#get(id)));
  }

  /** Those that overlap the span, by start. */
  async events(id: string, from: number, to: number): Promise<CalendarEvent[]> {
    const { calendar } = this.#get(id);
    if (![from, to].every((edge) => typeof edge === 'number' && Number.isFinite(edge)) || to < from)
      throw invalidInput('Give the span as two times in milliseconds since 1970, the earlier one first.');
    const span = { from, to, withCancelled: true };
    const { occurrences } = await occurrencesIn(calendar, span, paceOn(this.services.clock));
    return occurrences.map(({ texts, start, end, truncated, cancelled }) => ({
      title: texts.summary,
      start,
      end,
      ...(truncated && { truncated }),
      ...(cancelled && { cancelled }),
    }));
  }

  /** Of every calendar, the disabled ones too, so that they can be looked over first. */
  async agenda(days: number): Promise<Agenda> {
    const { clock } = this.services;
    const span = { from: clock.now(), to: clock.now() + days * DAY, most: MOST_IN_AGENDA + 1, withCancelled: true };
    const events: AgendaEvent[] = [];
    const problems: Agenda['problems'] = [];
    for (const { id, calendar, sender, system } of [...this.#all.values()]) {
      const { occurrences } = await occurrencesIn(calendar, span, paceOn(clock));
      events.push(...(await agendaOf(occurrences.slice(0, span.most), { id, sender }, this.services)));
      for (const text of [...calendar.problems, ...(system?.problems ?? [])])
        problems.push({ calendar: sender.name, text });
    }
    events.sort((a, b) => a.start - b.start);
    return { events: events.slice(0, MOST_IN_AGENDA), more: events.length > MOST_IN_AGENDA, problems };
  }

  holidays(): Promise<CalendarHolidays> {
    return holidaysAround(this.#year, this.#ofHolidays(), paceOn(this.services.clock));
  }

  async export(): Promise<string> {
    const { home, clock } = this.services;
    const entries: object[] = [];
    for (const { settings, copy, demo } of [...this.#all.values()])
      if (!demo) entries.push(await exported(settings, copy?.text, home, paceOn(clock)));
    return writeExport('calendars', entries);
  }

  /** They arrive disabled, and replace none. Gives their names. */
  import(file: string): Promise<string[]> {
    return this.#inOrder(async () => {
      const entries = readExport(file, 'calendars', imported);
      // All are read first, so that a bad one brings in none.
      for (const { settings, text } of entries) {
        if (text === undefined) continue;
        checkSize(text, settings);
        await readCalendar(text, paceOn(this.services.clock)).catch((error: unknown) => {
          throw invalidInput(`${settings.name}: ${messageOf(error)}`);
        });
      }
      const taken = new Set(this.list().map(({ name }) => name));
      const names: string[] = [];
      for (const { settings, text } of entries) {
        const name = freeName(settings.name, taken);
        await this.#add({ ...settings, name }, text);
        names.push(name);
      }
      return names;
    });
  }

  /** An empty list ends the demo's calendars. */
  showDemo(samples: CalendarInput[]): Promise<void> {
    return this.#inOrder(async () => {
      for (const each of [...this.#all.values()]) if (each.demo) await this.#erase(each);
      for (const sample of samples) await this.#add(checkSettings(sample), sample.text, true);
    });
  }

  get #year(): number {
    return new Date(this.services.clock.now()).getFullYear();
  }

  #ofHolidays(): Calendar[] {
    const marked = [...this.#all.values()].filter(
      ({ settings, demo }) => settings.enabled && settings.holidays && !demo,
    );
    return marked.map(({ calendar }) => calendar);
  }

  #get(id: string): Subscription {
    const subscription = this.#all.get(id);
    if (!subscription) throw invalidInput(`There is no calendar ${JSON.stringify(id)}.`);
    return subscription;
  }

  async #add(settings: CalendarSettings, text: string | undefined, demo = false): Promise<string> {
    const stored = await this.services.records.list(KINDS.settings);
    const taken = new Set([...this.#all.keys(), ...stored.map(({ id }) => id)]);
    const stem = demo ? 'calendar-demo' : 'calendar';
    let id = stem;
    for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
    const subscription = new Subscription(id, settings, this.services, demo);
    try {
      await subscription.change(settings, text);
    } catch (error) {
      // Storage that refused it may refuse this too, and the first error says more.
      await this.#erase(subscription).catch(() => {});
      throw error;
    }
    this.#all.set(id, subscription);
    this.services.changed();
    return id;
  }

  async #drop(subscription: Subscription): Promise<void> {
    this.#all.delete(subscription.id);
    await subscription.stop();
  }

  async #erase(subscription: Subscription): Promise<void> {
    await this.#drop(subscription);
    this.services.changed();
    await subscription.dispatcher.forgive();
    for (const kind of [KINDS.settings, KINDS.copy]) await this.services.records.delete(kind, subscription.id);
    await this.services.home.forget(`${subscription.id}:`);
  }
}
