/** Starts the driver's worker, keeps `network` in step with it, and starts it again where it crashes. */
import type { Api } from '../api';
import type { Patch } from '../session/types';
import { previewLastNetwork } from '../store/preview';
import { toast } from './kit/toasts.svelte';
import { network } from './network.svelte';
import { trouble } from './trouble.svelte';
import { WorkerLink } from './worker-link';

/** A worker that keeps crashing is left off, so that it doesn't start a stick over and over. */
const MOST_RESTARTS = 3;
const RESTARTS_WITHIN_MS = 60_000;
/** For a hidden tab, which draws nothing, and a database that doesn't answer. */
const LATEST_START_MS = 1000;

let link: WorkerLink | undefined;
let crashes: number[] = [];
/** A script's subscriptions outlive a crash of the worker. */
const subscribers = new Set<unknown>();

const member =
  (name: string) =>
  async (...input: unknown[]): Promise<unknown> => {
    const answer = await (link ??= start()).call(name, input);
    if (name === 'subscribe') subscribers.add(input[0]);
    return answer;
  };

/** Filled once the worker has named its members. Until then any name is taken for one, and its call waits. */
const members: Record<PropertyKey, unknown> = {};

/** The worker's API. It is also `window.zwave`. */
export const api = new Proxy(members, {
  get(known, name) {
    const settled =
      'connect' in known || name in known || typeof name === 'symbol' || name === 'then' || name === 'toJSON';
    return settled ? known[name] : member(name);
  },
}) as unknown as Api;

function start(): WorkerLink {
  const started: WorkerLink = new WorkerLink((cause, running) => {
    // Ending the worker in the middle of writing a stick's memory would do more harm than the error.
    if (running && network.jobs.some((job) => job.critical)) toast(`Unexpected error: ${cause}`, 'danger');
    else if (link === started) restart(started, cause);
  });
  const follow = async (): Promise<void> => {
    await Promise.all([
      started.call('subscribe', [(patch: Patch) => link === started && network.apply(patch)]),
      ...[...subscribers].map((subscriber) => started.call('subscribe', [subscriber])),
      started.members.then((names) => names.forEach((name) => (members[name] ??= member(name)))),
    ]);
  };
  // These fail only where the worker has crashed, which `restart` reports.
  follow().catch(() => {});
  return started;
}

function restart(crashed: WorkerLink, cause: string): void {
  const { state, kind } = network.connection;
  crashed.end(new Error(`The driver stopped unexpectedly. ${cause}`));
  network.forgetLive();
  crashes = [...crashes.filter((at) => Date.now() - at < RESTARTS_WITHIN_MS), Date.now()];
  const restarted = crashes.length <= MOST_RESTARTS;
  trouble.crash = { cause, restarted };
  if (!restarted) return;
  link = start();
  // A failure to connect comes back as the connection's error.
  if (state === 'connected') (kind === 'demo' ? api.connectDemo() : api.connect()).catch(() => {});
}

export function startWorker(): void {
  link ??= start();
}

/**
 * Called before the first page loads. Starting the worker costs as much processor time as drawing the stored network, so
 * where there is one, the layout starts the worker once that is on screen. A call of the API starts it at once.
 */
export function launch(): void {
  Object.assign(window, { zwave: api });
  void previewLastNetwork().then((stored) => (stored ? network.preview(stored) : startWorker()));
  setTimeout(startWorker, LATEST_START_MS);
}
