import { PORT_LOCK } from '../../ports/locks';
import { HOUR } from '../../core/clock';
import { WaveportError } from '../../core/errors';
import { api, stopWorker } from '../client';
import { network } from '../network.svelte';
import { afterPaint } from '../paint';

/** The service worker that keeps the app offline, and the newer version that it may have fetched. */
class Updates {
  /** A newer version is installed. It stays so where another tab has already switched to it. */
  available = $state(false);
  #registration?: ServiceWorkerRegistration;

  async start(): Promise<void> {
    if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
    // Where the browser refuses, as with storage turned off, the app still works online.
    const registration = await navigator.serviceWorker.register('sw.js').catch(() => undefined);
    if (!registration) return;
    this.#registration = registration;

    const look = (): void => {
      // The first worker passes through `waiting` too, with none active before it.
      if (registration.waiting && registration.active) this.available = true;
      registration.installing?.addEventListener('statechange', look);
    };
    registration.addEventListener('updatefound', look);
    look();
    // Offline, the check fails and the next one tries again.
    setInterval(() => registration.update().catch(() => {}), HOUR);
  }

  /** Switches to the newer version. That deletes the files of this one, so no tab may be working with a stick. */
  async apply(): Promise<void> {
    const waiting = this.#registration?.waiting;
    if (waiting && (await anotherTabHasStick())) {
      throw new WaveportError(
        'other-tab',
        'Another Waveport tab has the stick. Update from that tab, or disconnect there.',
      );
    }
    await api.disconnect();
    if (network.jobs.length > 0) return;
    if (waiting) {
      // The browser switches once the old service worker is idle, and each part that loads on demand wakes it again.
      stopWorker();
      await new Promise<void>((resolve) => afterPaint(resolve));
      await activate(waiting);
    }
    location.reload();
  }
}

/** A tab of the first release has one lock for any stick. */
const FIRST_RELEASE_LOCK = 'waveport-stick';

async function anotherTabHasStick(): Promise<boolean> {
  if (network.connection.state === 'connected' && network.connection.kind === 'stick') return false;
  const { held = [] } = await navigator.locks.query();
  return held.some(({ name }) => name?.startsWith(PORT_LOCK) || name === FIRST_RELEASE_LOCK);
}

function activate(worker: ServiceWorker): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (worker.state === 'activated' || worker.state === 'redundant') resolve();
    };
    worker.addEventListener('statechange', check);
    worker.postMessage({ type: 'SKIP_WAITING' });
    check();
  });
}

export const updates = new Updates();
