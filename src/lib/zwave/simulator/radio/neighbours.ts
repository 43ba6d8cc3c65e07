import { isLongRange, type Radio } from './radio';
import { shortestPath, type Link, type Route } from './routes';

/** Neighbours are looked for at reduced power, so that only links with this much to spare are listed. */
const DISCOVERY_MARGIN_DB = 6;

/** The stick's record of who can hear whom. It changes only when a node is asked to look again, so it goes stale. */
export class NeighbourTable {
  readonly #rows = new Map<number, Set<number>>();
  /** Whether a node was a repeater when it was recorded; the stick doesn't learn that it has gone. */
  readonly #repeaters = new Set<number>();

  constructor(private readonly radio: Radio) {}

  of(id: number): number[] {
    return [...(this.#rows.get(id) ?? [])].sort((a, b) => a - b);
  }

  isRepeater(id: number): boolean {
    return this.#repeaters.has(id);
  }

  /** Replaces a node's row. Links count both ways. */
  set(id: number, neighbours: number[]): void {
    this.forget(id);
    this.#rows.set(id, new Set(neighbours));
    if (this.radio.stations.get(id)?.repeater) this.#repeaters.add(id);
    for (const neighbour of neighbours)
      this.#rows.set(neighbour, (this.#rows.get(neighbour) ?? new Set<number>()).add(id));
  }

  forget(id: number): void {
    for (const neighbour of this.#rows.get(id) ?? []) this.#rows.get(neighbour)?.delete(id);
    this.#rows.delete(id);
    this.#repeaters.delete(id);
  }

  /** Lets a node look for its neighbours. It can't find a sleeper, so what a sleeper once found stays. */
  discover(id: number): void {
    if (isLongRange(id)) return;
    const found = [...this.radio.stations.values()].filter((other) => {
      if (other.id === id || isLongRange(other.id)) return false;
      if (!other.hears) return !other.repeater && this.#rows.get(id)?.has(other.id);
      return this.#isSolid(id, other.id) && this.#isSolid(other.id, id);
    });
    this.set(
      id,
      found.map((station) => station.id),
    );
  }

  /** The shortest route that the table allows without these links. */
  route(from: number, to: number, avoided: readonly Link[]): Route | undefined {
    const isAvoided = (a: number, b: number): boolean => avoided.some((link) => link.includes(a) && link.includes(b));
    const next = (id: number): number[] => this.of(id).filter((other) => !isAvoided(id, other));
    const repeaters = shortestPath(from, to, next, (id) => this.#repeaters.has(id));
    return repeaters && { repeaters, speed: this.radio.speedsOf([from, ...repeaters, to])[0] ?? 9.6 };
  }

  /** Up to `count` routes, shortest first, each with a first hop of its own. */
  routes(from: number, to: number, count: number): Route[] {
    const routes: Route[] = [];
    while (routes.length < count) {
      const route = this.route(
        from,
        to,
        routes.map(({ repeaters: [first = to] }) => [from, first]),
      );
      if (!route) break;
      routes.push(route);
    }
    return routes;
  }

  #isSolid(from: number, to: number): boolean {
    return this.radio.margin(from, to, this.radio.speedsOf([from, to])[0] ?? 9.6) >= DISCOVERY_MARGIN_DB;
  }
}
