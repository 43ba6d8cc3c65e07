/** A device's line in the list. */
import type { Device, DeviceValue, Kind } from '../../home/model';
import { isSilent, type NodeState } from '../../zwave/network/state';
import { hasWords, matches } from './summary';

/** A Z-Wave device has its node beside it, for its status and its interview. */
export interface Row {
  device: Device;
  node?: NodeState;
}

const TOGGLED: Kind[] = ['light', 'switch', 'fan'];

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

/** The light, socket or fan that a list may switch. Anything else is moved only from its own page. */
export function quickSwitch({ kind, values }: Device): DeviceValue | undefined {
  if (!TOGGLED.includes(kind)) return undefined;
  const loads = values.filter(({ role, writable }) => writable && (role === 'switch' || role === 'level'));
  // Of several channels, no one stands for the device.
  if (new Set(loads.map(({ part }) => part)).size > 1) return undefined;
  return loads.find(({ role }) => role === 'switch') ?? loads[0];
}

/** What matters most about the device now: its alerts, or else its first known states, or else its level. */
export function headline(device: Device): DeviceValue[] {
  const known = device.values.filter(
    ({ value, type, role }) => value !== null && type !== 'data' && role !== 'battery',
  );
  const alerts = known.filter(({ alert, category }) => alert && category !== 'diagnostic');
  if (alerts.length > 0) return alerts.slice(0, 1);
  const telling = known.filter(({ category, role, type, unit, value }) => {
    if (category === 'control') return role === 'lock' || (device.kind === 'garage' && type === 'enum');
    return category === 'reading' && (type === 'number' ? unit !== undefined : role === 'contact' || Boolean(value));
  });
  if (telling.length > 0) return telling.slice(0, 2);
  // The list's toggle already says that a light is off.
  if (quickSwitch(device)?.value === 0) return [];
  return known.filter(({ role }) => role === 'level' || role === 'position').slice(0, 1);
}
