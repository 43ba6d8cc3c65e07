/** Kinds and roles in the words of openHAB's semantic model. Only tags that it has had since version 3 are used. */
import type { DeviceValue, Kind, Role } from '../../home/model';

const EQUIPMENT: Record<Kind, [tag: string, icon?: string]> = {
  light: ['Lightbulb', 'light'],
  switch: ['PowerOutlet', 'poweroutlet'],
  fan: ['Fan', 'fan'],
  cover: ['Blinds', 'blinds'],
  garage: ['GarageDoor', 'garagedoor'],
  lock: ['Lock', 'lock'],
  siren: ['Siren', 'siren'],
  valve: ['Valve', 'faucet'],
  thermostat: ['HVAC', 'heating'],
  sensor: ['Sensor'],
  button: ['RemoteControl'],
  other: ['Equipment'],
};

const POINTS: Partial<Record<Role, string[]>> = {
  switch: ['Switch'],
  level: ['Control', 'Level'],
  position: ['Control', 'Opening'],
  tilt: ['Control'],
  color: ['Control', 'Light'],
  'color-temperature': ['Control', 'ColorTemperature'],
  lock: ['Switch'],
  setpoint: ['Setpoint', 'Temperature'],
  mode: ['Control'],
  temperature: ['Measurement', 'Temperature'],
  humidity: ['Measurement', 'Humidity'],
  illuminance: ['Measurement', 'Light'],
  power: ['Measurement', 'Power'],
  energy: ['Measurement', 'Energy'],
  voltage: ['Measurement', 'Voltage'],
  current: ['Measurement', 'Current'],
  motion: ['Status', 'Presence'],
  contact: ['Status', 'Opening'],
  leak: ['Alarm', 'Water'],
  smoke: ['Alarm', 'Smoke'],
  tamper: ['Alarm'],
  battery: ['Measurement', 'Level'],
};

export const equipmentOf = (kind: Kind): string => EQUIPMENT[kind][0];

/** A channel's tags, and the icon of its kind where the channel drives the load. */
export function pointOf(kind: Kind, { role }: Pick<DeviceValue, 'role'> = {}): { tags: string[]; icon?: string } {
  const tags = (role && POINTS[role]) || [];
  if (role !== 'switch' && role !== 'level' && role !== 'position') return { tags };
  // A switch keeps the icon of its channel, and a level of which nothing is known has none.
  const icon = kind === 'switch' ? 'switch' : (EQUIPMENT[kind][1] ?? 'none');
  return { tags: kind === 'light' ? [...tags.slice(0, 1), 'Light'] : tags, icon };
}
