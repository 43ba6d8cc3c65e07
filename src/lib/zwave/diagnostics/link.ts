/** What a node's transmissions say about the way to it. */
import { FIRST_LONG_RANGE_ID } from '../codec/node-ids';
import type { NodeObservations, Transmission } from './observations';
import { count } from './words';

export interface LinkSummary {
  sent: number;
  lost: number;
  /** The acknowledged frames that needed more than one route. */
  rerouted: number;
  routeChanges: number;
  /** These are medians, or the most usual. */
  latencyMs?: number;
  speedKbps?: number;
  repeaters?: number[];
  /** The strength of the route's weakest hop, in dBm. */
  rssi?: number;
}

/** Fewer failures than this in a row may be bad luck, and twice as many on a link that lost frames before. */
const FAILURES_TO_BE_SILENT = 3;

/** Fewer frames than this say little of a link. */
export const FEW_FRAMES = 5;

export function median(values: (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return known[(known.length - 1) >> 1];
}

function weakestHop({ ackRssi, repeaterRssi = [] }: Transmission): number | undefined {
  // In a check-up that came from a file, a hop that was not measured is null.
  const hops = [ackRssi, ...repeaterRssi].filter((rssi) => typeof rssi === 'number');
  return hops.length ? Math.min(...hops) : undefined;
}

/** Each route in use and how many frames took it, the most used first. */
export function routesOf({ transmissions = [] }: NodeObservations): { repeaters: number[]; frames: number }[] {
  const routes = new Map<string, { repeaters: number[]; frames: number }>();
  for (const { acknowledged, repeaters } of transmissions) {
    if (acknowledged && repeaters)
      routes.set(repeaters.join(), { repeaters, frames: (routes.get(repeaters.join())?.frames ?? 0) + 1 });
  }
  return [...routes.values()].sort((a, b) => b.frames - a.frames);
}

export function linkOf(node: NodeObservations): LinkSummary | undefined {
  const { transmissions = [] } = node;
  if (!transmissions.length) return undefined;
  const arrived = transmissions.filter(({ acknowledged }) => acknowledged);
  const routes = arrived.flatMap(({ repeaters }) => repeaters?.join() ?? []);
  return {
    sent: transmissions.length,
    lost: transmissions.length - arrived.length,
    rerouted: arrived.filter(({ routingAttempts = 1 }) => routingAttempts > 1).length,
    routeChanges: routes.filter((route, at) => at > 0 && route !== routes[at - 1]).length,
    latencyMs: median(arrived.map(({ txTimeMs, roundTripMs }) => txTimeMs ?? roundTripMs)),
    speedKbps: median(arrived.map(({ routeSpeedKbps }) => routeSpeedKbps)),
    repeaters: routesOf(node)[0]?.repeaters,
    rssi: median(arrived.map(weakestHop)),
  };
}

/** How many of the last frames to it were lost in a row. */
export function lastFailures({ transmissions = [] }: NodeObservations): number {
  return transmissions.length - 1 - transmissions.findLastIndex(({ acknowledged }) => acknowledged);
}

/** A node that should be listening and no longer acknowledges. */
export function isSilent(node: NodeObservations): boolean {
  const failures = lastFailures(node);
  const lostBefore = node.transmissions?.slice(0, -failures).some(({ acknowledged }) => !acknowledged);
  const enough = node.knownSilent ? 1 : FAILURES_TO_BE_SILENT * (lostBefore ? 2 : 1);
  return node.power !== 'sleeper' && failures >= enough;
}

export function isLongRange({ id }: NodeObservations): boolean {
  return id >= FIRST_LONG_RANGE_ID;
}

/** Such as `-72 dBm, 100 kbit/s, 1 repeater, 20 ms, none of 10 lost`. */
export function linkText({ sent, lost, rssi, speedKbps, repeaters, latencyMs }: LinkSummary): string {
  const parts = [
    rssi !== undefined && `${rssi} dBm`,
    speedKbps !== undefined && `${speedKbps} kbit/s`,
    repeaters && (repeaters.length ? count(repeaters.length, 'repeater') : 'direct'),
    latencyMs !== undefined && `${Math.round(latencyMs)} ms`,
    `${lost || 'none'} of ${sent} lost`,
  ];
  return parts.filter(Boolean).join(', ');
}
