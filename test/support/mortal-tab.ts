import { Emitter } from '../../src/lib/core/emitter';
import { startApp } from './app';

/**
 * Tabs that can die while the stick keeps its power. The stick doesn't notice: it goes on with its work, and repeats
 * what was not acknowledged, to the next tab if that opens soon enough.
 * `left` is for a house whose first tab has died already: the `indexedDB` that this one left, and a `store` on it.
 */
export function mortalTabs(house, clock, left = undefined) {
  let cable;
  let tab = { passes: () => false };
  let indexedDB = left?.indexedDB;
  let store = left?.store;
  let seed = left ? 1 : 0;

  function plug() {
    cable = house.connect();
    cable.events.on('data', (bytes) => tab.passes(bytes) && tab.stream?.events.emit('data', bytes));
    cable.events.on('lost', (error) => {
      cable = undefined;
      tab.stream?.events.emit('lost', error);
    });
  }

  if (left) plug();

  /** Opens a tab on the same database. The one before must have died. */
  return function openTab() {
    const own = {
      dead: false,
      /** Sees each write in either direction, but for ACK, NAK and CAN. It is lost where this kills the tab. */
      onFrame: undefined,
      stream: undefined,
      passes(bytes) {
        if (!own.dead && bytes.length > 1) own.onFrame?.(bytes);
        return !own.dead;
      },
      /** From now on nothing of this tab reaches the stick or the database. */
      die() {
        own.dead = true;
        app.store.db.close();
        const { driver } = app.session.connector;
        queueMicrotask(() => driver?.stop(new Error('The tab was closed.')));
      },
    };
    const open = () => {
      if (own.dead) throw new Error('The tab was closed.');
      if (!cable) plug();
      const stream = {
        events: new Emitter(),
        write: async (bytes) => (own.passes(bytes) ? cable?.write(bytes) : undefined),
        reopen: async () => {},
        close: async () => void (own.stream === stream && (own.stream = undefined)),
      };
      return (own.stream = stream);
    };
    // Its timers end with it.
    const mortalClock = {
      now: () => clock.now(),
      after: (ms, callback) => clock.after(ms, () => own.dead || callback()),
      hold: (work) => clock.hold(work),
      run: (ms) => clock.run(ms),
      until: (goal, limit) => clock.until(goal, limit),
    };
    const app = startApp({ open, clock: mortalClock, indexedDB, store, seed: ++seed });
    store = undefined;
    indexedDB = app.indexedDB;
    tab = own;
    return Object.assign(own, app, { house });
  };
}
