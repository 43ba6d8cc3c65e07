import { SECOND, type Clock } from '../../core/clock';
import type { Link } from '../link/link';

const IDLE_MS = 15 * SECOND;

/**
 * A port that is unplugged says so, and a network that has gone says nothing. So a stick on the network that has been
 * silent for a while is asked something, which takes no radio time. Returns the function that stops this.
 */
export function startHeartbeat(link: Link, clock: Clock, ask: () => Promise<unknown>): () => void {
  let heardAt = clock.now();
  let stopped = false;
  let stopTimer = clock.after(IDLE_MS, beat);
  const stopListening = link.events.on('frame', () => (heardAt = clock.now()));

  async function beat(): Promise<void> {
    if (clock.now() - heardAt >= IDLE_MS) {
      await ask();
      heardAt = clock.now();
    }
    if (!stopped) stopTimer = clock.after(heardAt + IDLE_MS - clock.now(), beat);
  }

  return () => {
    stopped = true;
    stopTimer();
    stopListening();
  };
}
