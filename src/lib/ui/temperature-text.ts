/** Sentences that the worker wrote, with their temperatures in the unit that the user prefers. */
import { convertTemperature } from '../zwave/command-classes/shared/temperature';

type Choice = 'device' | '°C' | '°F';

/** "Lower" and "higher" follow a difference, which has no zero point. */
const TEMPERATURE = /(-?\d+(?:\.\d+)?) (°[CF])( lower| higher)?/g;
const DEGREES_PER_OTHER = { '°F': 1.8, '°C': 1 / 1.8 };

export function withTemperaturesIn(unit: Choice, text: string): string {
  if (unit === 'device') return text;
  return text.replace(TEMPERATURE, (whole, number: string, from: string, direction?: string) => {
    if (from === unit) return whole;
    if (!direction) return `${convertTemperature(Number(number), from, unit)} ${unit}`;
    return `${Math.round(Number(number) * DEGREES_PER_OTHER[unit] * 10) / 10} ${unit}${direction}`;
  });
}

interface Described {
  what: string;
  before?: string;
  after?: string;
  error?: string;
}

/** For a journal entry or a queued change. A parameter stays as its page shows it: its degrees may be an offset. */
export function changeIn<T extends Described>(unit: Choice, change: T): T {
  if (unit === 'device' || change.what.startsWith('Parameter ')) return change;
  const [before, after, error] = [change.before, change.after, change.error].map(
    (text) => text && withTemperaturesIn(unit, text),
  );
  return { ...change, before, after, error };
}
