/** What a list says of a device in a few words. */
import { ClassId } from '../../zwave/command-classes/framework/ids';
import { isMotor } from '../../zwave/command-classes/shared/motor';
import type { SecurityClass, Value } from '../../zwave/command-classes/framework/model';
import type { MultilevelSwitchFacts } from '../../zwave/command-classes/multilevel-switch';
import { isSilent, type NodeState, type NodeStatus, type Stage } from '../../zwave/network/state';
import type { Tone } from '../kit/types';

export const STATUSES: Record<NodeStatus, { label: string; tone: Tone }> = {
  failed: { label: 'Failed', tone: 'danger' },
  dead: { label: 'Dead', tone: 'danger' },
  unknown: { label: 'Unknown', tone: 'neutral' },
  asleep: { label: 'Asleep', tone: 'neutral' },
  online: { label: 'Online', tone: 'good' },
};

/** What the interview does next, at each stage. */
export const STAGE_WORK: Record<Stage, string> = {
  found: 'Identifying',
  identified: 'Reading its state',
  usable: 'Reading its settings',
  complete: 'Complete',
};

export const SECURITY_NAMES: Record<SecurityClass | 'none', string> = {
  S2_AccessControl: 'S2 Access Control',
  S2_Authenticated: 'S2 Authenticated',
  S2_Unauthenticated: 'S2 Unauthenticated',
  S0_Legacy: 'S0 Legacy',
  none: 'No security',
};

export function productName({ manufacturer, product }: NodeState): string | undefined {
  return [manufacturer, product].filter(Boolean).join(' ') || undefined;
}

export function needsAttention(node: NodeState): boolean {
  if (isSilent(node) || node.keyProblem || node.battery?.low) return true;
  return Object.values(node.values).some((value) => value.alert);
}

/** Every word must be somewhere in what the list shows of the node; a number alone also finds that node id. */
export function matches(node: NodeState, search: string): boolean {
  const text = [`node ${node.id}`, node.name, node.room, node.manufacturer, node.product, node.description]
    .join(' ')
    .toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

const BINARY_SWITCH = 0x25;
const MULTILEVEL_SWITCH = 0x26;
const BARRIER_OPERATOR = 0x66;
const WINDOW_COVERING = 0x6a;

function isInverted(node: NodeState, endpoint: number): boolean {
  const facts = node.endpoints[endpoint]?.classes[MULTILEVEL_SWITCH]?.facts as MultilevelSwitchFacts | undefined;
  return Boolean(facts?.inverted);
}

/** The light or socket that a list may switch. Locks, doors and blinds are moved only from their own page. */
export function quickSwitch(node: NodeState): Value | undefined {
  const switches = Object.values(node.values).filter(({ commandClass, writable, key, endpoint }) => {
    if (commandClass === BINARY_SWITCH) return writable && key === 'on';
    const owner = node.endpoints[endpoint];
    if (commandClass !== MULTILEVEL_SWITCH || !writable || !owner || isMotor(owner)) return false;
    // Where the user has inverted the levels, 0 is no longer off.
    return !isInverted(node, endpoint);
  });
  // Of several channels, no one stands for the device.
  return switches.length === 1 ? switches[0] : undefined;
}

/** What matters most about the device now: its alerts, or else its first known states, or else its level. */
export function headline(node: NodeState): Value[] {
  const known = Object.values(node.values).filter(({ value, type }) => value !== null && type !== 'data');
  const alerts = known.filter(({ alert, commandClass }) => alert && commandClass !== ClassId.Battery);
  if (alerts.length > 0) return alerts.slice(0, 1);
  const quick = quickSwitch(node);
  const telling = known.filter((value) => {
    if (value.commandClass === ClassId.Battery || value === quick) return false;
    if (value.category === 'control') return [ClassId.DoorLock, BARRIER_OPERATOR].includes(value.commandClass);
    return value.category === 'reading' && (value.type === 'number' ? value.unit !== undefined : Boolean(value.value));
  });
  if (telling.length > 0) return telling.slice(0, 2);
  const levels = known.filter(
    ({ commandClass, endpoint }) =>
      [MULTILEVEL_SWITCH, WINDOW_COVERING].includes(commandClass) && !isInverted(node, endpoint),
  );
  // The list's toggle already says that a light is off.
  return quick?.value === 0 ? [] : levels.slice(0, 1);
}

export function roomsOf(nodes: NodeState[]): string[] {
  return [...new Set(nodes.flatMap(({ room }) => room || []))].sort((a, b) => a.localeCompare(b));
}
