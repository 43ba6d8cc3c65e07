import { expose } from 'comlink';
import { createApi } from '$lib/api';
import { Session } from '$lib/api/session';
import { DeviceCatalog } from '$lib/catalog/catalog';
import { CatalogFiles } from '$lib/store/catalog-files';
import { Database } from '$lib/store/database';
import { Store } from '$lib/store/store';
import { SECOND, systemClock as clock } from '$lib/zwave/runtime/clock';
import { secureRandom } from '$lib/zwave/runtime/random';
import { fileService } from './files-client';
import { grantedPorts } from './web-serial';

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

const db = new Database();
const files = new CatalogFiles(db, download);
const catalog = new DeviceCatalog(files);

const session = new Session({
  clock,
  random: secureRandom,
  store: new Store(db),
  catalog,
  files: fileService,
  ports: grantedPorts,
  startDemo: async () => (await import('./demo')).startDemo(clock, catalog),
});
const api = createApi(session);

/** The page's first call. The lock is held for this worker's life, so that the page learns of its end. */
async function attach(lifeline: string): Promise<string[]> {
  await new Promise<void>((held) => {
    if (!navigator.locks) return held();
    navigator.locks.request(lifeline, () => new Promise(() => held())).catch(() => held());
  });
  return Object.keys(api);
}

expose({ ...api, attach });

// Whatever this misses is fetched when it is needed, or at the next start.
clock.after(
  FILL_AFTER_MS,
  () =>
    void catalog
      .files()
      .then((names) => files.fill(names))
      .catch(() => {}),
);
