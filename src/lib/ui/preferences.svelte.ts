/** What belongs to this browser and not to a network. It is in localStorage because the first paint needs it. */
import { convertTemperature, isTemperatureUnit } from '../zwave/command-classes/shared/temperature';

export { convertTemperature };

interface Chosen {
  theme: 'system' | 'light' | 'dark';
  /** `device` shows each reading in the unit that it came in. */
  temperature: 'device' | '°C' | '°F';
}

const KEY = 'waveport-preferences';

function load(): Chosen {
  const defaults: Chosen = { theme: 'system', temperature: 'device' };
  try {
    return { ...defaults, ...JSON.parse(localStorage.getItem(KEY) ?? '{}') };
  } catch {
    return defaults;
  }
}

export const preferences: Chosen = $state(load());

/** Throws where the browser refuses storage; the choice then holds until the tab closes. */
export function prefer(change: Partial<Chosen>): void {
  Object.assign(preferences, change);
  localStorage.setItem(KEY, JSON.stringify(preferences));
}

/** A reading in the unit that the user prefers. Anything but a temperature passes unchanged. */
export function inPreferredUnit(value: number, unit: string | undefined): { value: number; unit: string | undefined } {
  const wanted = preferences.temperature;
  if (wanted === 'device' || !isTemperatureUnit(unit)) return { value, unit };
  return { value: convertTemperature(value, unit, wanted), unit: wanted };
}
