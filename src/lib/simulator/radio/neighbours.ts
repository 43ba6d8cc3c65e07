import { isLongRange, type Radio } from './radio';
import { shortestPath, type Route } from './routes';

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

  /** Up to `count` routes that the table allows, shortest first, each avoiding the first repeater of those before. */
  routes(from: number, to: number, count: number): Route[] {
    const routes: Route[] = [];
    const avoided = new Set<number>();
    let direct = true;
    while (routes.length < count) {
      const next = (id: number): number[] => this.of(id).filter((other) => direct || id !== from || other !== to);
      const repeaters = shortestPath(from, to, next, (id) => this.#repeaters.has(id) && !avoided.has(id));
      if (!repeaters) break;
      routes.push({ repeaters, speed: this.radio.speedsOf([from, ...repeaters, to])[0] ?? 9.6 });
      if (repeaters[0] === undefined) direct = false;
      else avoided.add(repeaters[0]);
    }
    return routes;
  }

  #isSolid(from: number, to: number): boolean {
    return this.radio.margin(from, to, this.radio.speedsOf([from, to])[0] ?? 9.6) >= DISCOVERY_MARGIN_DB;
  }
}
