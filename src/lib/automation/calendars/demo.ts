/** The calendars of the demo's house. Their times float, so they suit any visitor's zone. */
import type { CalendarInput } from './settings';

function event(title: string, start: string, duration: string, rule: string, tags: string[] = []): string[] {
  return [
    'BEGIN:VEVENT',
    `UID:${title}`,
    `SUMMARY:${title}`,
    `DTSTART${start.includes('T') ? '' : ';VALUE=DATE'}:${start}`,
    `DURATION:${duration}`,
    `RRULE:${rule}`,
    `DESCRIPTION:${tags.join('\\n')}`,
    'END:VEVENT',
  ];
}

const calendar = (...events: string[][]): string => ['BEGIN:VCALENDAR', ...events.flat(), 'END:VCALENDAR'].join('\r\n');

export const DEMO_CALENDARS: CalendarInput[] = [
  {
    name: 'House',
    text: calendar(
      event('Garden lights', '20240101T190000', 'PT3H', 'FREQ=DAILY', [
        'BEGIN:Garden_Lights_SwitchBinary:ON',
        'END:Garden_Lights_SwitchBinary:OFF',
      ]),
      event('Film night', '20240105T200000', 'PT2H30M', 'FREQ=WEEKLY', ['BEGIN:Scene:Film', 'END:Scene:Good night']),
      // The agenda says why this one is ignored.
      event('Cleaner', '20240102T090000', 'PT2H', 'FREQ=WEEKLY', ['BEGIN:Hall_FrontDoorLock_LockDoor:UNLOCK']),
    ),
  },
  {
    name: 'Bins',
    text: calendar(
      event('Paper', '20240104', 'P1D', 'FREQ=WEEKLY;INTERVAL=2'),
      event('Glass', '20240111', 'P1D', 'FREQ=WEEKLY;INTERVAL=2'),
    ),
    filters: [{ name: 'Tomorrow', datetimeUnit: 'DAY', datetimeStart: 1, datetimeEnd: 2, datetimeRound: true }],
  },
];
