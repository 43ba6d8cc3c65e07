import type { Clock } from './clock';
import type { Emitter } from './emitter';
import { WaveportError } from './errors';
import { isolate } from './isolate';

/** Timers, listeners and background work that end together, as a connection's do. */
export abstract class Lifetime {
  readonly #stop = new AbortController();
  readonly #cleanUps = new Set<() => void>();

  constructor(readonly clock: Clock) {}

  /** Background work failed with anything but a `WaveportError`, which means a defect. */
  protected abstract fault(error: unknown): void;

  /** Aborts at the stop, with the cause. */
  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  stop(reason: Error): void {
    this.#stop.abort(reason);
    for (const cleanUp of [...this.#cleanUps]) isolate(cleanUp);
  }

  /** A signal that also aborts at the stop. */
  whileRunning(...signals: (AbortSignal | undefined)[]): AbortSignal {
    const given = signals.filter((signal) => signal !== undefined);
    return given.length === 0 ? this.signal : AbortSignal.any([this.signal, ...given]);
  }

  /** Lets work run unawaited. A device or a port failing it is routine, and shows in their status. */
  background(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (!(error instanceof WaveportError) && !this.signal.aborted) this.fault(error);
    });
  }

  /** A timer that ends at the stop. Returns a function that cancels it. */
  after(ms: number, callback: () => void): () => void {
    const cancel = this.#untilStopped(
      this.clock.after(ms, () => {
        cancel();
        callback();
      }),
    );
    return cancel;
  }

  every(ms: number, callback: () => void): void {
    this.after(ms, () => {
      this.every(ms, callback);
      callback();
    });
  }

  /** Listens until the stop. */
  listen<Events, K extends keyof Events>(
    emitter: Emitter<Events>,
    event: K,
    listener: (payload: Events[K]) => void,
  ): () => void {
    return this.#untilStopped(emitter.on(event, listener));
  }

  #untilStopped(end: () => void): () => void {
    const cleanUp = (): void => {
      this.#cleanUps.delete(cleanUp);
      end();
    };
    if (this.signal.aborted) end();
    else this.#cleanUps.add(cleanUp);
    return cleanUp;
  }
}
