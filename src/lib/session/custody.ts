import type { Tabs } from './environment';

/** A tab that is reloading, or storing one change, holds its lock for a moment. */
const LOCK_WAIT_MS = 1000;

/**
 * Each tab keeps a copy of its open network and stores whole nodes, so two of them would undo each other's changes.
 * A tab therefore holds a network while it is connected, makes a change or has something left to store, and reads the
 * network again first where another tab has held it since.
 */
export class Custody {
  readonly #holds = new Map<number, { count: number; locked: Promise<() => void> }>();

  constructor(
    private readonly tabs: Tabs,
    private readonly readAgain: (homeId: number) => Promise<void>,
  ) {}

  /** Resolves to the function that lets go. Holds within one tab share the lock. Rejects with `other-tab`. */
  async hold(homeId: number, waitMs = LOCK_WAIT_MS): Promise<() => void> {
    const shared = this.#holds.get(homeId) ?? { count: 0, locked: this.#lock(homeId, waitMs) };
    this.#holds.set(homeId, shared);
    shared.count++;
    let unlock: (() => void) | undefined;
    const release = (): void => {
      if (--shared.count > 0) return;
      this.#holds.delete(homeId);
      unlock?.();
    };
    try {
      unlock = await shared.locked;
      return release;
    } catch (error) {
      release();
      throw error;
    }
  }

  /** This tab's copy is the newest, so it may be stored. */
  owns(homeId: number): boolean {
    return this.tabs.wasLast(homeId);
  }

  async #lock(homeId: number, waitMs: number): Promise<() => void> {
    const unlock = await this.tabs.lock(homeId, waitMs);
    try {
      if (this.owns(homeId)) return unlock;
      await this.readAgain(homeId);
      await this.tabs.markLast(homeId);
      return unlock;
    } catch (error) {
      unlock();
      throw error;
    }
  }
}
