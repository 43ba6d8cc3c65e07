/** A node as a device of the home. It is pure and small, because the page's first paint uses it too. */
import type { Device, DeviceAction, DeviceValue, Kind, Part } from '../../home/model';
import { ClassId } from '../command-classes/framework/ids';
import type { Endpoint, Value } from '../command-classes/framework/model';
import { climateOf, setpointInUse } from '../command-classes/shared/climate';
import type { NetworkInfo, NodeState } from '../network/state';
import { isInverted, meaningOf, type Meaning } from './roles';

export const ZWAVE = 'zwave';

/** The classes that open a door or sound an alarm, whatever the device is shown as. */
const GUARDED_CLASSES = [ClassId.DoorLock, ClassId.Lock, ClassId.BarrierOperator, ClassId.SoundSwitch];

const GENERIC_ENTRY_CONTROL = 0x40;
const OUTPUT_CLASSES = [ClassId.Basic, ClassId.BinarySwitch, ClassId.MultilevelSwitch];

/** An entry device of no specific class may be drawn as a keypad, and its output may still be a door's strike. */
function mayWorkStrike({ kind, genericClass, specificClass, classes }: Endpoint): boolean {
  if (kind !== 'button' || genericClass !== GENERIC_ENTRY_CONTROL || specificClass) return false;
  return OUTPUT_CLASSES.some((id) => classes[id] && !classes[id].unlisted);
}

function needsGuard(endpoint: Endpoint): boolean {
  return GUARDED_CLASSES.some((id) => id in endpoint.classes) || mayWorkStrike(endpoint);
}

/** How the ids of a network's devices start. */
export function devicePrefix(homeId: number): string {
  return `${ZWAVE}:${homeId.toString(16).padStart(8, '0')}:`;
}

/** As the worker has decided it. */
export function kindOf(node: NodeState, { endpoint }: Pick<Value, 'endpoint'>): Kind {
  return node.endpoints[endpoint]?.kind ?? 'other';
}

export function meaningIn(node: NodeState, value: Value): Meaning {
  return meaningOf(node, value, kindOf(node, value));
}

const partOf = ({ endpoint }: Value): string | undefined => (endpoint > 0 ? String(endpoint) : undefined);

export function inHomeTerms({ read }: Meaning, raw: unknown): unknown {
  return read && raw !== null && raw !== undefined ? read(raw) : (raw ?? null);
}

export function valueInHome(node: NodeState, value: Value): DeviceValue {
  const meaning = meaningIn(node, value);
  const part = partOf(value);
  const { endpoint, commandClass, key, write, ...rest } = value;
  // Assigned, not spread: the page's first paint waits for this on every value of the network.
  const shown: DeviceValue = Object.assign(rest, meaning.meta, { value: inHomeTerms(meaning, value.value) });
  if (meaning.role) shown.role = meaning.role;
  if (write) shown.write = { ...write, target: inHomeTerms(meaning, write.target) };
  if (part) shown.part = part;
  return shown;
}

/** An action's id is its endpoint, its class and its name there. */
function actionsOf(node: NodeState, value: Value): DeviceAction[] {
  const { endpoint, commandClass, writable } = value;
  if (commandClass !== ClassId.MultilevelSwitch || !writable) return [];
  const id = (name: string): string => `${endpoint}-${commandClass}-${name}`;
  const [kind, part] = [kindOf(node, value), partOf(value)];
  if (kind === 'cover' || kind === 'garage') return [{ id: id('stopChange'), label: 'Stop', role: 'stop', part }];
  const resumes = (kind === 'light' || kind === 'fan' || kind === 'switch') && !isInverted(node, endpoint);
  return resumes ? [{ id: id('turnOn'), label: 'Turn on', role: 'on', part }] : [];
}

/** A thermostat's setpoint in use, and the temperature that it regulates. */
function mainValues(values: Value[]): (Value | undefined)[] {
  const isThermostat = ({ commandClass }: Value): boolean =>
    commandClass === ClassId.ThermostatMode || commandClass === ClassId.ThermostatSetpoint;
  const climate = climateOf(values.filter(isThermostat), values);
  return [setpointInUse(climate, climate.mode?.value), climate.measured];
}

export function deviceOf(info: NetworkInfo, node: NodeState, connected: boolean): Device {
  const endpoints = Object.values(node.endpoints);
  const values = Object.values(node.values);
  const parts: Part[] = endpoints
    .filter(({ index }) => index > 0)
    .map(({ index, kind = 'other' }) => ({
      id: String(index),
      label: node.endpointLabels?.[index] ?? `Endpoint ${index}`,
      kind,
    }));
  const main = node.kind === 'thermostat' ? mainValues(values) : [];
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
    kind: node.kind ?? 'other',
    online: connected && node.status !== 'dead' && node.status !== 'failed',
    lastSeen: node.lastSeen,
    ...(info.demo && { demo: true }),
    ...(endpoints.some(needsGuard) && { guarded: true }),
    ...(parts.length > 0 && { parts }),
    values: values.map((value) => Object.assign(valueInHome(node, value), main.includes(value) && { main: true })),
    actions: values.flatMap((value) => actionsOf(node, value)),
  };
}
