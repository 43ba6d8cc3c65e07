/** What each Z-Wave value means in the home, and how it is counted there. */
import { invalidInput } from '../../core/errors';
import type { DeviceValue, Kind, Role } from '../../home/model';
import { ClassId } from '../command-classes/framework/ids';
import { valueId, type Value } from '../command-classes/framework/model';
import { barrierState, lockMode } from '../command-classes/shared/targets';
import type { NodeState } from '../network/state';

/** How a value with a role is read and written, where the home counts otherwise than the class. */
export interface Meaning {
  role?: Role;
  meta?: Partial<DeviceValue>;
  read?(raw: unknown): unknown;
  write?(value: unknown): unknown;
  /** The key of the value in the same class that a write goes to. */
  writesTo?: string;
}

const FULL = 99;

function yesOrNo(role: Role, labels: [no: string, yes: string], read: (raw: unknown) => unknown): Meaning {
  return { role, meta: { type: 'boolean', options: labels.map((label, value) => ({ value, label })) }, read };
}

/** Z-Wave's levels end at 99. Every other step keeps its number, so that the page and the device's manual agree. */
function percentage(role: Role | undefined, inverted = false, label?: string): Meaning {
  const turned = (level: number): number => (inverted ? FULL - level : level);
  return {
    role,
    meta: { unit: '%', min: 0, max: 100, step: 1, ...(label && { label }) },
    read: (raw) => (turned(Number(raw)) >= FULL ? 100 : turned(Number(raw))),
    write: (percent) => turned(Math.min(Math.round(Number(percent)), FULL)),
  };
}

const LOCK: Meaning = {
  ...yesOrNo('lock', ['Unlocked', 'Locked'], (mode) => mode === lockMode(true)),
  write: (locked) => lockMode(locked === true),
};

/** A barrier tells how far open it is, and can only be sent to either end. */
const BARRIER: Meaning = {
  role: 'position',
  meta: { category: 'control', writable: true, min: 0, max: 100, step: 100 },
  writesTo: 'state',
  write(percent) {
    if (percent !== 0 && percent !== 100) throw invalidInput('This door can only be closed (0) or open (100).');
    return barrierState(percent === 100);
  },
};

const SENSORS: Record<string, Role> = {
  1: 'temperature',
  3: 'illuminance',
  4: 'power',
  5: 'humidity',
  15: 'voltage',
  16: 'current',
};
const ELECTRIC: Record<string, Role> = { '1-0': 'energy', '1-2': 'power', '1-4': 'voltage', '1-5': 'current' };
const BINARY_SENSORS: Record<string, Role> = { 2: 'smoke', 6: 'leak', 8: 'tamper', 10: 'contact', 12: 'motion' };

const DOOR_OPEN = 22;
const NOTIFICATIONS: Record<string, Meaning> = {
  '1-1': yesOrNo('smoke', ['No smoke', 'Smoke'], Boolean),
  '5-1': yesOrNo('leak', ['Dry', 'Leak'], Boolean),
  '6-22': yesOrNo('contact', ['Closed', 'Open'], (event) => event === DOOR_OPEN),
  '7-3': yesOrNo('tamper', ['Intact', 'Tampered with'], Boolean),
  '7-7': yesOrNo('motion', ['No motion', 'Motion'], Boolean),
};

/** The user has said that this Multilevel Switch's 0 is fully open or on. */
export function isInverted(node: NodeState, endpoint: number): boolean {
  return (
    (node.endpoints[endpoint]?.classes[ClassId.MultilevelSwitch]?.facts as { inverted?: boolean } | undefined)
      ?.inverted === true
  );
}

const LEVELS: Partial<Record<Kind, [Role, label: string]>> = {
  fan: ['level', 'Speed'],
  cover: ['position', 'Position'],
  garage: ['position', 'Position'],
  valve: ['position', 'Position'],
  thermostat: ['position', 'Valve'],
};

const has = (node: NodeState, endpoint: number, classId: number, key: string): boolean =>
  valueId(endpoint, classId, key) in node.values;

function levelMeaning(node: NodeState, endpoint: number, kind: Kind): Meaning {
  const inverted = isInverted(node, endpoint);
  // The level of a plug that also has a relay is that of its LED.
  if (kind === 'switch' && has(node, endpoint, ClassId.BinarySwitch, 'on'))
    return percentage(undefined, inverted, 'Level');
  if (kind === 'cover' && /tilt|slat/i.test(node.endpointLabels?.[endpoint] ?? ''))
    return percentage('tilt', inverted, 'Tilt');
  const [role, label] = LEVELS[kind] ?? ['level', 'Level'];
  return percentage(role, inverted, label);
}

function switchMeaning(node: NodeState, endpoint: number, kind: Kind): Meaning {
  if (kind === 'siren') return yesOrNo('switch', ['Silent', 'Sounding'], Boolean);
  // A wall controller's are the LEDs of its keys.
  if (kind === 'button') return {};
  if (kind !== 'cover' && kind !== 'garage' && kind !== 'valve') return { role: 'switch' };
  const meaning = yesOrNo('switch', ['Closed', 'Open'], Boolean);
  // Beside a position it only repeats that, for hubs that know nothing better.
  const repeats =
    has(node, endpoint, ClassId.MultilevelSwitch, 'level') || has(node, endpoint, ClassId.BarrierOperator, 'state');
  return repeats ? { meta: { ...meaning.meta, category: 'diagnostic' } } : meaning;
}

export function meaningOf(
  node: NodeState,
  { commandClass, endpoint, key, type, writable }: Value,
  kind: Kind,
): Meaning {
  switch (commandClass) {
    case ClassId.Basic:
      return writable ? levelMeaning(node, endpoint, kind) : {};
    case ClassId.BinarySwitch:
      return switchMeaning(node, endpoint, kind);
    case ClassId.MultilevelSwitch:
      return levelMeaning(node, endpoint, kind);
    case ClassId.BarrierOperator:
      return key === 'position' ? BARRIER : {};
    case ClassId.ManufacturerProprietary:
      return percentage(key === 'tilt' ? 'tilt' : undefined);
    case ClassId.BinarySensor:
      return { role: BINARY_SENSORS[key] };
    case ClassId.MultilevelSensor:
      return { role: SENSORS[key] };
    case ClassId.Meter:
      return { role: ELECTRIC[key] };
    case ClassId.ColorSwitch:
      return { role: key === 'color' ? 'color' : key === 'temperature' ? 'color-temperature' : undefined };
    case ClassId.ThermostatMode:
      return { role: type === 'enum' && writable ? 'mode' : undefined };
    case ClassId.ThermostatSetpoint:
      return { role: type === 'number' ? 'setpoint' : undefined };
    case ClassId.DoorLock:
    case ClassId.Lock:
      if (key === 'door') return yesOrNo('contact', ['Closed', 'Open'], (closed) => !closed);
      return key === 'mode' ? LOCK : {};
    case ClassId.WindowCovering:
      // Slats are parameters 10, 11, 22 and 23.
      return type === 'number' ? percentage([5, 11].includes(Number(key) >> 1) ? 'tilt' : 'position') : {};
    case ClassId.Notification:
      return NOTIFICATIONS[key] ?? {};
    case ClassId.Battery:
      return { role: key === 'level' ? 'battery' : undefined };
    default:
      return {};
  }
}
