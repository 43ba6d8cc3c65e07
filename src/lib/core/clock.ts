/** Time, handed to the driver so that tests can run it on virtual time. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls back once. Returns a function that cancels the call. */
  after(ms: number, callback: () => void): () => void;
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** `setTimeout` fires at once for anything longer. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => Date.now(),
  after(ms, callback) {
    let timer: ReturnType<typeof setTimeout>;
    const wait = (left: number): void => {
      timer = setTimeout(
        left > LONGEST_TIMEOUT ? () => wait(left - LONGEST_TIMEOUT) : callback,
        Math.min(left, LONGEST_TIMEOUT),
      );
    };
    wait(ms);
    return () => clearTimeout(timer);
  },
};

/**
 * Waits for `listen` to deliver a value, and gives undefined after `ms`. Rejects when the signal aborts.
 * `listen` returns its own clean-up.
 */
export function waitFor<T>(
  clock: Clock,
  ms: number,
  listen: (deliver: (value: T) => void) => () => void,
  signal?: AbortSignal,
): Promise<T | undefined> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  const cleanUps: (() => void)[] = [];
  return new Promise<T | undefined>((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    cleanUps.push(
      () => signal?.removeEventListener('abort', abort),
      clock.after(ms, () => resolve(undefined)),
      listen(resolve),
    );
  }).finally(() => cleanUps.forEach((cleanUp) => cleanUp()));
}

export async function sleep(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  await waitFor(clock, ms, () => () => {}, signal);
}
