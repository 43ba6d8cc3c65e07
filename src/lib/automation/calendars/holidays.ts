/** The all-day events of the calendars that the user has marked as holidays. */
import type { CalendarHolidays } from '../rules/model';
import type { Calendar } from './ical/model';
import { occurrencesIn } from './ical/occurrences';
import type { Pace } from './pace';

const [YEARS_BACK, YEARS_AHEAD] = [1, 2];
const MOST_HOLIDAYS = 5000;

export async function holidaysAround(year: number, calendars: Calendar[], pace: Pace): Promise<CalendarHolidays> {
  const span = { from: +new Date(year - YEARS_BACK, 0), to: +new Date(year + YEARS_AHEAD + 1, 0) };
  const events: CalendarHolidays['events'] = [];
  for (const calendar of calendars) {
    const series = calendar.series.filter(({ master, changes }) =>
      [master, ...changes].some((each) => each?.start.isDate),
    );
    const { occurrences } = await occurrencesIn({ ...calendar, series }, span, pace);
    for (const { texts, start, end, allDay } of occurrences)
      if (allDay) events.push({ name: texts.summary || 'Holiday', start, end });
  }
  events.sort((a, b) => a.start - b.start);
  // Where there are too many, the span ends early, so that no holiday passes for a workday.
  return { ...span, to: events[MOST_HOLIDAYS]?.start ?? span.to, events: events.slice(0, MOST_HOLIDAYS) };
}
