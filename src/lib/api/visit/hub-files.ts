/** Names and keys in the one form that each hub takes. */
import type { Session } from '../../session/session';
import { UNSAVED_KEY } from '../../zwave/network/workflows/inclusion/keys';
import { exportFile, generateOpenhab } from '../files/exports';
import { mark } from './marks';
import type { Hub } from './types';

export interface HubFile {
  name: string;
  text: string;
}

export async function namesFor(session: Session, hub: Hub): Promise<HubFile> {
  // Home Assistant has no import of its own, and takes names from Z-Wave JS UI.
  const file =
    hub === 'openhab'
      ? { name: 'zwave.things', text: (await generateOpenhab(session, {})).things }
      : { name: 'nodes.json', text: await exportFile(session, 'zwave-js-ui-nodes') };
  await mark(session, 'names-saved');
  return file;
}

const KEY_FILES: Record<Hub, (session: Session) => Promise<HubFile>> = {
  'zwave-js-ui': async (session) => ({
    name: 'zwave-keys.json',
    text: await exportFile(session, 'zwave-js-ui-settings'),
  }),
  'home-assistant': async (session) => ({
    name: 'zwave-keys.yaml',
    text: await exportFile(session, 'home-assistant-options'),
  }),
  openhab: async (session) => ({
    name: 'zwave.things',
    text: (await generateOpenhab(session, { withKey: true })).things,
  }),
};

export async function keysFor(session: Session, hub: Hub): Promise<HubFile> {
  const { records } = session.network;
  const file = await KEY_FILES[hub](session);
  // openHAB's file holds only the S0 key, so the others still have no copy outside this browser.
  for (const { id } of await records.list(UNSAVED_KEY))
    if (hub !== 'openhab' || id === 'S0_Legacy') await records.delete(UNSAVED_KEY, id);
  session.publisher.bump('keysRevision');
  return file;
}
