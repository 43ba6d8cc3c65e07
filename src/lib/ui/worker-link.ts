import { wrap } from 'comlink';
import { messageOf } from '../core/errors';
import type { Patch } from '../session/types';
import { sendable } from './sendable.svelte';

type Members = Record<string, ((...input: unknown[]) => Promise<unknown>) | undefined>;

/** One life of the driver's worker. Comlink alone would leave the calls to a dead worker open for ever. */
export class WorkerLink {
  /** The names of the API's members. */
  readonly members: Promise<string[]>;
  readonly #worker: Worker;
  readonly #remote: Members;
  readonly #open = new Set<(error: Error) => void>();
  #ended?: Error;
  #stopped = false;

  /** `onfault` is told of an uncaught error, after which the worker still runs, and of its end, when it doesn't. */
  constructor(onpatch: (patch: Patch) => void, onfault: (cause: string, running: boolean) => void) {
    const lifeline = `waveport-worker-${Date.now()}-${Math.random()}`;
    this.#worker = new Worker(new URL('../../../workers/driver.worker.ts', import.meta.url), { type: 'module' });
    this.#remote = wrap(this.#worker) as unknown as Members;
    this.#worker.addEventListener('message', ({ data }) => data?.patch && onpatch(data.patch));
    this.#worker.addEventListener('error', ({ message }) =>
      onfault(message || 'Its code could not be loaded.', !!message),
    );

    // A worker that is ended sends no event, but the lock that it holds comes free.
    this.members = this.#send('attach', [lifeline]) as Promise<string[]>;
    this.members
      .then(() => navigator.locks?.request(lifeline, () => this.#stopped || onfault('Its worker has ended.', false)))
      .catch(() => {});
  }

  async call(name: string, input: unknown[]): Promise<unknown> {
    if (!(await this.members).includes(name)) throw new Error(`The API has no member "${name}".`);
    return this.#send(name, input.map(sendable)).catch((error: unknown) => {
      if (!(error instanceof DOMException && error.name === 'DataCloneError')) throw error;
      throw new Error(`${name} takes plain data only. ${messageOf(error)}`);
    });
  }

  /** Ends the worker and leaves its calls unanswered, as a reload does. */
  stop(): void {
    this.#stopped = true;
    this.#worker.terminate();
  }

  /** Ends the worker, and rejects every open and later call with `reason`. */
  end(reason: Error): void {
    this.#ended = reason;
    this.stop();
    for (const reject of this.#open) reject(reason);
  }

  #send(name: string, input: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#ended) return reject(this.#ended);
      this.#open.add(reject);
      const answer = this.#remote[name]?.(...input);
      answer?.then(resolve, reject).finally(() => this.#open.delete(reject));
    });
  }
}
