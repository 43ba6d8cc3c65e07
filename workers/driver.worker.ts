import { expose } from 'comlink';
import { createApi, createWaveportApi } from '$lib/api';
import { Session } from '$lib/session/session';
import { DeviceCatalog } from '$lib/zwave/catalog/catalog';
import { CatalogFiles } from '$lib/store/catalog-files';
import { openStore } from '$lib/store/open';
import { SECOND, systemClock as clock } from '$lib/core/clock';
import { secureRandom } from '$lib/core/random';
import { fileService } from './files-client';
import { browserTabs } from './locks';
import { grantedPorts } from '$lib/ports/web-serial';

/** Lookups fetch what they need at once; the rest of the database can wait until the first interview is over. */
const FILL_AFTER_MS = 20 * SECOND;

/** The app's root, whatever path it is served under: a built worker lies in `_app`. */
const root = new URL(
  location.href.includes('/_app/') ? location.href.slice(0, location.href.lastIndexOf('/_app/') + 1) : '/',
  location.href,
);

async function download(name: string): Promise<string> {
  const response = await fetch(new URL(`generated/${name}`, root));
  if (!response.ok) throw new Error(`The device database could not be loaded (${name}: ${response.status}).`);
  return response.text();
}

async function start(): Promise<Record<string, unknown>> {
  const store = await openStore();
  const lasting = store.refusal === undefined;
  const files = new CatalogFiles(store.db, download);
  const catalog = new DeviceCatalog(files);
  // Whatever this misses is fetched when it is needed, or at the next start.
  const fill = (): void =>
    void catalog
      .files()
      .then((names) => files.fill(names))
      .catch(() => {});
  if (lasting) clock.after(FILL_AFTER_MS, fill);

  const session: Session = new Session({
    clock,
    random: secureRandom,
    store,
    tabs: await browserTabs(lasting),
    catalog,
    files: fileService,
    ports: grantedPorts,
    async startDemo(firstVisit) {
      const [{ startDemo }, { withBroker }] = await Promise.all([import('./demo'), import('./demo-broker')]);
      const demo = await startDemo(clock, catalog, firstVisit);
      return firstVisit ? demo : withBroker(demo, session);
    },
    network: async () =>
      (await import('$lib/ports/network')).networkAccess({
        root: root.href,
        clock,
        random: secureRandom,
        fetch: (url) => fetch(url),
        openSocket: (url, protocols) => new WebSocket(url, protocols),
      }),
    startSandbox: async (receive) => (await import('./rules-client')).startSandbox(receive),
    simulate: async (type) => (await import('./demo-systems')).simulateSystem(type, clock),
  });
  const ofHome = Object.entries(createWaveportApi(session)).map(([name, member]) => [`waveport.${name}`, member]);
  return {
    ...createApi(session),
    ...Object.fromEntries(ofHome),
    /** The page's patches take the same channel as the answers to its calls, so that no answer overtakes one. */
    async follow() {
      await session.ready();
      session.publisher.subscribe((patch) => postMessage({ patch }));
    },
  };
}

const started = start();

/** The page's first call. The lock is held for this worker's life, so that the page learns of its end. */
async function attach(lifeline: string): Promise<string[]> {
  await new Promise<void>((held) => {
    if (!navigator.locks) return held();
    navigator.locks.request(lifeline, () => new Promise(() => held())).catch(() => held());
  });
  const api = await started;
  Object.assign(exposed, api);
  return Object.keys(api);
}

// A message that comes before this is lost, so it can't wait for the store.
const exposed = { attach };
expose(exposed);
started.catch(reportError);
