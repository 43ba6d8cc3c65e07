/** One of the user's calendars: its settings and its last good copy, and while it is enabled, its refresh and its place in the home. */
import { MINUTE, type Clock } from '../../core/clock';
import { invalidInput, messageOf } from '../../core/errors';
import { turns } from '../../core/turns';
import type { Records } from '../../home/records';
import type { Commanding, Sender } from './commands';
import { Dispatcher, type Owed } from './dispatcher';
import type { Calendar } from './ical/model';
import { readCalendar } from './ical/read';
import { computerZone } from './ical/zones';
import { paceOn } from './pace';
import { CALENDAR_RECORD } from './record';
import type { CalendarSettings } from './settings';
import { checkSize, fetchCopy, type Copy, type Fetching } from './source';
import { CalendarSystem } from './system';
import { readTags } from './tags';

export interface CalendarServices extends Commanding, Fetching {
  clock: Clock;
  records: Records;
  changed(): void;
}

export const KINDS = { settings: CALENDAR_RECORD, copy: 'calendar-copy', owed: 'calendar-owed' };

const RETRY_MS = 5 * MINUTE;
const MOST_NAMES = 1000;

export class Subscription {
  calendar: Calendar = { series: [], local: computerZone, problems: [] };
  copy?: Copy;
  /** Why the last refresh failed. */
  error?: string;
  system?: CalendarSystem;
  readonly dispatcher: Dispatcher;
  readonly #inOrder = turns();
  #names = new Set<string>();
  #leave?: () => void;
  #cancelTimer?: () => void;
  readonly #stopping = new AbortController();

  constructor(
    readonly id: string,
    public settings: CalendarSettings,
    private readonly services: CalendarServices,
    /** Nothing of it is stored. */
    readonly demo = false,
  ) {
    this.dispatcher = new Dispatcher(() => this.sender, services, {
      load: async () => (await services.records.get<Owed[]>(KINDS.owed, id)) ?? [],
      save: (owed) => (owed.length > 0 ? this.#put(KINDS.owed, owed) : services.records.delete(KINDS.owed, id)),
    });
  }

  get sender(): Sender {
    return { name: this.settings.name, authorizationCode: this.settings.authorizationCode, demo: this.demo };
  }

  /** Starts from the stored copy, so that it works before the network does. */
  resume(): Promise<void> {
    return this.#inOrder(async () => {
      try {
        this.copy = await this.services.records.get<Copy>(KINDS.copy, this.id);
        if (this.copy) this.calendar = await this.#read(this.copy);
      } catch (error) {
        [this.copy, this.error] = [undefined, messageOf(error)];
      }
      await this.#apply();
      this.#refreshIn(0);
    });
  }

  /** No other tab has given it a newer file. */
  async isCurrent(): Promise<boolean> {
    if (this.settings.url) return true;
    return (await this.services.records.get<Copy>(KINDS.copy, this.id))?.at === this.copy?.at;
  }

  /** Nothing changes unless the new text or address gives a calendar that can be read and stored. */
  change(settings: CalendarSettings, text?: string): Promise<void> {
    return this.#inOrder(async () => {
      const [before, at] = [this.settings, this.services.clock.now()];
      const fetches = (['url', 'username', 'password'] as const).some((name) => settings[name] !== before[name]);
      let { copy, calendar } = this;
      if (text !== undefined) {
        checkSize(text, settings);
        copy = { text, at };
      } else if (settings.url && (fetches || !copy)) copy = await fetchCopy(this.services, settings, { at });
      if (!copy && !settings.missing) throw invalidInput('Give the calendar’s text or its address.');
      if (copy && copy !== this.copy) {
        calendar = await this.#read(copy);
        await this.#put(KINDS.copy, copy);
        this.error = undefined;
      }
      await this.#put(KINDS.settings, settings);
      Object.assign(this, { settings, copy, calendar });
      await this.#apply();
      this.#refreshIn((copy?.at ?? at) + settings.refreshTime * MINUTE - at);
      // What was authorized under another code is not any more.
      if (!settings.enabled || settings.authorizationCode !== before.authorizationCode) await this.dispatcher.forgive();
      this.system?.wakeBy(0);
    });
  }

  /** Where it fails, the last good copy stays in use. */
  refresh(): Promise<void> {
    const { signal } = this.#stopping;
    return this.#inOrder(async () => {
      const { settings, services } = this;
      if (!settings.url) throw invalidInput('This calendar came from a file. Edit it to choose a newer one.');
      try {
        const copy = await fetchCopy(services, settings, { at: services.clock.now(), last: this.copy, signal });
        const changed = copy.text !== this.copy?.text;
        if (changed) this.calendar = await this.#read(copy);
        signal.throwIfAborted();
        [this.copy, this.error] = [copy, undefined];
        await this.#apply(changed);
        // Another tab may have changed or removed it.
        const stored = await services.records.get<CalendarSettings>(KINDS.settings, this.id);
        if (changed && stored?.url === settings.url) await this.#put(KINDS.copy, copy);
      } catch (error) {
        if (!signal.aborted) this.error = messageOf(error);
        throw error;
      } finally {
        const every = settings.refreshTime * MINUTE;
        if (!signal.aborted) this.#refreshIn(this.error ? Math.min(every, RETRY_MS) : every);
        services.changed();
      }
    });
  }

  /** For good. Resolves once nothing of it writes any more. */
  stop(): Promise<void> {
    const halt = (): void => {
      this.#stopping.abort();
      this.#cancelTimer?.();
      this.#leaveHome();
    };
    halt();
    return this.#inOrder(async () => halt());
  }

  #read({ text }: Copy): Promise<Calendar> {
    return readCalendar(text, paceOn(this.services.clock));
  }

  async #put(kind: string, data: unknown): Promise<void> {
    if (!this.demo) await this.services.records.put({ kind, id: this.id, data, secret: true });
  }

  #refreshIn(ms: number): void {
    this.#cancelTimer?.();
    if (!this.settings.url || !this.settings.enabled) return;
    // `error` shows a failure, and it is tried again.
    const refresh = (): unknown => this.#stopping.signal.aborted || this.refresh().catch(() => {});
    this.#cancelTimer = this.services.clock.after(Math.max(0, ms), refresh);
  }

  #leaveHome(): void {
    this.#leave?.();
    this.#leave = this.system = undefined;
  }

  async #apply(tagsChanged = true): Promise<void> {
    const { settings, calendar, copy, services, demo } = this;
    if (!settings.enabled || !copy || this.#stopping.signal.aborted) return this.#leaveHome();
    if (tagsChanged) this.#names = await this.#namesInTags();
    const contents = { settings, calendar, updated: copy.at };
    if (!this.system) {
      const hooks = {
        changed: services.changed,
        advance: (...input: Parameters<Dispatcher['advance']>) => {
          void this.#keepNames();
          return this.dispatcher.advance(...input);
        },
      };
      this.system = new CalendarSystem(this.id, contents, { clock: services.clock, demo }, hooks);
      this.system.events.on('status', ({ error }) => (this.error = error?.message));
      this.#leave = services.home.add(this.system);
    }
    await this.system.show(contents);
    await this.#keepNames();
  }

  async #namesInTags(): Promise<Set<string>> {
    const [names, pace] = [new Set<string>(), paceOn(this.services.clock)];
    for (const { texts } of this.calendar.series.flatMap(({ master, changes }) => [master ?? [], changes].flat())) {
      for (const { item, problem } of readTags(texts.description, this.settings.authorizationCode))
        if (!problem && names.size < MOST_NAMES) names.add(item);
      await pace(1 + texts.description.length / 10);
    }
    return names;
  }

  /** Again at each waking, for the devices that have come since. */
  async #keepNames(): Promise<void> {
    // Full storage only costs a name's keeping, and the page shows it already.
    for (const name of this.#names) await this.services.home.items.keep(name).catch(() => {});
  }
}
