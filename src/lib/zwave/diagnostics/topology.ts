/** Questions about the neighbour tables. */
import { MOST_REPEATERS } from '../network/workflows/heal/route-rules';

export interface Topology {
  stickId: number;
  /** By node; a link counts where either end lists it. */
  neighbours: ReadonlyMap<number, readonly number[]>;
  repeats(id: number): boolean;
}

function linksOf({ neighbours }: Topology): Map<number, Set<number>> {
  const links = new Map<number, Set<number>>();
  const linksAt = (id: number): Set<number> => {
    const known = links.get(id) ?? new Set<number>();
    if (known.size === 0) links.set(id, known);
    return known;
  };
  for (const [id, others] of neighbours) {
    const own = linksAt(id);
    for (const other of others) {
      if (own.has(other)) continue;
      own.add(other);
      linksAt(other).add(id);
    }
  }
  return links;
}

function reachable(topology: Topology, links: Map<number, Set<number>>, without?: number): Set<number> {
  const reached = new Set([topology.stickId]);
  let frontier = [topology.stickId];
  for (let repeaters = 0; repeaters <= MOST_REPEATERS; repeaters++) {
    const next: number[] = [];
    for (const id of frontier) {
      for (const other of links.get(id) ?? []) {
        if (reached.has(other)) continue;
        reached.add(other);
        if (other !== without && topology.repeats(other)) next.push(other);
      }
    }
    frontier = next;
  }
  return reached;
}

/** The nodes that a route of up to four repeaters reaches. */
export function reachableIn(topology: Topology): Set<number> {
  return reachable(topology, linksOf(topology));
}

/** The nodes that a route of up to four repeaters reaches with this repeater, and none without it. */
export function dependantsOf(topology: Topology, repeater: number): number[] {
  const links = linksOf(topology);
  const still = reachable(topology, links, repeater);
  return [...reachable(topology, links)].filter((id) => !still.has(id));
}

/** For each repeater that others depend on: the nodes that no route of up to four repeaters reaches without it. */
export function dependants(topology: Topology): Map<number, number[]> {
  const links = linksOf(topology);
  const all = [...reachable(topology, links)];
  const indirect = all.filter((id) => id !== topology.stickId && !links.get(topology.stickId)?.has(id));
  const found = new Map<number, number[]>();
  for (const repeater of indirect.length ? all.filter(topology.repeats) : []) {
    const still = reachable(topology, links, repeater);
    const cutOff = indirect.filter((id) => !still.has(id));
    if (cutOff.length) found.set(repeater, cutOff);
  }
  return found;
}
