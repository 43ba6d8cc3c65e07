/** A calendar as a device of the home, whose values are its items. The ids are openHAB's channels. */
import { MINUTE } from '../../core/clock';
import type { DeviceShape, ValueShape } from '../../home/device-set';
import type { Occurrence, Zone } from './ical/model';
import type { CalendarSettings } from './settings';

export type Readings = Record<string, string | boolean | null>;

export const resultId = (filter: string, index: number): string => `filter:${filter}:${index}`;

function eventValues(id: string, label: string): ValueShape[] {
  return ['title', 'start', 'end'].map((what) => ({
    id: `${id}_${what}`,
    label: `${label} ${what}`,
    type: 'text',
    category: 'reading',
  }));
}

export function shapeOf({ name, filters }: CalendarSettings): DeviceShape {
  const options = [
    { value: 0, label: 'No event' },
    { value: 1, label: 'In an event' },
  ];
  return {
    name,
    kind: 'other',
    product: 'Calendar',
    online: true,
    values: [
      { id: 'current_presence', label: 'Presence', type: 'boolean', category: 'reading', options, main: true },
      ...eventValues('current', 'Current'),
      ...eventValues('next', 'Next'),
      ...filters.flatMap((filter) =>
        Array.from({ length: filter.maxEvents }, (_, index) =>
          eventValues(resultId(filter.name, index), `${filter.name} ${index + 1}`),
        ).flat(),
      ),
      { id: 'last_update', label: 'Last update', type: 'text', category: 'diagnostic' },
    ],
  };
}

/** ISO 8601 in local time, which both a person and `new Date` can read. */
export function timeText(instant: number, local: Zone): string {
  const offset = local(instant);
  const hoursAndMinutes = new Date(Math.round(Math.abs(offset) / MINUTE) * MINUTE).toISOString().slice(11, 16);
  return `${new Date(instant + offset).toISOString().slice(0, -5)}${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
}

export function eventReadings(id: string, event: Occurrence | undefined, local: Zone): Readings {
  return {
    [`${id}_title`]: event?.texts.summary ?? null,
    [`${id}_start`]: event ? timeText(event.start, local) : null,
    [`${id}_end`]: event ? timeText(event.end, local) : null,
  };
}
