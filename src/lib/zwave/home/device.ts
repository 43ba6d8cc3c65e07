/** A node as a device of the home. It is pure and small, because the page's first paint uses it too. */
import type { Device, DeviceAction, DeviceValue, Kind, Part } from '../../home/model';
import type { Value } from '../command-classes/framework/model';
import type { NetworkInfo, NodeState } from '../network/state';
import { kindOfEndpoint, kindOfNode } from './kind';
import { isInverted, meaningOf, type Meaning } from './roles';

export const ZWAVE = 'zwave';

/** The classes that open a door or sound an alarm, whatever the device is shown as. */
const GUARDED_CLASSES = [0x62, 0x76, 0x66, 0x79];
const MULTILEVEL_SWITCH = 0x26;

/** How the ids of a network's devices start. */
export function devicePrefix(homeId: number): string {
  return `${ZWAVE}:${homeId.toString(16).padStart(8, '0')}:`;
}

export function meaningIn(node: NodeState, value: Value): Meaning {
  const endpoint = node.endpoints[value.endpoint];
  return meaningOf(node, value, endpoint ? kindOfEndpoint(node, endpoint) : 'other');
}

export function inHomeTerms({ read }: Meaning, raw: unknown): unknown {
  return read && raw !== null && raw !== undefined ? read(raw) : (raw ?? null);
}

function valueOf(node: NodeState, value: Value, kind: Kind, part: string | undefined): DeviceValue {
  const meaning = meaningOf(node, value, kind);
  const { endpoint, commandClass, key, write, ...shown } = value;
  return {
    ...shown,
    ...meaning.meta,
    value: inHomeTerms(meaning, value.value),
    ...(meaning.role && { role: meaning.role }),
    ...(write && { write: { ...write, target: inHomeTerms(meaning, write.target) } }),
    ...(part && { part }),
  };
}

/** An action's id is its endpoint, its class and its name there. */
function actionsOf(
  node: NodeState,
  { endpoint, commandClass, writable }: Value,
  kind: Kind,
  part: string | undefined,
): DeviceAction[] {
  if (commandClass !== MULTILEVEL_SWITCH || !writable) return [];
  const id = (name: string): string => `${endpoint}-${commandClass}-${name}`;
  if (kind === 'cover') return [{ id: id('stopChange'), label: 'Stop', role: 'stop', part }];
  return isInverted(node, endpoint) ? [] : [{ id: id('turnOn'), label: 'Turn on', role: 'on', part }];
}

export function deviceOf(info: NetworkInfo, node: NodeState, connected: boolean): Device {
  const endpoints = Object.values(node.endpoints);
  const kinds = new Map(endpoints.map((endpoint) => [endpoint.index, kindOfEndpoint(node, endpoint)]));
  const values = Object.values(node.values);
  const parts: Part[] = [...kinds]
    .filter(([index]) => index > 0)
    .map(([index, kind]) => ({ id: String(index), label: `Endpoint ${index}`, kind }));
  const placeOf = ({ endpoint }: Value): [Kind, string | undefined] => [
    kinds.get(endpoint) ?? 'other',
    endpoint > 0 ? String(endpoint) : undefined,
  ];
  return {
    id: devicePrefix(info.homeId) + node.id,
    system: ZWAVE,
    // The demo's house is made anew at each start.
    identity: info.demo ? undefined : String(node.addedAt),
    homeId: info.homeId,
    nodeId: node.id,
    name: node.name || node.description || `Node ${node.id}`,
    room: node.room || undefined,
    product: [node.manufacturer, node.product].filter(Boolean).join(' ') || undefined,
    kind: kindOfNode(node),
    online: connected && node.status !== 'dead' && node.status !== 'failed',
    lastSeen: node.lastSeen,
    ...(info.demo && { demo: true }),
    ...(endpoints.some(({ classes }) => GUARDED_CLASSES.some((id) => id in classes)) && { guarded: true }),
    ...(parts.length > 0 && { parts }),
    values: values.map((value) => valueOf(node, value, ...placeOf(value))),
    actions: values.flatMap((value) => actionsOf(node, value, ...placeOf(value))),
  };
}
