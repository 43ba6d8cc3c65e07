/** A stick with Zniffer firmware. Like a real one it misses what is far away, and garbles what is faint. */
import type { Clock } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import { WaveportError } from '../../../core/errors';
import { seededNumbers } from '../../../core/random';
import type { ByteStream, ByteStreamEvents } from '../../../ports/byte-stream';
import type { OpenOptions } from '../../../ports/port';
import type { House } from '../house';
import { chanceOfArrival, marginDb, pathLossDb } from '../radio/propagation';
import type { Position } from '../spec';
import { channelOf } from '../world';
import { burstsOf, type Timed } from './bursts';
import { messageOf, type Burst } from './encode';

export interface ZnifferSpec {
  chipType?: number;
  firmware?: [major: number, minor: number];
  baudRate?: number;
  regions?: number[];
  position?: Position;
}

const REGIONS = [0, 1, 2, 3, 5, 6, 7, 8, 9, 11, 32, 33];
const LONG_RANGE_REGIONS = [9, 11];
const THREE_CHANNEL_REGIONS = [32, 33];
const LONG_RANGE_ONLY = 3;
const LONG_RANGE_GAIN_DB = 14;
const QUIET_DBM = -112;
/** A frame that is this much too faint to be read is still noticed. */
const GARBLED_DB = 4;
const SEQUENCES = 15;

export class SimulatedZniffer {
  region = 0;
  channels = 1;
  listening = false;
  position: Position;
  /** The share of frames that it misses however near they are. */
  missing = 0;
  readonly #chance = seededNumbers(1);
  readonly #spec: Required<Omit<ZnifferSpec, 'position'>>;
  #host?: Emitter<ByteStreamEvents>;

  constructor(
    private readonly clock: Clock,
    { position = { x: 1, y: 1 }, ...spec }: ZnifferSpec = {},
  ) {
    this.position = position;
    this.#spec = { chipType: 8, firmware: [10, 22], baudRate: 115_200, regions: REGIONS, ...spec };
  }

  /** Puts it within earshot of a house; of several, where there is a neighbour. */
  listenTo(house: House): this {
    const sequences = new Map<number, number>();
    house.mesh.events.on('sending', (sending) => {
      const sequence = ((sequences.get(sending.from) ?? 0) % SEQUENCES) + 1;
      sequences.set(sending.from, sequence);
      if (!this.listening) return;
      const { region, memory } = house.stick;
      const network = { homeId: memory.homeId, sequence, threeChannels: THREE_CHANNEL_REGIONS.includes(region) };
      for (const timed of burstsOf(sending, network, house.radio))
        house.clock.after(sending.waitMs + timed.afterMs, () => this.#receive(house, timed));
    });
    return this;
  }

  /** At the wrong baud rate neither side understands the other. */
  open({ baudRate = 115_200 }: OpenOptions = {}): ByteStream {
    const events = new Emitter<ByteStreamEvents>();
    const understood = baudRate === this.#spec.baudRate;
    this.#host = understood ? events : undefined;
    let pending: number[] = [];
    return {
      events,
      write: async (bytes) => {
        if (!understood) return;
        if (this.#host !== events) throw new WaveportError('unplugged', 'The port is closed.');
        pending = this.#obey([...pending, ...bytes]);
      },
      reopen: async () => {},
      close: async () => {
        if (this.#host === events) this.#host = undefined;
      },
    };
  }

  unplug(): void {
    this.listening = false;
    const host = this.#host;
    this.#host = undefined;
    host?.emit('lost', new WaveportError('unplugged', 'The stick was unplugged.'));
  }

  /** Reports a burst that reached it with this strength. */
  hear(burst: Burst, dbm: number): void {
    const signal = this.#spec.chipType >= 7 ? (dbm + 256) / 4 : (dbm + 153.5) / 1.5;
    if (this.listening) this.#host?.emit('data', messageOf(burst, this.region, Math.round(signal)));
  }

  #receive({ radio, stick }: House, { sender, burst }: Timed): void {
    const station = radio.stations.get(sender);
    const onChannel = LONG_RANGE_REGIONS.includes(this.region)
      ? burst.longRange || this.channels !== LONG_RANGE_ONLY
      : !burst.longRange;
    if (!station || !onChannel || channelOf(0, stick.region) !== channelOf(0, this.region)) return;
    const loss = pathLossDb(station.position, this.position, radio.walls) + station.shieldingDb;
    const dbm = (burst.longRange ? LONG_RANGE_GAIN_DB : 0) - loss;
    const margin = marginDb(dbm, QUIET_DBM, burst.speed);
    if (this.#chance() < this.missing) return;
    const luck = this.#chance();
    if (luck < chanceOfArrival(margin)) return this.hear(burst, dbm);
    if (burst.kind !== 'frame' || luck >= chanceOfArrival(margin + GARBLED_DB)) return;
    const flipped = Math.floor(this.#chance() * burst.bytes.length);
    this.hear({ ...burst, bytes: burst.bytes.map((byte, at) => (at === flipped ? byte ^ 0x10 : byte)) }, dbm);
  }

  /** Carries out each whole command, and gives what is left. */
  #obey(bytes: number[]): number[] {
    const rest = bytes.includes(0x23) ? bytes.slice(bytes.indexOf(0x23)) : [];
    const [, fn = 0, length = Infinity, value = 0] = rest;
    if (rest.length < 3 + length) return rest;
    const answer = this.#answer(fn, value);
    const host = this.#host;
    if (answer) this.clock.after(1, () => host?.emit('data', Uint8Array.of(0x23, fn, answer.length, ...answer)));
    return this.#obey(rest.slice(3 + length));
  }

  /** Firmware says nothing to a command that it doesn't know. */
  #answer(fn: number, value: number): number[] | undefined {
    const { chipType, firmware, regions } = this.#spec;
    const version = firmware[0] * 100 + firmware[1];
    if (fn === 0x01) return [chipType, 0, ...firmware];
    if (fn === 0x03) return [this.region, ...regions];
    if (fn === 0x13 && version >= 255) return [value, 2, ...new TextEncoder().encode(`TF_${value}`)];
    if (fn === 0x07 && version >= 1022) return [this.channels, 1, 2, 3];
    if (fn === 0x08 && version >= 1022) return LONG_RANGE_REGIONS;
    if (fn === 0x02) this.region = value;
    else if (fn === 0x04 || fn === 0x05) this.listening = fn === 0x04;
    else if (fn === 0x06 && version >= 1022) this.channels = value;
    else if (fn !== 0x0e) return undefined;
    return [];
  }
}
