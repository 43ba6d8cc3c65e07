/** A device's line in the list. */
import { quickSwitches } from '../../home/loads';
import type { Device, DeviceValue, Kind, Role } from '../../home/model';
import { isSilent, type NodeState } from '../../zwave/network/state';
import { hasWords, matches } from './summary';

/** A Z-Wave device has its node beside it, for its status and its interview. */
export interface Row {
  device: Device;
  node?: NodeState;
}

/** Many sensors send these as a notification and as a plain state, and many plugs their power as a meter and a sensor. */
const REPEATED: (Role | undefined)[] = ['contact', 'motion', 'leak', 'smoke', 'tamper', 'power'];

export function batteryOf({ values }: Device): DeviceValue | undefined {
  return values.find(({ role }) => role === 'battery');
}

export function isAway({ device, node }: Row): boolean {
  return node ? isSilent(node) : !device.online;
}

export function needsAttention(row: Row): boolean {
  return Boolean(
    isAway(row) || row.node?.keyProblem || row.node?.battery?.low || row.device.values.some(({ alert }) => alert),
  );
}

export function rowMatches({ device, node }: Row, search: string): boolean {
  return node ? matches(node, search) : hasWords(search, [device.name, device.room, device.product, device.system]);
}

/** Where a device tells one thing in two ways, the alert, or else the later word. */
export function withoutRepeats(values: DeviceValue[]): DeviceValue[] {
  const rank = ({ alert, updated = 0 }: DeviceValue): number => (alert ? Infinity : updated);
  const repeats = (a: DeviceValue, b: DeviceValue): boolean =>
    REPEATED.includes(a.role) && a.role === b.role && a.part === b.part && a.unit === b.unit;
  return values.filter(
    (value) =>
      values
        .filter((other) => other === value || repeats(value, other))
        .reduce((best, other) => (rank(other) > rank(best) ? other : best)) === value,
  );
}

/** What a person wants to know of each kind, in order. */
const TELLING: Record<Kind, Role[]> = {
  light: ['level', 'power'],
  switch: ['power'],
  fan: ['level'],
  cover: ['position', 'switch'],
  garage: ['position', 'switch', 'contact'],
  // A lock with no door sensor says that the door is open.
  lock: ['lock'],
  siren: ['switch', 'level'],
  valve: ['position', 'switch'],
  thermostat: ['temperature', 'setpoint'],
  sensor: ['contact', 'motion', 'leak', 'smoke', 'temperature', 'power', 'energy', 'humidity'],
  button: [],
  other: ['alarm-panel', 'level', 'switch'],
};

const UNKNOWN_STATES: Partial<Record<Kind, string>> = {
  lock: 'Lock state unknown',
  cover: 'Position unknown',
  garage: 'Position unknown',
};

/** The words for a lock or a door that has not told its state. Some covers never can. */
export function unknownState({ kind, values }: Device): string | undefined {
  const tells = ({ role, value, category, type }: DeviceValue): boolean =>
    value !== null &&
    (role ? TELLING[kind].includes(role) : kind === 'garage' && category === 'control' && type === 'enum');
  return values.some(tells) ? undefined : UNKNOWN_STATES[kind];
}

/** What matters most about the device now: its alert, or else what its kind is about. */
export function headline(device: Device): DeviceValue[] {
  const { kind } = device;
  const known = withoutRepeats(device.values).filter(
    ({ value, type, role }) => value !== null && type !== 'data' && role !== 'battery',
  );
  const alerts = known.filter(({ alert, category }) => alert && category !== 'diagnostic');
  if (alerts.length > 0) return alerts.slice(0, 1);
  if (unknownState(device)) return [];
  const loads = quickSwitches(device).filter(({ value }) => value !== null);
  if (loads.length > 1) return loads;

  // A door's or a siren's own state says more than its position, and a thermostat that is off has no setpoint.
  const states = known.filter(({ category, type }) => category === 'control' && type === 'enum');
  if ((kind === 'garage' || kind === 'siren') && states.length > 0)
    return [states.find(({ value }) => value) ?? states[0] ?? []].flat();
  const mode = states.filter(({ role }) => role === 'mode').slice(0, 1);
  const isOff = mode.some(
    ({ options, value }) => options?.find((each) => each.value === value)?.label.toLowerCase() === 'off',
  );

  const told = TELLING[kind].flatMap((role) => {
    if (role === 'setpoint' && isOff) return mode;
    const all = known.filter((value) => value.role === role);
    const value = all.find(({ main }) => main) ?? all.find((each) => loads.includes(each)) ?? all[0];
    // The toggle already says that it is off, and then its power says nothing.
    return value && (loads.length === 0 || value.value) ? [value] : [];
  });
  if (told.length > 0 || loads.length > 0) return told.slice(0, kind === 'cover' || kind === 'garage' ? 1 : 2);
  if (mode.length > 0) return mode;
  return known
    .filter(
      ({ category, type, unit, value }) =>
        category === 'reading' && (type === 'number' ? unit : type === 'boolean' || value),
    )
    .slice(0, 2);
}
