import type { AgendaEvent } from '../../../automation/calendars/agenda';

const DAYS = new Intl.DateTimeFormat(undefined, { weekday: 'long', day: 'numeric', month: 'long' });
const TIMES = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });

export const dayText = (at: number): string => DAYS.format(at);

export function spanText({ start, end, allDay }: AgendaEvent): string {
  // The end is exclusive, so an event that ends at midnight belongs to the day before.
  const last = Math.max(start, end - 1);
  const oneDay = new Date(start).toDateString() === new Date(last).toDateString();
  if (allDay) return oneDay ? 'All day' : `${dayText(start)} to ${dayText(last)}`;
  if (start === end) return TIMES.format(start);
  if (oneDay) return `${TIMES.format(start)} to ${TIMES.format(end)}`;
  return `${dayText(start)}, ${TIMES.format(start)} to ${dayText(end)}, ${TIMES.format(end)}`;
}

export const WHEN = { begin: 'At the start', end: 'At the end' };
