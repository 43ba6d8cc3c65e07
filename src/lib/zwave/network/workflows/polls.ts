import { SECOND, sleep } from '../../../core/clock';
import { turns } from '../../../core/turns';
import type { Radio } from '../radio/radio';

/** The least that Z-Wave JS lets the spec's PollTime be. */
const POLL_PAUSE_MS = SECOND;

/** A poll that took longer than this was held back by other work, and not on the air. */
const LONGEST_POLL_MS = 10 * SECOND;

/** Keeps polls from crowding the air: each waits until that has been free for a second and the time that the last took. */
export class PollPace {
  readonly #inTurn = turns();
  #lastUseAt = -Infinity;
  #lastTookMs = 0;

  constructor(private readonly radio: Radio) {
    radio.events.on('transmitted', () => (this.#lastUseAt = radio.clock.now()));
  }

  inTurn<T>(ask: () => Promise<T>): Promise<T> {
    const { clock, signal } = this.radio;
    const leftMs = (): number => this.#lastUseAt + POLL_PAUSE_MS + this.#lastTookMs - clock.now();
    return this.#inTurn(async () => {
      while (leftMs() > 0) await sleep(clock, Math.ceil(leftMs()), signal);
      const started = clock.now();
      return ask().finally(() => (this.#lastTookMs = Math.min(clock.now() - started, LONGEST_POLL_MS)));
    });
  }
}
