/** Shows and removes what waits for a stick. No stored network holds it, so forgetting one never would. */
import { EVERY_NETWORK } from '../../store/database';
import type { Session } from '../../session/session';
import type { WaitingImport } from './types';
import { WAITING, type Waiting } from './waiting';

/** Their keys are their own. One that has just been connected is not stored yet. */
async function knownHomeIds({ environment, openNetwork }: Session): Promise<number[]> {
  return [...(await environment.store.networks()), ...(openNetwork ? [openNetwork.info] : [])].map(
    ({ homeId }) => homeId,
  );
}

export async function waitingImports(session: Session): Promise<WaitingImport[]> {
  const { store } = session.environment;
  const known = await knownHomeIds(session);
  const keyRows = (await store.allKeys()).filter(
    ({ homeId, keys }) => !known.includes(homeId) && Object.keys(keys).length,
  );
  const homeIds = new Set([...keyRows.map(({ homeId }) => homeId), ...(await store.homeIdsWith(WAITING.kind))]);
  return Promise.all(
    Array.from(homeIds, async (homeId) => {
      const waiting = await store.records(homeId).get<Waiting>(WAITING.kind, WAITING.id);
      return {
        homeId: homeId === EVERY_NETWORK ? undefined : homeId,
        keys: Object.keys(keyRows.find((row) => row.homeId === homeId)?.keys ?? {}).length,
        names: Object.keys(waiting?.names ?? {}).length,
        settings: Object.keys(waiting?.settings ?? {}).length,
        ...(waiting?.records && { smartStart: waiting.records.length }),
      };
    }),
  );
}

export async function discardWaiting(session: Session, homeId = EVERY_NETWORK): Promise<void> {
  const { store } = session.environment;
  await store.records(homeId).delete(WAITING.kind, WAITING.id);
  if (!(await knownHomeIds(session)).includes(homeId)) await store.clearKeys(homeId);
  session.publisher.bump('keysRevision');
}
