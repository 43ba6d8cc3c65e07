import type { Device, Kind } from '../../home/model';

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

/** The kind of the part that a value or an action belongs to. */
export function kindAt({ kind, parts }: Device, { part }: { part?: string }): Kind {
  return parts?.find(({ id }) => id === part)?.kind ?? kind;
}
