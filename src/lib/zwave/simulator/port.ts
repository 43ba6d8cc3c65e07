import { CAN, SOF } from '../link/frame';
import type { ByteStream, ByteStreamEvents } from '../../ports/byte-stream';
import { Emitter } from '../../core/emitter';
import { WaveportError } from '../../core/errors';
import type { House } from './house';

/** The chance, from 0 to 1, of each mishap for each write in either direction. */
export interface LineFaults {
  /** A byte is lost. */
  drop?: number;
  /** A bit is flipped. */
  corrupt?: number;
  /** The bytes arrive in two reads. */
  split?: number;
  repeat?: number;
  /** The bytes, and all behind them, are up to 300 ms late. */
  delay?: number;
  /** For a host frame: it and the next one or two are met with CAN. */
  canStorm?: number;
  /** For a host frame: the stick restarts in place of taking it. */
  restart?: number;
}

const LONGEST_DELAY_MS = 300;

/** One direction of the cable. Bytes keep their order, and never arrive within the call that wrote them. */
class Wire {
  #clearAt = 0;
  #late = 0;

  constructor(
    private readonly house: House,
    private readonly deliver: (bytes: Uint8Array) => void,
  ) {}

  carry(written: Uint8Array): void {
    const { house } = this;
    const anywhere = (): number => Math.floor(house.lineChance() * written.length);
    let bytes = new Uint8Array(written);
    if (house.befalls('corrupt')) {
      const at = anywhere();
      bytes[at] = (bytes[at] ?? 0) ^ (1 << Math.floor(house.lineChance() * 8));
    }
    if (house.befalls('drop')) {
      const lost = anywhere();
      bytes = bytes.filter((_, at) => at !== lost);
    }
    const cut = house.befalls('split') ? anywhere() : 0;
    const chunks = cut ? [bytes.slice(0, cut), bytes.slice(cut)] : [bytes];
    if (house.befalls('repeat')) chunks.push(bytes.slice());
    const delayMs = house.befalls('delay') ? house.lineChance() * LONGEST_DELAY_MS : 0;
    for (const chunk of chunks) if (chunk.length) this.#send(chunk, delayMs);
  }

  #send(chunk: Uint8Array, delayMs: number): void {
    if (!delayMs && !this.#late) return void Promise.resolve(chunk).then(this.deliver);
    const { clock } = this.house;
    this.#clearAt = Math.max(this.#clearAt + 1, Math.ceil(clock.now() + delayMs));
    this.#late++;
    clock.after(this.#clearAt - clock.now(), () => {
      this.#late--;
      this.deliver(chunk);
    });
  }
}

/** One opening of the stick's serial port. */
export class Port implements ByteStream {
  readonly events = new Emitter<ByteStreamEvents>();
  readonly #toStick: Wire;
  #open = true;
  #stormLeft = 0;

  constructor(private readonly house: House) {
    const toHost = new Wire(house, (bytes) => this.#open && this.events.emit('data', bytes));
    this.#toStick = new Wire(house, (bytes) => this.#plugged && this.#reach(bytes));
    house.stick.link.attach((bytes) => toHost.carry(bytes));
    this.#opened();
  }

  /** What was written before a `close` still reaches the stick; what was written before an unplug does not. */
  #plugged = true;

  async write(bytes: Uint8Array): Promise<void> {
    this.#checkOpen();
    this.#toStick.carry(bytes);
  }

  async reopen(): Promise<void> {
    this.#checkOpen();
    this.house.stick.link.reset();
    this.#opened();
  }

  async close(): Promise<void> {
    if (this.#open) this.house.stick.link.attach(undefined);
    this.#open = false;
  }

  lose(): void {
    this.#plugged = false;
    if (!this.#open) return;
    void this.close();
    this.events.emit('lost', new WaveportError('unplugged', 'The stick was unplugged.'));
  }

  #checkOpen(): void {
    if (!this.#open) throw new WaveportError('unplugged', 'The port is closed.');
  }

  #opened(): void {
    const { faults } = this.house.stick;
    if (faults.hungUntil === 'reopen') faults.hungUntil = undefined;
  }

  #reach(bytes: Uint8Array): void {
    const { house } = this;
    const isFrame = bytes[0] === SOF && !house.stick.faults.bootloaderMenu;
    if (isFrame && house.befalls('restart')) return house.stick.restart();
    if (isFrame && !this.#stormLeft && house.befalls('canStorm')) this.#stormLeft = 2 + Math.round(house.lineChance());
    if (!isFrame || !this.#stormLeft) return house.stick.write(bytes);
    this.#stormLeft--;
    house.stick.link.write(Uint8Array.of(CAN));
  }
}
