import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { expect, onTestFinished } from 'vitest';
import { createApi, createWaveportApi } from '../../src/lib/api';
import { Session } from '../../src/lib/session/session';
import { FileService } from '../../src/lib/formats/service';
import { Database } from '../../src/lib/store/database';
import { Store } from '../../src/lib/store/store';
import { seededRandom } from '../../src/lib/core/random';
import { startDemo } from '../../workers/demo';
import { simulateSystem } from '../../workers/demo-systems';
import './abort-signals';
import { newCatalog } from './catalog';
import { Sandboxes } from './sandboxes';
import { SimulatedTabs } from './tabs';
import { VirtualClock } from './virtual-clock';
import { eventually } from './virtual-timers';

/** Stops virtual time while any of the object's asynchronous methods is at work. */
function holding(clock, target) {
  if (!clock.hold) return target;
  return new Proxy(target, {
    get: (_, name) =>
      typeof target[name] !== 'function'
        ? name === 'home' || name === 'records'
          ? holding(clock, target[name])
          : target[name]
        : (...input) => {
            const result = target[name](...input);
            if (name === 'records') return holding(clock, result);
            return typeof result?.then === 'function' ? clock.hold(result) : result;
          },
  });
}

/** A list that must be empty when the test ends. It is made apart from the app, which it would otherwise keep in memory. */
function faultsOfTest() {
  const faults = [];
  onTestFinished(() => expect(faults).toEqual([]));
  return faults;
}

/**
 * The worker's whole API over an in-memory IndexedDB, as the page would see it.
 * `open` gives the byte stream of the stick, while `plugged` holds. On a virtual clock, each member of `api` lets
 * time pass until it settles; `raw` is the same API without that, for starting several things at once.
 */
export function startApp({
  open,
  clock = new VirtualClock(),
  indexedDB = new IDBFactory(),
  seed = 1,
  plugged = () => true,
  ports = async () =>
    open && plugged() ? [{ identity: 'stick', address: 'serial:stick', open: async () => open() }] : [],
  network = undefined,
  store = new Store(new Database({ indexedDB, IDBKeyRange })),
  tabs = new SimulatedTabs(),
} = {}) {
  const catalog = holding(clock, newCatalog());
  const sandboxes = new Sandboxes(clock);
  const session = new Session({
    clock,
    random: seededRandom(seed),
    store: holding(clock, store),
    catalog,
    files: holding(clock, new FileService()),
    tabs: tabs.open(),
    ports,
    startDemo(firstVisit) {
      const starting = startDemo(clock, catalog, firstVisit);
      return clock.hold ? clock.hold(starting) : starting;
    },
    network: async () => network,
    startSandbox: (receive) => sandboxes.start(receive),
    simulate: (type) => simulateSystem(type, clock),
  });
  const raw = createApi(session);
  const run = (promise) => (clock.until ? clock.until(promise) : promise);
  const running = (members) =>
    Object.fromEntries(Object.entries(members).map(([name, member]) => [name, (...input) => run(member(...input))]));
  const api = running(raw);
  const rawWaveport = createWaveportApi(session);

  const faults = faultsOfTest();
  session.events.on('driver', (driver) => driver.events.on('fault', (error) => faults.push(error)));

  return {
    api,
    raw,
    /** `window.waveport`, likewise. */
    waveport: running(rawWaveport),
    rawWaveport,
    session,
    clock,
    store,
    indexedDB,
    node: (id) => session.network.node(id),
    /** Lets time pass until no listening node's interview is running. */
    async interviewed() {
      const done = () => !session.driver.interviewer.busy;
      if (clock.until) await clock.until(done);
      else await eventually(() => expect(done()).toBe(true));
    },
    /** Opens a second tab beside this one. */
    anotherTab: () => startApp({ ports, network, clock, indexedDB, seed: seed + 1, tabs }),
    /** Closes the tab with no warning, and opens a new one on the same database. */
    async reload() {
      const { driver } = session.connector;
      store.db.close();
      sandboxes.end();
      // Its sockets end with it, and its timers do nothing more.
      for (const { id } of session.publisher.live.systems ?? [])
        (await session.systems()).pause(id, true).catch(() => {});
      driver?.stop(new Error('The tab was closed.'));
      await run(Promise.allSettled([driver?.stick.stop()]));
      return startApp({ ports, network, clock, indexedDB, seed: seed + 1 });
    },
  };
}
