/**
 * A stick that can't transmit has a flooded channel, or has locked up: 700- and 800-series firmware then fails or refuses
 * every transmission until it is reset (Z-Wave JS issues 6260, 6814 and 6937). The two look alike, so a reset is tried
 * once the retries have run out, and ever more rarely while it doesn't help.
 */
import { MINUTE, sleep, type Clock } from '../../core/clock';
import { hasCode, WaveportError } from '../../core/errors';
import type { Keeper } from './keeper';
import type { NodeInformationRequests } from './node-information';

const RETRY_PAUSES = [100, 500, 1000, 2000];
const BUSY_PAUSE = 250;
const BETWEEN_RESETS = { least: MINUTE, most: 30 * MINUTE };

export class Jams {
  #lastResetAt = -Infinity;
  #uselessResets = 0;

  constructor(
    private readonly keeper: Keeper,
    private readonly requests: NodeInformationRequests,
    private readonly clock: Clock,
  ) {}

  /** Within a turn. Runs `useRadio` until the stick transmits, and rejects with `jammed` where it never does. */
  async despite<T>(useRadio: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    let outcome = await this.#persist(useRadio, signal);
    if (!outcome && this.#mayReset()) {
      this.#lastResetAt = this.clock.now();
      this.#uselessResets++;
      await this.keeper.softReset();
      outcome = await this.#persist(useRadio, signal);
    }
    if (!outcome)
      throw new WaveportError(
        'jammed',
        'The stick cannot transmit. It has locked up, or its channel is flooded or disturbed.',
      );
    if (this.keeper.health === 'jammed') this.keeper.setHealth('ready');
    return outcome.result;
  }

  /** Only a transmission's own callback proves that the last reset helped. */
  transmitted(): void {
    this.#uselessResets = 0;
  }

  #mayReset(): boolean {
    const { least, most } = BETWEEN_RESETS;
    const pause = Math.min(most, least * 2 ** Math.max(0, this.#uselessResets - 1));
    return (this.keeper.info?.series ?? 0) >= 700 && this.clock.now() - this.#lastResetAt >= pause;
  }

  async #persist<T>(useRadio: () => Promise<T>, signal?: AbortSignal): Promise<{ result: T } | undefined> {
    for (let failures = 0; ;) {
      const busy = this.requests.mayBeOnAir;
      try {
        return { result: await useRadio() };
      } catch (error) {
        if (!hasCode(error, 'jammed', 'stick-refused') || !this.keeper.channel.delivered) throw error;
      }
      const pause = busy ? BUSY_PAUSE : RETRY_PAUSES[failures++];
      // One refusal is common while the stick finishes something of its own.
      if (failures > 1) this.keeper.setHealth('jammed');
      if (pause === undefined) return undefined;
      await sleep(this.clock, pause, signal);
    }
  }
}
