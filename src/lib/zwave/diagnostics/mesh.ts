/** The mesh as the map draws it, from a network's state or from a check-up's observations. */
import { isSilent as hasGoneSilent, type NodeState } from '../network/state';
import { FIRST_LONG_RANGE_ID } from '../codec/node-ids';
import type { TransmitReport } from '../serial-api/types';
import type { Scene } from './finding';
import { isSilent, routesOf } from './link';
import type { NodeObservations } from './observations';
import { FAINT_DBM } from './rules/weak-link';
import { dependantsOf } from './topology';

export type Role = 'controller' | 'repeater' | 'battery' | 'long-range';
export type Signal = 'good' | 'fair' | 'weak' | 'unknown';

export interface RouteInUse {
  repeaters: number[];
  speedKbps?: number;
  /** In dBm for each hop, from the controller outwards. */
  rssi: (number | undefined)[];
}

export interface MeshNode {
  id: number;
  label: string;
  room?: string;
  role: Role;
  silent: boolean;
  neighbours?: readonly number[];
  route?: RouteInUse;
}

export interface Mesh {
  stickId: number;
  /** The controller too. */
  nodes: MeshNode[];
}

export interface Hop {
  from: number;
  to: number;
  rssi?: number;
  signal: Signal;
}

/** A signal this far above the least that can be heard survives a closed door. */
const FAIR_DB = 9;

export function signalOf(rssi: number | undefined, nodeId: number): Signal {
  if (rssi === undefined) return 'unknown';
  const faint = nodeId >= FIRST_LONG_RANGE_ID ? FAINT_DBM.longRange : FAINT_DBM.fast;
  if (rssi <= faint) return 'weak';
  return rssi <= faint + FAIR_DB ? 'fair' : 'good';
}

export function weakestOf(route: RouteInUse | undefined): number | undefined {
  const measured = route?.rssi.filter((rssi) => rssi !== undefined) ?? [];
  return measured.length ? Math.min(...measured) : undefined;
}

/** The stick measures the acknowledgement's last hop, and each repeater the hop beyond itself. */
export function routeOfReport(report: Omit<TransmitReport, 'status'> | undefined): RouteInUse | undefined {
  if (!report?.acknowledged || !report.repeaters) return undefined;
  const { repeaters, routeSpeedKbps, ackRssi, repeaterRssi } = report;
  // A network file has null for a hop that was not measured.
  const beyond = repeaters.map((_, at) => repeaterRssi?.[at] ?? undefined);
  return { repeaters, speedKbps: routeSpeedKbps, rssi: [ackRssi, ...beyond] };
}

/** The way that the last frame took. Without a transmit report it is the one that the stick would try first. */
export function routeInUse({ id, statistics, stickRoute }: NodeState): RouteInUse | undefined {
  const known = routeOfReport(statistics.lastTransmit);
  if (known) return known;
  if (id >= FIRST_LONG_RANGE_ID) return { repeaters: [], rssi: [] };
  return stickRoute && { repeaters: stickRoute.repeaters, speedKbps: stickRoute.speedKbps, rssi: [] };
}

function roleOf(id: number, stickId: number, mains: boolean): Role {
  if (id === stickId) return 'controller';
  if (id >= FIRST_LONG_RANGE_ID) return 'long-range';
  return mains ? 'repeater' : 'battery';
}

export function meshOfNetwork(stickId: number, nodes: NodeState[], label: (id: number) => string): Mesh {
  return {
    stickId,
    nodes: nodes.map((node) => ({
      id: node.id,
      label: label(node.id),
      room: node.room || undefined,
      role: roleOf(node.id, stickId, node.protocol?.listening ?? false),
      silent: hasGoneSilent(node),
      neighbours: node.neighbours?.nodeIds,
      route: node.id === stickId ? undefined : routeInUse(node),
    })),
  };
}

/** The route that most frames took, as the last of them measured it. */
function usualRoute(node: NodeObservations): RouteInUse | undefined {
  const usual = routesOf(node)[0]?.repeaters.join();
  return routeOfReport(
    node.transmissions?.findLast((frame) => frame.acknowledged && frame.repeaters?.join() === usual),
  );
}

export function meshOfScene({ stick: { nodeId: stickId = 1 }, nodes, label }: Scene): Mesh {
  const devices = nodes.map((node) => ({
    id: node.id,
    label: label(node.id),
    room: node.room,
    role: roleOf(node.id, stickId, node.power === 'mains'),
    silent: isSilent(node),
    neighbours: node.neighbours,
    route: usualRoute(node),
  }));
  return { stickId, nodes: [{ id: stickId, label: 'Controller', role: 'controller', silent: false }, ...devices] };
}

export function hopsTo({ id, route }: Pick<MeshNode, 'id' | 'route'>, stickId: number): Hop[] {
  if (!route) return [];
  return [...route.repeaters, id].map((to, at) => ({
    from: route.repeaters[at - 1] ?? stickId,
    to,
    rssi: route.rssi[at],
    signal: signalOf(route.rssi[at], to),
  }));
}

export function linkKey(one: number, other: number): string {
  return one < other ? `${one}-${other}` : `${other}-${one}`;
}

/** Each hop of a route to a node that answers, once, with the weakest signal measured on it. */
export function hopsInUse({ stickId, nodes }: Mesh): Hop[] {
  const hops = new Map<string, Hop>();
  for (const hop of nodes.flatMap((node) => (node.silent ? [] : hopsTo(node, stickId)))) {
    const key = linkKey(hop.from, hop.to);
    const known = hops.get(key);
    if (!known || (hop.rssi ?? Infinity) < (known.rssi ?? Infinity)) hops.set(key, hop);
  }
  return [...hops.values()];
}

/** More lines than this between neighbours are a grey blot. */
const MOST_NEIGHBOUR_LINKS = 800;

/** Each pair of neighbours once; undefined where there are too many to draw. */
export function neighbourLinks({ nodes }: Mesh): [number, number][] | undefined {
  const links = new Map<string, [number, number]>();
  for (const { id, neighbours = [] } of nodes) {
    for (const other of neighbours) links.set(linkKey(id, other), [id, other]);
    if (links.size > MOST_NEIGHBOUR_LINKS) return undefined;
  }
  return [...links.values()];
}

/** By either one's table. */
export function neighboursOf({ nodes }: Mesh, node: MeshNode): number[] {
  const listed = new Set(node.neighbours);
  return nodes
    .filter(({ id, neighbours }) => id !== node.id && (listed.has(id) || neighbours?.includes(node.id)))
    .map(({ id }) => id);
}

export interface Outage {
  /** The neighbour tables have no other way to these. Undefined where the tables have not been read. */
  cutOff: number[] | undefined;
  /** These are reached through it now, and would have to find another route. */
  rerouted: number[];
}

/** What happens if a repeater fails. One that is silent already is no way round it. */
export function outageOf({ stickId, nodes }: Mesh, repeater: number): Outage {
  const neighbours = new Map(nodes.flatMap(({ id, neighbours }) => (neighbours ? [[id, neighbours] as const] : [])));
  const alive = new Set(nodes.filter(({ role, silent }) => role === 'repeater' && !silent).map(({ id }) => id));
  const repeats = (id: number): boolean => id === repeater || alive.has(id);
  const cutOff = neighbours.size ? dependantsOf({ stickId, neighbours, repeats }, repeater) : undefined;
  const through = nodes.filter(({ route }) => route?.repeaters.includes(repeater)).map(({ id }) => id);
  return { cutOff, rerouted: through.filter((id) => !cutOff?.includes(id)) };
}
