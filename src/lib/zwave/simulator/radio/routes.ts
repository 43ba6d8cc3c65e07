import type { Speed } from './propagation';

export interface Route {
  repeaters: number[];
  speed: Speed;
}

export type Link = [from: number, to: number];

export const MOST_REPEATERS = 4;

/** Routes by their two ends. */
export class RouteTable<T = Route> {
  readonly #bySource = new Map<number, Map<number, T>>();

  get(from: number, to: number): T | undefined {
    return this.#bySource.get(from)?.get(to);
  }

  set(from: number, to: number, route: T | undefined): void {
    const routes = this.#bySource.get(from) ?? new Map<number, T>();
    this.#bySource.set(from, routes);
    if (route) routes.set(to, route);
    else routes.delete(to);
  }

  destinationsOf(from: number): number[] {
    return [...(this.#bySource.get(from)?.keys() ?? [])];
  }

  forget(id: number): void {
    this.#bySource.delete(id);
    for (const routes of this.#bySource.values()) routes.delete(id);
  }
}

/** The repeaters of a shortest path. `next` gives the nodes that one node reaches, in order of preference. */
export function shortestPath(
  from: number,
  to: number,
  next: (id: number) => Iterable<number>,
  repeats: (id: number) => boolean,
): number[] | undefined {
  const paths = new Map<number, number[]>([[from, []]]);
  // A Map is walked in insertion order, entries added meanwhile included, so it is its own queue.
  for (const [id, repeaters] of paths) {
    for (const neighbour of next(id)) {
      if (neighbour === to) return repeaters;
      if (!paths.has(neighbour) && repeaters.length < MOST_REPEATERS && repeats(neighbour)) {
        paths.set(neighbour, [...repeaters, neighbour]);
      }
    }
  }
  return undefined;
}

export function hopsOf(path: number[]): Link[] {
  return path.slice(1).map((to, at) => [path[at] ?? to, to]);
}
