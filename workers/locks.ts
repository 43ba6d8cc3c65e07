/** What tabs agree on, through Web Locks. The browser frees a lock when its tab closes or crashes. */
import type { Tabs } from '$lib/session/environment';
import { WaveportError } from '$lib/core/errors';

/** Resolves to the function that gives the lock back, and rejects with `other-tab` where it stays taken. */
export function takeLock(name: string, waitMs: number, refusal: string): Promise<() => void> {
  const options = waitMs > 0 ? { signal: AbortSignal.timeout(waitMs) } : { ifAvailable: true };
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new WaveportError('other-tab', refusal));
    navigator.locks.request(name, options, (lock) => (lock ? new Promise<void>(resolve) : refuse())).catch(refuse);
  });
}

/** The mark of the last holder is a lock too, which the next one steals: that tells the loser, and needs no storage. */
function sharedTabs(): Tabs {
  const marked = new Set<number>();
  return {
    lock: (homeId, waitMs) =>
      takeLock(
        `waveport-network-${homeId}`,
        waitMs,
        'This network is connected in another Waveport tab. Go on there, or disconnect there first.',
      ),
    wasLast: (homeId) => marked.has(homeId),
    markLast: (homeId) =>
      new Promise((done) => {
        const keep = (): Promise<never> => {
          marked.add(homeId);
          done();
          return new Promise(() => {});
        };
        navigator.locks.request(`waveport-last-${homeId}`, { steal: true }, keep).catch(() => {
          marked.delete(homeId);
          done();
        });
      }),
  };
}

const onlyTab: Tabs = { lock: async () => () => {}, wasLast: () => true, markLast: async () => {} };

/** A browser that blocks a site's data refuses it locks too, and an insecure origin has none. */
export async function locksWork(): Promise<boolean> {
  return navigator.locks?.query().then(Boolean, () => false) ?? false;
}

/** A store in memory is shared with no other tab. */
export async function browserTabs(sharesStore: boolean): Promise<Tabs> {
  return sharesStore && (await locksWork()) ? sharedTabs() : onlyTab;
}
