import { MINUTE, SECOND, sleep, type Clock } from '../core/clock';
import { messageOf, WaveportError } from '../core/errors';
import type { SystemStatus } from './system';

const FIRST_PAUSE_MS = SECOND;
/** A connection that held this long was a good one, so the next attempt comes soon. */
const HELD_MS = 30 * SECOND;

export interface Keeping {
  clock: Clock;
  signal: AbortSignal;
  onStatus(status: SystemStatus): void;
  longestPauseMs?: number;
}

/**
 * Runs `connection` again and again, with a growing pause, until the signal aborts. It calls `loggedIn` once it is usable,
 * and rejects with the cause once it is lost, having closed what it opened.
 */
export async function keepConnected(
  { clock, signal, onStatus, longestPauseMs = MINUTE }: Keeping,
  connection: (loggedIn: (description?: string) => void) => Promise<void>,
): Promise<void> {
  let pauseMs = FIRST_PAUSE_MS;
  onStatus({ state: 'connecting' });
  while (!signal.aborted) {
    let since = Infinity;
    const cause = await connection((description) => {
      since = Math.min(since, clock.now());
      onStatus({ state: 'connected', description });
    }).then(
      () => new WaveportError('unreachable', 'The other end closed the connection.'),
      (error: unknown) => error,
    );
    if (signal.aborted) return;
    const code = cause instanceof WaveportError ? cause.code : undefined;
    onStatus({ state: 'lost', error: { code, message: messageOf(cause) } });
    if (clock.now() - since >= HELD_MS) pauseMs = FIRST_PAUSE_MS;
    // It rejects only for the abort, which ends the loop.
    await sleep(clock, pauseMs, signal).catch(() => {});
    pauseMs = Math.min(pauseMs * 2, longestPauseMs);
  }
}
