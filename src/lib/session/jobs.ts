import { invalidInput, WaveportError } from '../core/errors';
import type { Job, JobDescription } from '../core/job';
import type { Publisher } from './publisher';
import type { JobState } from './types';

/** Long work, shown on the page with its progress and a way to cancel. */
export class Jobs {
  readonly #running = new Map<number, { state: JobState; stop: AbortController; done: Promise<unknown> }>();
  #lastId = 0;

  constructor(private readonly publisher: Publisher) {}

  async run<T>(
    { signal, cancellable = true, ...description }: JobDescription,
    work: (job: Job) => Promise<T>,
  ): Promise<T> {
    const identity = { ...description, id: ++this.#lastId, cancellable };
    const stop = new AbortController();
    const job: Job = {
      signal: signal ? AbortSignal.any([stop.signal, signal]) : stop.signal,
      report: (progress) => {
        entry.state = { ...identity, ...progress };
        this.#publish();
      },
    };
    const done = Promise.resolve(job).then(work);
    const entry = { state: { ...identity, step: 'Starting' } as JobState, stop, done };
    this.#running.set(identity.id, entry);
    this.#publish();
    try {
      return await done;
    } finally {
      this.#running.delete(identity.id);
      this.#publish();
    }
  }

  /** Cancels the job with this id, or those of this kind, and resolves once they have cleaned up. */
  async cancel(which: number | string): Promise<void> {
    const jobs = [...this.#running.values()].filter(({ state }) => state.id === which || state.kind === which);
    const fixed = jobs.find(({ state }) => !state.cancellable);
    if (fixed) throw invalidInput(`"${fixed.state.title}" can't be cancelled safely.`);
    for (const { stop } of jobs) stop.abort(new WaveportError('cancelled', 'Cancelled.'));
    await Promise.allSettled(jobs.map(({ done }) => done));
  }

  /** Before a disconnect: each job gets to put the stick back as it was. */
  async cancelAll(): Promise<void> {
    const ids = [...this.#running.values()].map(({ state }) => state);
    const fixed = ids.find(({ cancellable }) => !cancellable);
    if (fixed)
      throw new WaveportError(
        'busy',
        `"${fixed.title}" is running and can't be interrupted safely. Wait for it to end.`,
      );
    await Promise.all(ids.map(({ id }) => this.cancel(id)));
  }

  #publish(): void {
    this.publisher.publish(
      'jobs',
      [...this.#running.values()].map(({ state }) => state),
    );
  }
}
