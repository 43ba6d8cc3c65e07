import { waitFor, type Clock } from './clock';

/** Holds what arrives until its one reader asks, so that nothing is missed between two waits. */
export class Backlog<T> {
  readonly #items: T[] = [];
  #failure?: Error;
  #wake?: (woken: true) => void;

  constructor(
    private readonly clock: Clock,
    /** Stops the deliveries. */
    readonly close: () => void = () => {},
  ) {}

  push(item: T): void {
    if (this.#failure) return;
    this.#items.push(item);
    this.#wake?.(true);
  }

  /** Makes `next` reject, once what arrived before has been read. */
  fail(error: Error): void {
    this.#failure ??= error;
    this.#wake?.(true);
  }

  /** The next item, or undefined after `ms`. */
  async next(ms: number, signal?: AbortSignal): Promise<T | undefined> {
    if (!this.#items.length && !this.#failure) {
      await waitFor<true>(
        this.clock,
        ms,
        (deliver) => {
          this.#wake = deliver;
          return () => (this.#wake = undefined);
        },
        signal,
      );
    }
    if (!this.#items.length && this.#failure) throw this.#failure;
    return this.#items.shift();
  }
}
