/** The files worker, as the driver's worker sees it. It is started by the first call. */
import { proxy, wrap } from 'comlink';
import type { Environment } from '$lib/session/environment';

type Members = Record<string | symbol, (...input: unknown[]) => Promise<unknown>>;

let running: { members: Members; calls: Set<(error: Error) => void> } | undefined;

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./files.worker.ts', import.meta.url), { type: 'module', name: 'files' });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(port2, [port2]);
  const calls = new Set<(error: Error) => void>();
  // Comlink would wait for ever on a worker that never loaded.
  worker.addEventListener('error', () => {
    worker.terminate();
    running = undefined;
    for (const reject of calls) reject(new Error('The part of Waveport that reads files has stopped. Try again.'));
  });
  return { members: wrap(port1) as unknown as Members, calls };
}

function call(name: string | symbol, input: unknown[]): Promise<unknown> {
  const { members, calls } = (running ??= start());
  const sendable = input.map((value) => (typeof value === 'function' ? proxy(value) : value));
  return new Promise((resolve, reject) => {
    calls.add(reject);
    void members[name]?.(...sendable)
      .then(resolve, reject)
      .finally(() => calls.delete(reject));
  });
}

export const fileService = new Proxy({} as Environment['files'], {
  get:
    (_, name) =>
    (...input: unknown[]) =>
      call(name, input),
});
