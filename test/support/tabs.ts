import { WaveportError } from '../../src/lib/core/errors';

/** What Web Locks do for the tabs of one browser. Nobody waits for a lock here. */
export class SimulatedTabs {
  #locked = new Set();
  #last = new Map();

  open() {
    const tab = {
      lock: async (homeId) => {
        if (this.#locked.has(homeId)) throw new WaveportError('other-tab', 'This network is connected in another tab.');
        this.#locked.add(homeId);
        return () => void this.#locked.delete(homeId);
      },
      claim: async (name, _waitMs, refusal) => {
        if (this.#locked.has(name)) throw new WaveportError('other-tab', refusal);
        this.#locked.add(name);
        return () => void this.#locked.delete(name);
      },
      wasLast: (homeId) => this.#last.get(homeId) === tab,
      markLast: async (homeId) => void this.#last.set(homeId, tab),
    };
    return tab;
  }
}
