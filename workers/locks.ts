/** How tabs take turns, through Web Locks. */
import { locksWork, takeLock } from '$lib/ports/locks';
import type { Tabs } from '$lib/session/environment';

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
    claim: (name, waitMs, refusal) => takeLock(`waveport-${name}`, waitMs, refusal),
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

const onlyTab: Tabs = {
  lock: async () => () => {},
  claim: async () => () => {},
  wasLast: () => true,
  markLast: async () => {},
};

/** A store in memory is shared with no other tab. */
export async function browserTabs(sharesStore: boolean): Promise<Tabs> {
  return sharesStore && (await locksWork()) ? sharedTabs() : onlyTab;
}
