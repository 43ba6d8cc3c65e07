import type { Agenda } from '../automation/calendars/agenda';
import type { CalendarEvent, Calendars, CalendarSummary } from '../automation/calendars/calendars';
import type { CalendarInput } from '../automation/calendars/settings';
import { SECOND } from '../core/clock';
import { wholeNumber } from '../core/input';
import type { Session } from '../session/session';

/** `text` may also be a file's bytes. */
export type GivenCalendar = Omit<CalendarInput, 'text'> & { text?: string | Uint8Array };

export interface CalendarsApi {
  /**
   * Adds a calendar from its `text` or its `url`, and gives its `{ id }`. It takes a `name`, an `authorizationCode` and
   * the other settings, and is enabled. One that can't be fetched or read is not kept.
   */
  addCalendar(calendar: GivenCalendar): Promise<{ id: string }>;
  /**
   * The `title`, `start` and `end` of each event that overlaps the span, by start. Times are milliseconds since 1970.
   * One that is `cancelled` says so, and sends no command.
   */
  calendarEvents(id: string, from: number, to: number): Promise<CalendarEvent[]>;
  /**
   * Each calendar's settings without its address, password or code, its `error` and `problems`, and its `recent`
   * commands.
   */
  calendars(): Promise<CalendarSummary[]>;
  /** Changes a calendar's settings. What is left out stays, and empty text takes a setting away. */
  changeCalendar(id: string, changes: GivenCalendar): Promise<void>;
  /** Fetches a calendar again now. */
  refreshCalendar(id: string): Promise<void>;
  /** Removes a calendar. */
  removeCalendar(id: string): Promise<void>;
  /** The first 200 `events` of the next 7 days, with their `commands` and why one is `ignored`, and the `problems`. */
  agenda(days?: number): Promise<Agenda>;
  /** All calendars as JSON text, with no secret in it. */
  exportCalendars(): Promise<string>;
  /** Reads an export, and gives the new calendars' names. They arrive disabled. */
  importCalendars(text: string): Promise<string[]>;
}

export function calendarsApi(session: Session): CalendarsApi {
  const all = async (): Promise<Calendars> => (await session.calendars()).calendars;

  async function shown(): Promise<Calendars> {
    await (await session.calendars()).withDemo();
    return all();
  }

  /** The tab that runs automation would go on with what it has loaded, so only it may change them. */
  async function editable(): Promise<Calendars> {
    const refusal = 'Automation is on in another Waveport tab. Change the calendars there.';
    const { home, environment } = session;
    try {
      if (!home.permissions.automation) (await environment.tabs.claim('automation', SECOND, refusal))();
    } catch (error) {
      // This tab may have taken the lock itself meanwhile.
      if (!home.permissions.automation) throw error;
    }
    return all();
  }

  async function decoded(given: GivenCalendar): Promise<CalendarInput> {
    if (!(given?.text instanceof Uint8Array)) return (given ?? {}) as CalendarInput;
    return { ...given, text: (await session.calendars()).decode(given.text) };
  }

  return {
    addCalendar: async (given) => ({ id: await (await editable()).add(await decoded(given)) }),
    calendarEvents: async (id, from, to) => (await all()).events(id, from, to),
    calendars: async () => (await shown()).list(),
    changeCalendar: async (id, changes) => (await editable()).change(id, await decoded(changes)),
    refreshCalendar: async (id) => (await all()).refresh(id),
    removeCalendar: async (id) => (await editable()).remove(id),
    agenda: async (days = 7) => (await shown()).agenda(wholeNumber(days, 'The number of days', 1, 366)),
    exportCalendars: async () => (await all()).export(),
    importCalendars: async (text) => (await editable()).import(text),
  };
}
