/** Bounds the work of templates, which run in the driver's worker and come from anyone who can publish on the broker. */
import { SECOND } from '../../../core/clock';

/** Any run may take this many steps. Zigbee2MQTT's template for events, the longest known, takes fewer. */
const OWN_STEPS = 2000;
const RESERVE_STEPS = 40_000;
/** Going through this many characters or items counts as a step. */
const ITEMS_A_STEP = 20;

/** Of the run in progress. A run never waits, so there is only one. */
let left = Infinity;

export function spend(steps: number): void {
  if ((left -= steps) < 0) throw new Error('it takes too long');
}

export const spendOn = (items: number): void => spend(items / ITEMS_A_STEP);

/** The steps that one connection's templates share beyond their own, so that a slow one can't be slow for each message. */
export class Reserve {
  #steps = RESERVE_STEPS;
  #at = -Infinity;

  run<T>(now: number, work: () => T): T {
    const regained = (Math.max(0, now - this.#at) / SECOND) * RESERVE_STEPS;
    const steps = Math.min(RESERVE_STEPS, this.#steps + regained);
    left = steps + OWN_STEPS;
    try {
      return work();
    } catch (error) {
      // Nesting has filled the stack before it has used up the steps.
      throw error instanceof RangeError && /call stack/.test(error.message)
        ? new Error('it is nested too deeply')
        : error;
    } finally {
      [this.#steps, this.#at] = [Math.max(0, Math.min(steps, left)), now];
      left = Infinity;
    }
  }
}
