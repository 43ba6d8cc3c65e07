/** Small iCalendar texts for tests. */

export const event = (summary: string, ...lines: string[]) =>
  ['BEGIN:VEVENT', `UID:${summary}`, `SUMMARY:${summary}`, ...lines, 'END:VEVENT'].join('\r\n');

export const ics = (...parts: string[]) =>
  ['BEGIN:VCALENDAR', 'VERSION:2.0', ...parts, 'END:VCALENDAR', ''].join('\r\n');

export const stamp = (at: number) => new Date(at).toISOString().replace(/[-:]|\.\d+/g, '');

export const tagged = (summary: string, start: number, end: number, tags: string[], ...lines: string[]) =>
  event(summary, `DTSTART:${stamp(start)}`, `DTEND:${stamp(end)}`, `DESCRIPTION:${tags.join('\\n')}`, ...lines);

/** Work that never waits. */
export const atOnce = () => undefined;
