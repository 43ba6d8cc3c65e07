import type { DeviceValue, Kind } from '../../home/model';

export const KIND_NAMES: Record<Kind, string> = {
  light: 'Light',
  switch: 'Switch',
  fan: 'Fan',
  cover: 'Cover',
  garage: 'Garage door or gate',
  lock: 'Lock',
  siren: 'Siren',
  valve: 'Valve',
  thermostat: 'Thermostat',
  sensor: 'Sensor',
  button: 'Buttons',
  other: 'Other',
};

/** The control that a value gets for its kind, where a plain row is not enough. */
export function shapeOf(
  kind: Kind,
  { role, writable }: DeviceValue,
): 'lock' | 'speeds' | 'siren' | 'moving' | undefined {
  if (!writable) return undefined;
  if (role === 'lock') return 'lock';
  if (role === 'level' && kind === 'fan') return 'speeds';
  if (role !== 'switch' && role !== 'level' && role !== 'position') return undefined;
  if (kind === 'siren') return 'siren';
  return kind === 'cover' || kind === 'garage' || kind === 'valve' ? 'moving' : undefined;
}
