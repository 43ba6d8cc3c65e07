import type { AgendaEvent } from '../automation/calendars/agenda';
import type { CalendarEvent, Calendars, CalendarSummary } from '../automation/calendars/calendars';
import type { CalendarInput } from '../automation/calendars/settings';
import { SECOND } from '../core/clock';
import { wholeNumber } from '../core/input';
import type { Session } from '../session/session';

/** `text` may also be a file's bytes. */
export type GivenCalendar = Omit<CalendarInput, 'text'> & { text?: string | Uint8Array };

export interface CalendarsApi {
  /** It is enabled. One that can't be fetched or read is not kept. */
  addCalendar(calendar: GivenCalendar): Promise<{ id: string }>;
  /** Those that overlap the span, by start. Times are milliseconds since 1970. */
  calendarEvents(id: string, from: number, to: number): Promise<CalendarEvent[]>;
  /** They hold no address, password or code. */
  calendars(): Promise<CalendarSummary[]>;
  /** What is left out stays, and empty text takes a setting away. */
  changeCalendar(id: string, changes: GivenCalendar): Promise<void>;
  refreshCalendar(id: string): Promise<void>;
  removeCalendar(id: string): Promise<void>;
  agenda(days?: number): Promise<{ events: AgendaEvent[]; more: boolean }>;
  exportCalendars(): Promise<string>;
  /** They arrive disabled. Gives their names. */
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
