/** One enabled calendar in the home. It wakes at each start and end of an event, and keeps its items up to date. */
import { HOUR, MINUTE, SECOND, waitFor, type Clock } from '../../core/clock';
import { invalidInput } from '../../core/errors';
import { turns } from '../../core/turns';
import { DeviceSet } from '../../home/device-set';
import type { Device } from '../../home/model';
import type { ChangeResult, System } from '../../home/system';
import { eventReadings, resultId, shapeOf, timeText, type Readings } from './device';
import { LATE_AFTER_MS } from './dispatcher';
import { firstEvents, passing, windowOf, type EventFilter } from './filters';
import type { Calendar, Occurrence, Texts } from './ical/model';
import { occurrencesIn } from './ical/occurrences';
import { paceOn, type Pace } from './pace';
import type { CalendarSettings } from './settings';

/** What is shown. It is replaced whole when the settings or the text change. */
export interface Contents {
  settings: CalendarSettings;
  calendar: Calendar;
  updated: number;
}

interface Hooks {
  /** Resolves to whether it wants another call within a minute. */
  advance(begun: Occurrence[], current: Occurrence[], signal: AbortSignal): Promise<boolean>;
  changed(): void;
}

interface FilterState {
  due: number;
  passes?: Set<Texts>;
  complete: boolean;
}

const KEY = 'events';
/** Of one series in the hour ahead: enough for one a minute. */
const MOST_AT_ONCE = 200;
const MOST_ANNOUNCED = 20;

export class CalendarSystem implements System {
  readonly events: System['events'];
  /** What the last look could not work out, in words. */
  problems: string[] = [];
  readonly #devices: DeviceSet;
  readonly #pace: Pace;
  readonly #inOrder = turns();
  #filters = new Map<EventFilter, FilterState>();
  #current: Occurrence[] = [];
  /** Starts up to here have been dealt with. */
  #cursor: number;
  #due = 0;
  #interrupt?: () => void;

  constructor(
    readonly id: string,
    private contents: Contents,
    private readonly services: { clock: Clock; demo: boolean },
    private readonly hooks: Hooks,
  ) {
    this.#devices = new DeviceSet(id, services);
    this.events = this.#devices.events;
    this.#pace = paceOn(services.clock);
    this.#cursor = services.clock.now() - 1;
    this.#devices.describe(KEY, shapeOf(contents.settings));
  }

  get deviceId(): string {
    return this.#devices.idOf(KEY);
  }

  devices(): Iterable<Device> {
    return this.#devices.all();
  }

  set(): Promise<ChangeResult> {
    return Promise.reject(invalidInput('A calendar can only be read.'));
  }

  invoke(): Promise<ChangeResult> {
    return this.set();
  }

  /** Resolves once the items show it. */
  async show(contents: Contents): Promise<void> {
    if (contents.settings !== this.contents.settings) this.#devices.describe(KEY, shapeOf(contents.settings));
    if (contents.calendar !== this.contents.calendar || contents.settings !== this.contents.settings)
      this.#filters = new Map();
    this.contents = contents;
    this.wakeBy(0);
    await this.#inOrder(async () => this.#showItems(await this.#survey(this.services.clock.now())));
  }

  wakeBy(instant: number): void {
    this.#due = Math.min(this.#due, instant);
    this.#interrupt?.();
  }

  async run(signal: AbortSignal): Promise<void> {
    const { clock } = this.services;
    while (!signal.aborted) {
      this.#due = Infinity;
      await this.#inOrder(() => this.#look(signal));
      // A timer stands still while the computer sleeps, so it looks at the clock every minute.
      while (clock.now() < this.#due && clock.now() > this.#cursor - LATE_AFTER_MS) {
        const listen = (deliver: (value: true) => void): (() => void) => {
          this.#interrupt = () => deliver(true);
          return () => (this.#interrupt = undefined);
        };
        await waitFor(clock, Math.min(MINUTE, this.#due - clock.now()), listen, signal);
      }
    }
  }

  async #survey(
    now: number,
    from = now,
  ): Promise<{ now: number; near: Occurrence[]; current: Occurrence[]; truncated: string[] }> {
    const span = { from, to: now + HOUR, most: MOST_AT_ONCE };
    const { occurrences: near, truncated } = await occurrencesIn(this.contents.calendar, span, this.#pace);
    return { now, near, truncated, current: near.filter(({ start, end }) => start <= now && now < end) };
  }

  async #look(signal: AbortSignal): Promise<void> {
    const now = this.services.clock.now();
    // A small step back of the clock repeats nothing. After a large one, the clock was wrong before.
    if (now <= this.#cursor - LATE_AFTER_MS) this.#cursor = now;
    const since = Math.max(this.#cursor, now - HOUR);
    const survey = await this.#survey(now, Math.min(since, now));
    const { near, current } = survey;
    const begun = near.filter(({ start }) => start > since && start <= now);
    const isCurrent = ({ key }: Occurrence): boolean => current.some((event) => event.key === key);
    const ended = [...this.#current, ...begun].filter((event) => !isCurrent(event));
    this.#cursor = Math.max(this.#cursor, now);
    this.#current = current;

    this.hooks.advance(begun, current, signal).then(
      (again) => again && this.wakeBy(now + MINUTE),
      // Storage could not be read, which the page shows already.
      () => this.wakeBy(now + MINUTE),
    );
    await this.#showItems(survey);
    this.#announce('end', 'has ended', ended);
    this.#announce('begin', 'has begun', begun);

    let due = Math.min(now + HOUR, ...[...this.#filters.values()].map((filter) => filter.due));
    for (const { start, end } of near) if (end > now) due = Math.min(due, start > now ? start : end);
    this.#due = Math.min(this.#due, Math.max(due, now + SECOND));
  }

  #announce(key: string, words: string, events: Occurrence[]): void {
    for (const { texts, start, end } of events.slice(0, MOST_ANNOUNCED))
      this.#devices.happened(KEY, {
        key,
        text: `${texts.summary || 'An event'} ${words}`,
        data: { title: texts.summary, start, end },
      });
  }

  async #showItems({
    now,
    current,
    truncated,
  }: {
    now: number;
    current: Occurrence[];
    truncated: string[];
  }): Promise<void> {
    const { contents } = this;
    const { calendar, settings, updated } = contents;
    const [next] = await firstEvents(calendar, { from: now + 1 }, 1, this.#pace);
    const readings: Readings = {
      ...eventReadings('current', current.at(-1), calendar.local),
      ...eventReadings('next', next, calendar.local),
      last_update: timeText(updated, calendar.local),
    };
    const states = this.#filters;
    for (const filter of settings.filters) Object.assign(readings, await this.#filter(filter, states, calendar, now));
    // Last, so that a rule that it triggers finds the titles in place.
    readings.current_presence = current.length > 0;
    if (calendar !== this.contents.calendar) return;
    for (const [id, value] of Object.entries(readings)) {
      if (this.#devices.valueOf(KEY, id)?.value !== value) this.#devices.report(KEY, id, value);
    }
    this.problems = [
      ...truncated.slice(0, MOST_ANNOUNCED).map((title) => `“${title}” repeats too often to be followed in full.`),
      ...[...states]
        .filter(([, { complete }]) => !complete)
        .map(([{ name }]) => `The pattern of ${name} takes too much work for some events, which it leaves out.`),
    ];
    this.hooks.changed();
  }

  async #filter(
    filter: EventFilter,
    states: Map<EventFilter, FilterState>,
    calendar: Calendar,
    now: number,
  ): Promise<Readings> {
    const known = states.get(filter);
    const every = filter.refreshTime * MINUTE;
    if (known && now < known.due && known.due <= now + every) return {};
    const { passes, complete } = known ?? (await passing(calendar, filter, this.#pace));
    const events = await firstEvents(
      calendar,
      windowOf(filter, now, calendar.local),
      filter.maxEvents,
      this.#pace,
      passes,
    );
    // On the round minute, so that "today" changes at midnight.
    states.set(filter, { passes, complete, due: now + every - ((now + calendar.local(now)) % every) });
    const results = Array.from({ length: filter.maxEvents }, (_, index) =>
      eventReadings(resultId(filter.name, index), events[index], calendar.local),
    );
    return Object.assign({}, ...results) as Readings;
  }
}
