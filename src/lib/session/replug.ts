import { SECOND, type Clock } from '../core/clock';
import { hasCode } from '../core/errors';
import type { Turns } from '../core/turns';

const POLL_MS = SECOND;
/** A port that is there and won't talk is left alone for longer each time, up to this. */
const LONGEST_RETRY_MS = 30 * SECOND;
/** A host that is down is not disturbed by being tried. */
const LONGEST_NETWORK_RETRY_MS = 5 * SECOND;
/** Longer than a stick takes to come back from a restart. */
const PORT_GONE_MS = 8 * SECOND;

interface Parts {
  clock: Clock;
  inTurn: Turns;
  /** Tries to connect again. False where the stick's port is not there. */
  retry(): Promise<boolean>;
  /** Told before each pause. */
  waiting(cause: unknown, portGone: boolean): void;
}

/** Tries a lost stick again and again, until it is back or the returned function is called. */
export function awaitReplug({ clock, inTurn, retry, waiting }: Parts, lostBy: unknown): () => void {
  let stopped = false;
  let cancelTimer: () => void;

  function wait(cause: unknown, pauseMs: number, goneMs: number): void {
    waiting(cause, goneMs >= PORT_GONE_MS);
    cancelTimer = clock.after(pauseMs, () => void inTurn(() => tryAgain(cause, pauseMs, goneMs)));
  }

  async function tryAgain(cause: unknown, pauseMs: number, goneMs: number): Promise<void> {
    try {
      if (!stopped && !(await retry())) wait(cause, POLL_MS, goneMs + pauseMs);
    } catch (error) {
      const longest = hasCode(error, 'unreachable', 'no-relay') ? LONGEST_NETWORK_RETRY_MS : LONGEST_RETRY_MS;
      wait(hasCode(error, 'port-busy', 'cancelled') ? cause : error, Math.min(pauseMs * 2, longest), 0);
    }
  }

  wait(lostBy, POLL_MS, 0);
  return () => {
    stopped = true;
    cancelTimer();
  };
}
