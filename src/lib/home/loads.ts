/** What of a device may be switched without a second look, in a list or in a group. */
import type { Device, DeviceAction, DeviceValue, Kind, Role } from './model';

const TOGGLED: Kind[] = ['light', 'switch', 'fan'];

/** The kind of the part that a value or an action belongs to. */
export function kindAt({ kind, parts }: Device, { part }: { part?: string }): Kind {
  return parts?.find(({ id }) => id === part)?.kind ?? kind;
}

/** One value for each light, socket or fan of a device. */
export function loadsOf(device: Device): DeviceValue[] {
  const all = device.values
    .filter(({ role, writable }) => writable && (role === 'switch' || role === 'level'))
    .filter((value) => TOGGLED.includes(kindAt(device, value)));
  const each = all.filter(
    (value) =>
      value ===
      (all.find(({ part, role }) => part === value.part && role === 'switch') ??
        all.find(({ part }) => part === value.part)),
  );
  const parts = each.filter(({ part }) => part !== undefined);
  if (parts.length < 2) return each;
  // Where only the first has the meter or the colour, the others are its channels, or a spare input that it can't switch.
  const has = ({ part }: DeviceValue, wanted: Role): boolean =>
    device.values.some((value) => value.part === part && value.role === wanted);
  const stands = (role: Role): boolean => parts.every((load, at) => has(load, role) === (at === 0));
  if (device.kind === 'light' ? stands('color') || stands('power') : parts.length === 2 && stands('power'))
    return parts.slice(0, 1);
  const whole = each.filter(({ part }) => part === undefined);
  return parts.length > 2 && device.kind === 'light' && whole.length > 0 ? whole : parts;
}

/** The one or two loads that a list may switch. Anything else is moved only from its own page. */
export function quickSwitches(device: Device): DeviceValue[] {
  const loads = TOGGLED.includes(device.kind) && !device.guarded ? loadsOf(device) : [];
  return loads.length <= 2 ? loads : [];
}

/** A dimmer goes back to its last level where it can, which only the device knows. */
export function resumeOf({ actions }: Device, load: DeviceValue): DeviceAction | undefined {
  return load.type === 'number' ? actions?.find(({ role, part }) => role === 'on' && part === load.part) : undefined;
}

/** The levels of its lights. A fan is not dimmed with its room. */
export function dimmersOf(device: Device): DeviceValue[] {
  const lights = quickSwitches(device).filter((load) => kindAt(device, load) === 'light');
  return lights.flatMap(
    (load) =>
      device.values.find(({ role, part, writable }) => role === 'level' && writable && part === load.part) ?? [],
  );
}
