/** Reads a node as Z-Wave JS's server describes it, in any version of its schema. */
import { invalidInput } from '../../core/errors';
import { isNodeId } from '../codec/node-ids';
import { ClassId } from '../command-classes/framework/ids';
import type { SecurityClass } from '../command-classes/framework/model';
import type { NodeState, Route } from '../network/state';
import { maskedDsk, parseDsk } from '../network/workflows/inclusion/dsk';
import type { ProtocolInfo } from '../serial-api/types';
import { byte, defined, flag, list, nodeIds, number, record, text, time, whole, word } from './loose';
import { emptyHubNode, hubEndpoint, type HubNode, type HubValue, type PlainFacts } from './model';
import { isTranslated } from './translate';

export const LAST_ENDPOINT = 127;

/** By Z-Wave JS's numbers. An awake sleeper is asleep again by the time that anybody reads this. */
const STATUSES: NodeState['status'][] = ['unknown', 'asleep', 'asleep', 'dead', 'online'];
const SECURITY: Record<number, SecurityClass | 'none'> = {
  [-1]: 'none',
  0: 'S2_Unauthenticated',
  1: 'S2_Authenticated',
  2: 'S2_AccessControl',
  7: 'S0_Legacy',
};
/** In kbit/s. The last is Long Range. */
const SPEEDS: Record<number, number> = { 1: 9.6, 2: 40, 3: 100, 4: 100 };
const LAST_CONTROLLER_CLASS = 2;
/** From here on, an RSSI's number says why there is none. */
const NO_RSSI = 125;

export function statusOf(status: unknown): NodeState['status'] {
  return STATUSES[byte(status) ?? 0] ?? 'unknown';
}

/** A device class is a number, or an object with that number as its `key`. The oldest schemas give only its name. */
function classNumber(deviceClass: unknown, part: string): number | undefined {
  const value = record(deviceClass)[part];
  return byte(value) ?? byte(record(value).key);
}

export function deviceClassOf(deviceClass: unknown): { genericClass?: number; specificClass?: number } {
  return defined({
    genericClass: classNumber(deviceClass, 'generic'),
    specificClass: classNumber(deviceClass, 'specific'),
  });
}

/** The cache has these under the same names. */
export function protocolOf(state: Record<string, unknown>): ProtocolInfo | undefined {
  const listening = flag(state.isListening);
  if (listening === undefined) return undefined;
  const beam = state.isFrequentListening;
  const rates = [...list(state.supportedDataRates).slice(0, 4), state.maxDataRate, state.maxBaudRate];
  const basicClass = classNumber(state.deviceClass, 'basic') ?? 0;
  const { genericClass = 0, specificClass = 0 } = deviceClassOf(state.deviceClass);
  return {
    listening,
    // Older schemas only say whether, and nearly every such device listens once a second.
    frequentListening: beam === '250ms' ? 250 : (beam === '1000ms' || beam === true) && 1000,
    routing: state.isRouting === true,
    beaming: (state.supportsBeaming ?? state.isBeaming) === true,
    controller: basicClass > 0 && basicClass <= LAST_CONTROLLER_CLASS,
    maxSpeedKbps: Math.max(9600, ...rates.map((rate) => number(rate) ?? 0)) / 1000,
    basicClass,
    genericClass,
    specificClass,
  };
}

/** Without its first block, which is the device's PIN. */
export function hiddenDsk(dsk: unknown): string | undefined {
  try {
    return typeof dsk === 'string' ? maskedDsk(parseDsk(dsk)) : undefined;
  } catch {
    // Diagnostics redact it, and nothing rests on it.
    return undefined;
  }
}

export function routeOf(route: unknown): Route | undefined {
  const { repeaters, protocolDataRate, routeSpeed } = record(route);
  const speedKbps = SPEEDS[byte(protocolDataRate ?? routeSpeed) ?? 0];
  if (!Array.isArray(repeaters) || !speedKbps) return undefined;
  // Home Assistant's own statistics name a repeater by a string.
  return { repeaters: nodeIds(repeaters.map(Number)), speedKbps };
}

function rssiOf(value: unknown): number | undefined {
  const rssi = number(value);
  return rssi !== undefined && rssi < NO_RSSI ? rssi : undefined;
}

/** A node's `statistics`, in its state or in an event. */
export function readStatistics(
  given: unknown,
): Pick<HubNode, 'statistics'> & Pick<PlainFacts, 'stickRoute' | 'lastSeen'> {
  const statistics = record(given);
  const count = (name: string): number => whole(statistics[name], 2 ** 40) ?? 0;
  if (!('commandsTX' in statistics)) return {};
  const lastRoute = record(statistics.lwr);
  const route = routeOf(lastRoute);
  return defined({
    lastSeen: time(statistics.lastSeen),
    stickRoute: route && { ...route, priority: false },
    statistics: defined({
      // Z-Wave JS counts a command as sent only where it was acknowledged.
      sent: count('commandsTX') + count('commandsDroppedTX'),
      failed: count('commandsDroppedTX'),
      received: count('commandsRX'),
      refused: count('commandsDroppedRX'),
      unanswered: count('timeoutResponse'),
      roundTripMs: number(statistics.rtt),
      rssi: rssiOf(statistics.rssi),
      lastTransmit:
        route &&
        defined({
          acknowledged: true,
          status: 0,
          repeaters: route.repeaters,
          routeSpeedKbps: route.speedKbps,
          ackRssi: rssiOf(lastRoute.rssi),
          repeaterRssi: route.repeaters.map((_, at) => rssiOf(list(lastRoute.repeaterRSSI)[at])),
        }),
    }),
  });
}

const idPart = (part: unknown): string | number | undefined => (typeof part === 'string' ? part : number(part));

/**
 * One of a node's `values`, or the `args` of a value event, whose value is its `newValue`.
 * Undefined for one that Waveport has no use for, such as a user code.
 */
export function readValue(given: unknown): HubValue | undefined {
  const source = record(given);
  const [commandClass, property] = [byte(source.commandClass), idPart(source.property)];
  const endpoint = whole(source.endpoint ?? 0, LAST_ENDPOINT);
  if (commandClass === undefined || property === undefined || endpoint === undefined) return undefined;
  const value: HubValue = defined({
    commandClass,
    endpoint,
    property,
    propertyKey: idPart(source.propertyKey),
    value: 'newValue' in source ? source.newValue : source.value,
    metadata: source.metadata === undefined ? undefined : record(source.metadata),
    at: time(source.timestamp ?? source.lastUpdate),
  });
  return isTranslated(value) ? value : undefined;
}

function readEndpoint(node: HubNode, index: number, state: Record<string, unknown>): void {
  const { deviceClass, commandClasses } = state;
  // A state has the icons, which tell what kind of device it is, beside its values and not among them.
  for (const property of ['installerIcon', 'userIcon']) {
    const value = word(state[property]);
    if (value !== undefined)
      node.values.push({ commandClass: ClassId.ZWavePlusInfo, endpoint: index, property, value });
  }
  const endpoint = Object.assign(hubEndpoint(node, index), deviceClassOf(deviceClass));
  for (const { id, version, isSecure } of list(commandClasses).map(record)) {
    const classId = byte(id);
    if (classId === undefined) continue;
    endpoint.classes[classId] = defined({
      version: byte(version) || undefined,
      secure: isSecure === true || undefined,
    });
  }
}

/** Old states list no classes, and then the values tell which there are. */
function addClassesOfValues(node: HubNode, values: Record<string, unknown>[]): void {
  const listing = Object.entries(node.endpoints).filter(([, { classes }]) => Object.keys(classes).length > 0);
  const listed = new Set(listing.map(([index]) => Number(index)));
  for (const { endpoint = 0, commandClass, ccVersion } of values) {
    const [index, classId] = [whole(endpoint, LAST_ENDPOINT), byte(commandClass)];
    if (index === undefined || classId === undefined || listed.has(index)) continue;
    hubEndpoint(node, index).classes[classId] ??= defined({ version: byte(ccVersion) || undefined });
  }
}

function securityOf({ highestSecurityClass, isSecure }: Record<string, unknown>): NodeState['security'] {
  return SECURITY[number(highestSecurityClass) ?? NaN] ?? (isSecure === false ? 'none' : undefined);
}

function zwavePlusOf(state: Record<string, unknown>): NodeState['zwavePlus'] {
  const version = byte(state.zwavePlusVersion);
  const roleType = byte(state.zwavePlusRoleType ?? state.roleType);
  if (version === undefined || roleType === undefined) return undefined;
  return { version, roleType, nodeType: byte(state.zwavePlusNodeType) ?? 0 };
}

export function firmwareOf(version: unknown): string | undefined {
  return typeof version === 'string' ? /^\d{1,3}(\.\d{1,3}){1,2}$/.exec(version.trim())?.[0] : undefined;
}

/** Throws where it is no node's state at all. A part that can't be read is left out. */
export function readNodeState(given: unknown): HubNode {
  const state = record(given);
  const id = number(state.nodeId);
  if (id === undefined || !isNodeId(id)) throw invalidInput('A node has no nodeId from 1 to 232 or from 256 to 4000.');
  const config = record(state.deviceConfig);
  const { statistics, ...fromStatistics } = readStatistics(state.statistics);
  // Home Assistant keeps values and endpoints by their ids, and the server lists them.
  const members = (all: unknown): Record<string, unknown>[] =>
    (Array.isArray(all) ? all : Object.values(record(all))).map(record);
  const values = members(state.values);

  const node: HubNode = defined({
    ...emptyHubNode(id),
    name: text(state.name),
    room: text(state.location),
    status: statusOf(state.status),
    statistics,
    neighbours: list(state.neighbors).length ? nodeIds(state.neighbors) : undefined,
    values: values.flatMap((value) => readValue(value) ?? []),
    facts: defined({
      ...fromStatistics,
      protocol: protocolOf(state),
      security: securityOf(state),
      dsk: hiddenDsk(state.dsk),
      manufacturerId: word(state.manufacturerId),
      productType: word(state.productType),
      productId: word(state.productId),
      firmware: firmwareOf(state.firmwareVersion),
      zwavePlus: zwavePlusOf(state),
      manufacturer: text(config.manufacturer),
      product: text(state.label ?? config.label),
      description: text(config.description),
      lastSeen: time(state.lastSeen) ?? fromStatistics.lastSeen,
    }),
  });
  readEndpoint(node, 0, state);
  for (const endpoint of members(state.endpoints)) {
    const index = whole(endpoint.index, LAST_ENDPOINT);
    if (index !== undefined) readEndpoint(node, index, endpoint);
  }
  addClassesOfValues(node, values);
  return node;
}
