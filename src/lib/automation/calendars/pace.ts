import { sleep, type Clock } from '../../core/clock';

/** Told how many steps of work were done. Now and then it waits, so that the radio's messages get their turn. */
export type Pace = (steps: number) => Promise<void> | undefined;

/** A step is about as much work as testing one date against a rule. */
const STEPS_AT_ONCE = 20_000;

export function paceOn(clock: Clock): Pace {
  let done = 0;
  return (steps) => {
    done += steps;
    if (done < STEPS_AT_ONCE) return undefined;
    done = 0;
    return sleep(clock, 0);
  };
}
