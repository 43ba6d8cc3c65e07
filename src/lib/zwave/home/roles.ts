/** What each Z-Wave value means in the home, and how it is counted there. */
import type { DeviceValue, Kind, Role } from '../../home/model';
import type { Value } from '../command-classes/framework/model';
import type { NodeState } from '../network/state';

/** How a value with a role is read and written, where the home counts otherwise than the class. */
export interface Meaning {
  role?: Role;
  meta?: Partial<DeviceValue>;
  read?(raw: unknown): unknown;
  write?(value: unknown): unknown;
}

const FULL = 99;
const ON = 0xff;

function yesOrNo(role: Role, labels: [no: string, yes: string], read: (raw: unknown) => unknown): Meaning {
  return { role, meta: { type: 'boolean', options: labels.map((label, value) => ({ value, label })) }, read };
}

/** Z-Wave's levels end at 99. Every other step keeps its number, so that the page and the device's manual agree. */
function percentage(role: Role, inverted = false): Meaning {
  const turned = (level: number): number => (inverted ? FULL - level : level);
  return {
    role,
    meta: { unit: '%', min: 0, max: 100, step: 1 },
    read: (raw) => (turned(Number(raw)) >= FULL ? 100 : turned(Number(raw))),
    write: (percent) => turned(Math.min(Math.round(Number(percent)), FULL)),
  };
}

const LOCK: Meaning = {
  ...yesOrNo('lock', ['Unlocked', 'Locked'], (mode) => mode === ON),
  write: (on) => (on ? ON : 0),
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
  return (node.endpoints[endpoint]?.classes[0x26]?.facts as { inverted?: boolean } | undefined)?.inverted === true;
}

export function meaningOf(
  node: NodeState,
  { commandClass, endpoint, key, type, writable }: Value,
  kind: Kind,
): Meaning {
  switch (commandClass) {
    case 0x25:
      return { role: 'switch' };
    case 0x26:
      return percentage(kind === 'cover' || kind === 'garage' ? 'position' : 'level', isInverted(node, endpoint));
    case 0x30:
      return { role: BINARY_SENSORS[key] };
    case 0x31:
      return { role: SENSORS[key] };
    case 0x32:
      return { role: ELECTRIC[key] };
    case 0x33:
      return { role: key === 'color' ? 'color' : key === 'temperature' ? 'color-temperature' : undefined };
    case 0x40:
      return { role: type === 'enum' && writable ? 'mode' : undefined };
    case 0x43:
      return { role: type === 'number' ? 'setpoint' : undefined };
    case 0x62:
    case 0x76:
      if (key === 'door') return yesOrNo('contact', ['Closed', 'Open'], (closed) => !closed);
      return key === 'mode' ? LOCK : {};
    case 0x6a:
      // Slats are parameters 10, 11, 22 and 23.
      return type === 'number' ? percentage([5, 11].includes(Number(key) >> 1) ? 'tilt' : 'position') : {};
    case 0x71:
      return NOTIFICATIONS[key] ?? {};
    case 0x80:
      return { role: key === 'level' ? 'battery' : undefined };
    default:
      return {};
  }
}
