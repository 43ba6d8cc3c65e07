import type { Clock } from '../../../core/clock';
import { FIRST_LONG_RANGE_ID } from '../../codec/node-ids';
import { seededNumbers } from '../../../core/random';
import type { Position, Wall } from '../spec';
import { chanceOfArrival, marginDb, pathLossDb, shadowingDb, SPEEDS, type Speed } from './propagation';

/** A stick or a device, as the radio sees it. */
export interface Station {
  readonly id: number;
  position: Position;
  shieldingDb: number;
  /** How far below normal it sends, as set by Powerlevel. */
  powerReductionDb: number;
  readonly maxSpeedKbps: Speed;
  readonly repeater: boolean;
  /** Stations hear each other only where this is equal: it stands for the home id and the frequency. */
  readonly channel: string;
  readonly hears: boolean;
  /** For a FLiRS device that has to be woken first: how often it listens for that. */
  readonly beamMs?: number;
  receive(from: number, bytes: Uint8Array, rssi: number, multicast?: boolean): void;
}

const QUIET_DBM = -112;

/** Long Range sends louder and spreads its signal, which the receiver gets back as sensitivity. */
const LONG_RANGE_POWER_DB = 14;
const LONG_RANGE_SPREADING_DB = 12;

const linkKey = (a: number, b: number): number => Math.min(a, b) * 4096 + Math.max(a, b);

export const isLongRange = (...ids: number[]): boolean => ids.some((id) => id >= FIRST_LONG_RANGE_ID);

/** The air between the stations: who hears whom, how well, and when it is free. Routes are in mesh.ts. */
export class Radio {
  readonly stations = new Map<number, Station>();
  /** Background noise in dBm at a station, where it isn't quiet. */
  readonly noise = new Map<number, number>();
  /** Every frame sent, retries and repeats included, and their time on the air. */
  readonly counters = { frames: 0, airMs: 0 };
  readonly chance: () => number;
  readonly #obstacles = new Map<number, number>();
  #busyUntil = 0;

  constructor(
    private readonly clock: Clock,
    private readonly seed: number,
    readonly walls: Wall[] = [],
  ) {
    this.chance = seededNumbers(seed);
  }

  /** Files a station under the id that it has now, as a stick needs after it joined another network. */
  rename(station: Station): void {
    for (const [id, filed] of this.stations) if (filed === station) this.stations.delete(id);
    this.stations.set(station.id, station);
  }

  /** Neighbour tables and routes stay as they were, until a heal. */
  move(id: number, position: Position): void {
    const station = this.stations.get(id);
    if (!station) throw new Error(`The house has no node ${id}.`);
    station.position = position;
  }

  /** Puts something between two nodes. `Infinity` cuts the link and 0 clears it. */
  obstruct(a: number, b: number, lossDb: number): void {
    this.#obstacles.set(linkKey(a, b), lossDb);
  }

  noiseAt(id: number): number {
    return this.noise.get(id) ?? QUIET_DBM;
  }

  /** The mean strength in dBm at which `to` hears `from`. */
  rssi(from: number, to: number): number {
    const [sender, receiver] = [this.stations.get(from), this.stations.get(to)];
    if (!sender || !receiver || sender.channel !== receiver.channel) return -Infinity;
    const link = linkKey(from, to);
    const power = (isLongRange(from, to) ? LONG_RANGE_POWER_DB : 0) - sender.powerReductionDb;
    const obstacles = sender.shieldingDb + receiver.shieldingDb + (this.#obstacles.get(link) ?? 0);
    return (
      power - pathLossDb(sender.position, receiver.position, this.walls) - obstacles + shadowingDb(this.seed, link)
    );
  }

  /** A reading in whole dBm, which wavers as a real one does. */
  measure(dbm: number): number {
    return Math.max(-120, Math.min(-20, Math.round(dbm + (this.chance() - this.chance()) * 2)));
  }

  margin(from: number, to: number, speed: Speed): number {
    const spreading = isLongRange(from, to) ? LONG_RANGE_SPREADING_DB : 0;
    return marginDb(this.rssi(from, to) + spreading, this.noiseAt(to), speed);
  }

  /** The speeds that all of these stations have, fastest first. */
  speedsOf(ids: number[]): Speed[] {
    if (isLongRange(...ids)) return [100];
    return SPEEDS.filter((speed) => ids.every((id) => speed <= (this.stations.get(id)?.maxSpeedKbps ?? 100)));
  }

  /** Whether one frame, sent now, is heard. */
  arrives(from: number, to: number, speed: Speed, reductionDb = 0): boolean {
    if (!this.stations.get(to)?.hears) return false;
    return this.chance() < chanceOfArrival(this.margin(from, to, speed) - reductionDb);
  }

  /** Whether a Powerlevel test frame is acknowledged. It goes direct, once, at the slowest speed. */
  testFrame(from: number, to: number, reductionDb: number): boolean {
    const speed = this.speedsOf([from, to]).at(-1) ?? 9.6;
    return this.arrives(from, to, speed, reductionDb) && this.arrives(to, from, speed);
  }

  /** Takes the air for `ms` as soon as it is free, and gives the wait until then. */
  reserve(ms: number): number {
    const start = Math.max(this.clock.now(), this.#busyUntil);
    this.#busyUntil = start + ms;
    return start - this.clock.now();
  }
}
