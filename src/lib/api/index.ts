import { addressesApi } from './addresses';
import {
  associationsApi,
  backupsApi,
  calendarsApi,
  checkUpApi,
  controllerApi,
  definitionsApi,
  filesApi,
  firmwareApi,
  groupsApi,
  healApi,
  homeApi,
  inclusionApi,
  instrumentsApi,
  journalApi,
  keysApi,
  mapApi,
  networksApi,
  nodesApi,
  parametersApi,
  rulesApi,
  scenesApi,
  systemsApi,
  visitApi,
  znifferApi,
} from './areas';
import { connectionApi } from './connection';
import { fixesApi, type FixesApi } from './fixes';
import type { Member } from './on-demand';
import { overviewApi } from './overview';
import type { Session } from '../session/session';
import { trafficApi } from './traffic';
import { startWatchers } from './watchers';

/** One module an area. scripts/api-page.ts writes docs/reference/api.md from their interfaces' comments. */
const AREAS = [
  connectionApi,
  addressesApi,
  overviewApi,
  networksApi,
  nodesApi,
  parametersApi,
  associationsApi,
  definitionsApi,
  inclusionApi,
  keysApi,
  healApi,
  instrumentsApi,
  mapApi,
  journalApi,
  checkUpApi,
  trafficApi,
  znifferApi,
  visitApi,
  controllerApi,
  backupsApi,
  firmwareApi,
  filesApi,
];

/** The same for `window.waveport`, which spans every system. */
const HOME_AREAS = [homeApi, groupsApi, systemsApi, rulesApi, scenesApi, calendarsApi];

type AllOf<Union> = (Union extends unknown ? (area: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The API between the page and the worker, and `window.zwave`. */
export type Api = AllOf<ReturnType<(typeof AREAS)[number]>> & FixesApi;

export type WaveportApi = AllOf<ReturnType<(typeof HOME_AREAS)[number]>>;

/** Members that change the open network and need no stick, so that any tab can call them. See `Custody`. */
const EDITS: ReadonlySet<string> = new Set<keyof Api>([
  'rename',
  'showAs',
  'cancelQueued',
  'setPolling',
  'setReadBackDelay',
  'borrowDefinition',
  'renameNetwork',
  'setSettings',
  'setKeys',
  'removeKey',
  'restoreKey',
  'generateKeys',
]);

export function createApi(session: Session): Api {
  startWatchers(session);
  const api = join(session, [...AREAS, () => fixesApi((): Api => api)], EDITS) as unknown as Api;
  return api;
}

export function createWaveportApi(session: Session): WaveportApi {
  return join(session, HOME_AREAS, new Set()) as unknown as WaveportApi;
}

function join(session: Session, areas: ((session: Session) => object)[], edits: ReadonlySet<string>): object {
  const members = areas.flatMap((area) => Object.entries(area(session)) as [string, Member][]);
  const api: Record<string, unknown> = {};
  for (const [name, member] of members) {
    if (name in api) throw new Error(`Two API modules define ${name}.`);
    api[name] = async (...given: unknown[]): Promise<unknown> => {
      // JSON and other languages have no undefined, so null leaves an argument out.
      const input = given.map((argument) => argument ?? undefined);
      // Every later call waits for an area that is loading, so that a cancel can't overtake what it is meant for.
      const loading = member.load?.();
      if (loading) session.prepare(loading);
      await session.ready();
      try {
        return await (edits.has(name) ? session.edit(() => member(...input)) : member(...input));
      } finally {
        // The caller finds the page's copy up to date.
        await session.publisher.delivered();
      }
    };
  }
  return api;
}
