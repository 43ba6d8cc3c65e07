/** What tabs agree on, through Web Locks. The browser frees a lock when its tab closes or crashes. */
import { WaveportError } from '../core/errors';

/** The start of the name of each port's lock. */
export const PORT_LOCK = 'waveport-port-';

/** A tab that is reloading holds its lock for a moment longer. */
const LOCK_WAIT_MS = 1000;

/** Resolves to the function that gives the lock back, and rejects with `other-tab` where it stays taken. */
export function takeLock(name: string, waitMs: number, refusal: string): Promise<() => void> {
  const options = waitMs > 0 ? { signal: AbortSignal.timeout(waitMs) } : { ifAvailable: true };
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new WaveportError('other-tab', refusal));
    navigator.locks.request(name, options, (lock) => (lock ? new Promise<void>(resolve) : refuse())).catch(refuse);
  });
}

/** A browser that blocks a site's data refuses it locks too, and an insecure origin has none. */
export async function locksWork(): Promise<boolean> {
  return globalThis.navigator?.locks?.query().then(Boolean, () => false) ?? false;
}

/** Without locks the system still refuses to open a serial port twice, though with a vaguer message. */
export async function lockPort(address: string): Promise<() => void> {
  if (!(await locksWork())) return () => {};
  return takeLock(
    PORT_LOCK + address,
    LOCK_WAIT_MS,
    'Another Waveport tab or connection has this port. Use that one, or disconnect it first.',
  );
}
