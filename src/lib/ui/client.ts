/** Starts the driver's worker, keeps `network` in step with it, and starts it again where it crashes. */
import type { Api, WaveportApi } from '../api';
import type { Patch } from '../session/types';
import { previewLastNetwork } from '../store/preview';
import { home } from './home.svelte';
import { toast } from './kit/toasts.svelte';
import { network } from './network.svelte';
import { trouble } from './trouble.svelte';
import { WorkerLink } from './worker-link';

/** A worker that keeps crashing is left off, so that it doesn't start a stick over and over. */
const MOST_RESTARTS = 3;
const RESTARTS_WITHIN_MS = 60_000;
/** For a hidden tab, which draws nothing, and a database that doesn't answer. */
const LATEST_START_MS = 1000;
const LONGEST_BLANK_MS = 300;

let previewing: Promise<void> | undefined;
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

const WAVEPORT = 'waveport.';

/** Filled once the worker has named its members. Until then any name is taken for one, and its call waits. */
const members = { zwave: {} as Record<PropertyKey, unknown>, waveport: {} as Record<PropertyKey, unknown> };

function remote(known: Record<PropertyKey, unknown>, prefix: string): unknown {
  return new Proxy(known, {
    get(_, name) {
      const named = 'connect' in members.zwave;
      const settled = named || name in known || typeof name === 'symbol' || name === 'then' || name === 'toJSON';
      return settled ? known[name] : member(prefix + name);
    },
  });
}

function learn(name: string): void {
  if (name.startsWith(WAVEPORT)) members.waveport[name.slice(WAVEPORT.length)] ??= member(name);
  else if (name !== 'follow') members.zwave[name] ??= member(name);
}

/** The worker's APIs. They are also `window.zwave` and `window.waveport`. */
export const api = remote(members.zwave, '') as Api;
export const waveport = remote(members.waveport, WAVEPORT) as WaveportApi;

function start(): WorkerLink {
  const apply = (patch: Patch): void => {
    if (link !== started) return;
    network.apply(patch);
    home.apply(patch);
  };
  const started: WorkerLink = new WorkerLink(apply, (cause, running) => {
    // Ending the worker in the middle of writing a stick's memory would do more harm than the error.
    if (running && network.jobs.some((job) => job.critical)) toast(`Unexpected error: ${cause}`, 'danger');
    else if (link === started) restart(started, cause);
  });
  const follow = async (): Promise<void> => {
    await Promise.all([
      started.call('follow', []),
      ...[...subscribers].map((subscriber) => started.call('subscribe', [subscriber])),
      started.members.then((names) => names.forEach(learn)),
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

/** Only for a page that is about to reload: no call is answered after this. */
export function stopWorker(): void {
  link?.stop();
}

/**
 * Called before the first page loads. Starting the worker costs as much processor time as drawing the stored network, so
 * where there is one, the layout starts the worker once that is on screen. A call of the API starts it at once.
 */
export function launch(): void {
  Object.assign(window, { zwave: api, waveport });
  setTimeout(startWorker, LATEST_START_MS);
  previewing = previewLastNetwork().then((stored) => {
    if (!stored) return startWorker();
    if (!network.ready) home.preview(stored.devices);
    network.preview(stored);
  });
}

/** Resolves once the stored network has been read, or the database has proved slow. */
export function previewed(): Promise<void> {
  return Promise.race([previewing, new Promise<void>((resolve) => setTimeout(resolve, LONGEST_BLANK_MS))]);
}
