/**
 * Gets a frame from one node to another as the Z-Wave protocol does. It tries, in this order: the priority route, the
 * last route that worked, the routes that the sender has been given (for the stick, those of its neighbour table), the
 * direct way at each speed, and an explorer frame. The first that works is kept for next time, however poor it is.
 */
import type { Clock } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import { fateOf, type AirFrame, type Mishap } from './mishaps';
import { NeighbourTable } from './neighbours';
import { airTimeMs, type Speed } from './propagation';
import { isLongRange, type Radio } from './radio';
import { hopsOf, RouteTable, shortestPath, type Link, type Route } from './routes';
import type { Crossing, Sending } from './sending';

/** How the route was chosen, numbered as in a transmit report. */
export const Scheme = { direct: 1, priority: 2, lastWorking: 3, calculated: 5, lastResort: 6, explorer: 7 } as const;

export interface Delivery extends Route {
  acknowledged: boolean;
  tookMs: number;
  /** The routes tried. */
  attempts: number;
  scheme: number;
  beamMs?: number;
  /** The acknowledgement's strength at the sender, then at each repeater. */
  rssi: number[];
  failedLink?: Link;
}

const TRIES_PER_HOP = 3;
const TURNAROUND_MS = 1;
const ACK_WAIT_MS = 30;
const ROUTED_ACK_WAIT_MS = 150;
/** A beam lasts a little longer than the device's interval. */
const BEAM_LENGTH = 1.1;
const EXPLORER_MS = { found: 600, lost: 3000 };
const EXPLORER_SPEED: Speed = 40;
const CALCULATED_ROUTES = 3;

/** A sender that is waiting for acknowledgements leaves the air to others. */
const LONGEST_RESERVATION_MS = 60;

/** One frame's journey, worked out in advance. */
interface Journey {
  length: number;
  elapsedMs: number;
  airMs: number;
  arrival?: { afterMs: number; rssi: number };
  failedLinks: Link[];
  steps: Sending['steps'];
}

export class Mesh {
  readonly events = new Emitter<{ sending: Sending }>();
  readonly neighbours: NeighbourTable;
  readonly lastWorking = new RouteTable();
  /** The stick's priority routes and the nodes' priority return routes. */
  readonly priority = new RouteTable();
  readonly returnRoutes = new RouteTable<Route[]>();
  /** Is shown each frame as it sets out, and says what befalls it. */
  mishap?: (frame: AirFrame) => Mishap | undefined;

  constructor(
    private readonly radio: Radio,
    private readonly clock: Clock,
    private readonly controllerId: () => number,
  ) {
    this.neighbours = new NeighbourTable(radio);
  }

  /** Sends a frame, hands it to the receiver when it arrives, and calls back at the end. Gives a function that aborts. */
  send(from: number, to: number, bytes: Uint8Array, explore: boolean, done: (delivery: Delivery) => void): () => void {
    const journey: Journey = { length: bytes.length, elapsedMs: 0, airMs: 0, failedLinks: [], steps: [] };
    const delivery = this.#travel(from, to, explore, journey);
    const waitMs = this.radio.reserve(Math.min(journey.airMs, LONGEST_RESERVATION_MS));
    const beamMs = (delivery.beamMs ?? 0) * BEAM_LENGTH;
    this.events.emit('sending', { from, to, bytes, waitMs, beamMs, steps: journey.steps });
    const fate = fateOf(this.mishap?.({ from, to, bytes }));
    const tookMs = waitMs + journey.elapsedMs + fate.extraMs;
    const acknowledged = delivery.acknowledged && fate.acknowledged;
    const { arrival } = journey;
    const timers = [
      ...fate.arrivalsMs.map(
        (lateMs) =>
          arrival &&
          this.clock.after(waitMs + arrival.afterMs + lateMs, () => {
            const receiver = this.radio.stations.get(to);
            if (receiver?.hears) receiver.receive(from, bytes, arrival.rssi);
          }),
      ),
      this.clock.after(tookMs, () => done({ ...delivery, acknowledged, tookMs })),
    ];
    return () => timers.forEach((cancel) => cancel?.());
  }

  /** Has a node look for its neighbours. The stick then works its routes to that node out afresh. */
  rediscover(id: number): void {
    this.neighbours.discover(id);
    this.lastWorking.set(this.controllerId(), id, undefined);
  }

  /** Gives a node the routes that the stick's table offers. False where it offers none. */
  assignReturnRoutes(from: number, to: number): boolean {
    const routes = this.neighbours.routes(from, to, CALCULATED_ROUTES);
    this.returnRoutes.set(from, to, routes);
    this.priority.set(from, to, undefined);
    this.lastWorking.set(from, to, undefined);
    return routes.length > 0;
  }

  forget(id: number): void {
    for (const table of [this.neighbours, this.lastWorking, this.priority, this.returnRoutes]) table.forget(id);
  }

  *#candidates(
    from: number,
    to: number,
    { failedLinks }: Journey,
  ): Generator<[scheme: number, route: Route | undefined]> {
    yield [Scheme.priority, this.priority.get(from, to)];
    yield [Scheme.lastWorking, this.lastWorking.get(from, to)];
    for (let tries = 0; tries < CALCULATED_ROUTES && !isLongRange(from, to); tries++) {
      // A repeater tells the sender which link failed, and the stick's next route goes round it.
      const route =
        from === this.controllerId()
          ? this.neighbours.route(from, to, failedLinks)
          : this.returnRoutes.get(from, to)?.[tries];
      yield [route?.repeaters.length ? Scheme.calculated : Scheme.direct, route];
    }
    for (const speed of this.radio.speedsOf([from, to])) yield [Scheme.lastResort, { repeaters: [], speed }];
  }

  #travel(from: number, to: number, explore: boolean, journey: Journey): Omit<Delivery, 'tookMs'> {
    const beamMs = this.radio.stations.get(to)?.beamMs;
    journey.elapsedMs += (beamMs ?? 0) * BEAM_LENGTH;
    const tried = new Set<string>();
    let last: Route & { scheme: number } = { repeaters: [], speed: 9.6, scheme: Scheme.lastResort };
    const works = (scheme: number, route: Route): boolean => {
      tried.add(`${route.speed} ${route.repeaters}`);
      last = { ...route, scheme };
      return this.#tryRoute([from, ...route.repeaters, to], route.speed, journey);
    };

    let acknowledged = false;
    for (const [scheme, route] of this.#candidates(from, to, journey)) {
      acknowledged = !!route && !tried.has(`${route.speed} ${route.repeaters}`) && works(scheme, route);
      if (acknowledged) break;
    }
    let attempts = tried.size;
    if (!acknowledged && explore && !beamMs && !isLongRange(from, to)) {
      const repeaters = this.#explore(from, to);
      attempts++;
      journey.steps.push({ kind: 'search', afterMs: journey.elapsedMs, found: repeaters });
      journey.elapsedMs += repeaters ? EXPLORER_MS.found : EXPLORER_MS.lost;
      acknowledged = !!repeaters && works(Scheme.explorer, { repeaters, speed: EXPLORER_SPEED });
    }

    const { repeaters, speed } = last;
    this.lastWorking.set(from, to, acknowledged ? { repeaters, speed } : undefined);
    // A node answers along the way by which it was reached.
    if (acknowledged && to !== this.controllerId()) {
      this.lastWorking.set(to, from, { repeaters: [...repeaters].reverse(), speed });
    }
    const hops = acknowledged ? hopsOf([from, ...repeaters, to]) : [];
    const rssi = hops.map(([near, far]) => this.radio.measure(this.radio.rssi(far, near)));
    return { ...last, acknowledged, attempts, beamMs, rssi, failedLink: journey.failedLinks.at(-1) };
  }

  #tryRoute(path: number[], speed: Speed, journey: Journey): boolean {
    const out = hopsOf(path);
    const back = hopsOf([...path].reverse());
    const failedHop = out.findIndex((link, hop) => !this.#cross(link, { kind: 'out', path, hop, speed }, journey));

    if (failedHop < 0) {
      const [from = 0, to = 0] = path.slice(-2);
      journey.arrival ??= { afterMs: journey.elapsedMs, rssi: this.radio.measure(this.radio.rssi(from, to)) };
      const backFrom = out.length - 1;
      if (back.every((link, at) => this.#cross(link, { kind: 'back', path, hop: backFrom - at, speed }, journey)))
        return true;
    }
    // The repeater's report of the failure travels back within the sender's wait.
    for (let hop = failedHop - 1; hop >= 0; hop--) {
      const afterMs = journey.elapsedMs + (failedHop - hop) * airTimeMs(0, speed);
      journey.steps.push({ kind: 'error', afterMs, path, hop, speed, retry: 0, failedHop });
    }
    if (out.length > 1) journey.elapsedMs += ROUTED_ACK_WAIT_MS;
    return false;
  }

  #cross([from, to]: Link, crossing: Omit<Crossing, 'afterMs' | 'retry'>, journey: Journey): boolean {
    const { kind, speed } = crossing;
    const airMs = airTimeMs(kind === 'out' ? journey.length : 0, speed);
    for (let tries = 0; tries < TRIES_PER_HOP; tries++) {
      journey.steps.push({ ...crossing, afterMs: journey.elapsedMs, retry: tries });
      this.radio.counters.frames++;
      this.radio.counters.airMs += airMs;
      journey.airMs += airMs;
      journey.elapsedMs += airMs + TURNAROUND_MS;
      if (this.radio.arrives(from, to, speed)) return true;
      journey.elapsedMs += ACK_WAIT_MS;
    }
    journey.failedLinks.push([from, to]);
    return false;
  }

  /** An explorer frame floods the network, and the first copy to arrive sets the route. */
  #explore(from: number, to: number): number[] | undefined {
    if (!this.radio.stations.get(to)?.hears) return undefined;
    const relays = [...this.radio.stations.values()].filter(({ repeater }) => repeater).map(({ id }) => id);
    const heardBy = (id: number): number[] =>
      [to, ...relays].filter((other) => other !== id && this.radio.arrives(id, other, EXPLORER_SPEED));
    return shortestPath(from, to, heardBy, () => true);
  }
}
