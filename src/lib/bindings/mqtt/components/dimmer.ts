import { PERCENT, readNumber, type Channel, type Codec } from './component';

/**
 * A light or a fan tells whether it is on, and apart from that the level which it has when on. The home has one level,
 * which is 0 when off.
 */
export class Dimmer {
  #on?: boolean;
  #level?: number;

  /** The device counts the levels above nothing from `lowest` to `highest`. */
  constructor(
    private readonly power: Codec,
    private readonly highest: number,
    private readonly lowest = 1,
  ) {
    if (!(highest >= lowest)) throw new Error('its range is empty');
  }

  get shape(): Pick<Channel, 'type' | 'role' | 'tolerance'> {
    return { ...PERCENT, role: 'level', tolerance: Math.ceil(100 / this.#steps) };
  }

  readonly readPower = (text: string): number | null => {
    this.#on = text === 'None' ? undefined : Boolean(this.power.read(text));
    return this.#on === undefined ? null : this.#shown;
  };

  readonly readLevel = (text: string): number | undefined => {
    if (text === 'None') return undefined;
    const share = (readNumber(text) - this.lowest + 1) / this.#steps;
    this.#level = share <= 0 ? 0 : Math.min(100, Math.max(1, Math.round(share * 100)));
    return this.#shown;
  };

  /** A light tells a brightness of 0 while it is off, and comes on again with the one before. */
  readonly readBrightness = (text: string): number | undefined => {
    if (text === 'None' || readNumber(text) !== 0) return this.readLevel(text);
    return this.#on === undefined ? 0 : undefined;
  };

  /** The device's own number for the level that it had when last on. */
  resume(): bigint {
    return this.aim(this.#level || 100);
  }

  /** The device's own number for a level above 0. A device that tells no level is taken to have it from now on. */
  aim(level: number): bigint {
    this.#level = level;
    return BigInt(Math.round(this.lowest - 1 + Math.max(1, (level * this.#steps) / 100)));
  }

  get #steps(): number {
    return this.highest - this.lowest + 1;
  }

  get #shown(): number {
    return this.#on === false ? 0 : (this.#level ?? 100);
  }
}
