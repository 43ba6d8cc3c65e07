/** Where what a file holds would go, and what it would change there. */
import { count } from '../../zwave/diagnostics/words';
import type { Contents, Naming } from '../../formats/import/contents';
import type { Documents } from '../../formats/import/read';
import { powersOf } from '../../formats/network-file/powers';
import { EVERY_NETWORK } from '../../store/database';
import { hexId } from '../../zwave/codec/bytes';
import type { Network } from '../../zwave/network/state/network';
import { UNKNOWN_HOME_ID } from '../../zwave/network/state/hints';
import type { NetworkSettings } from '../../zwave/network/state';
import type { KeyName } from '../../zwave/transport/types';
import { checkSettings } from '../networks';
import type { Session } from '../../session/session';
import { hubPreview, type HubPlan } from './hub';
import type { ImportOptions, ImportPreview } from './types';

export interface Plan {
  /** The open network, where it takes the names and settings now. */
  network?: Network;
  names: Naming[];
  settings: Contents['settings'];
  /** Whose keys they become, and where the rest waits if it names no home id. */
  homeId: number;
  keysHomeId: number;
  otherHomeIds: number[];
  notes: string[];
}

const listed = (homeIds: number[]): string => homeIds.map((id) => hexId(id, 8)).join(' and ');

export function planImport(session: Session, contents: Contents, { forLater }: ImportOptions): Plan {
  const open = session.openNetwork;
  const connected = session.connector.driver !== undefined;
  const all = Object.values(contents.names);
  const stated = [...new Set([contents, ...all].flatMap(({ homeId }) => homeId ?? []))];
  const isOurs = open !== undefined && stated.includes(open.info.homeId);
  const otherHomeIds = stated.filter((id) => id !== open?.info.homeId);
  // A demo that has ended is not what the user's own files are about.
  const takesUnmarked = stated.length === 0 && !forLater && (connected || !open?.info.demo);
  const network = isOurs || takesUnmarked ? open : undefined;
  const homeId =
    network?.info.homeId ?? contents.homeId ?? (stated.length === 1 ? stated[0] : undefined) ?? EVERY_NETWORK;
  // With no stick, keys serve the next connect. The demo has its own.
  const keysWait = network !== undefined && !isOurs && (!connected || network.info.demo === true);
  const names = isOurs ? all.filter((naming) => (naming.homeId ?? homeId) === homeId) : all;

  const notes = [...contents.notes];
  // A hub's files bring their nodes along, and open their own network unless another is connected.
  const isHub = contents.hubs.length > 0;
  if (isOurs && otherHomeIds.length) notes.push(`The names of another network, ${listed(otherHomeIds)}, are left out.`);
  else if (homeId === UNKNOWN_HOME_ID && otherHomeIds.length && connected)
    notes.push("These files' devices are not those of the open network.");
  else if (otherHomeIds.length && (connected || !isHub)) {
    const instead = open ? `, and the open network is ${listed([open.info.homeId])}` : '';
    notes.push(`This file belongs to home id ${listed(otherHomeIds)}${instead}.`);
  }
  const strangers = network && (connected || !isHub) ? names.filter(({ nodeId }) => !network.nodes.has(nodeId)) : [];
  if (strangers.length) {
    notes.push(`Left out, since this network has no such node: ${count(strangers.length, 'name')}.`);
  }
  const settings = checkSettings(contents.settings);
  return {
    network,
    names,
    settings,
    homeId,
    keysHomeId: keysWait ? EVERY_NETWORK : homeId,
    otherHomeIds: isOurs ? [] : otherHomeIds,
    notes,
  };
}

function networkNotes(session: Session, homeId: number, isStored: boolean): string[] {
  const connectedTo = session.connector.driver?.network.info.homeId;
  if (connectedTo === homeId)
    return ['This network is connected, so what its stick says stays. Names, rooms and any secrets are taken.'];
  return [
    ...(isStored
      ? ['This network is stored here already. Its devices are replaced; its keys, backups and journal are added to.']
      : []),
    ...(connectedTo === undefined ? [] : ['Another network is connected, so this one is stored without being opened.']),
  ];
}

export async function previewOf(
  session: Session,
  id: number,
  { kind, title, contents: given, log }: Documents,
  options: ImportOptions,
  hub: HubPlan | undefined,
): Promise<ImportPreview> {
  const contents = hub?.contents ?? given;
  const { store } = session.environment;
  const { network, names, settings, homeId, keysHomeId, otherHomeIds, notes } = planImport(session, contents, options);
  const compared = network?.info.demo ? keysHomeId : homeId;
  const present = { ...(await store.keys(compared)).keys, ...(await store.keys(keysHomeId)).keys };
  const keys = (Object.entries(contents.keys) as [KeyName, string][]).map(([name, key]) => {
    const change = !present[name] ? 'new' : present[name] === key ? 'same' : 'replaces';
    return { name, change } as const;
  });
  const definitions = Object.keys(contents.definitions).length;
  const smartStart = Object.keys(contents.smartStart).length;
  if (smartStart) notes.push('SmartStart entries arrive switched off. Switch on those whose devices are to join.');
  const nodes = hub
    ? new Set([...hub.nodes.map(({ id }) => id), ...names.map(({ nodeId }) => nodeId)]).size
    : names.length;
  const file = contents.network;
  if (file) {
    const isStored = (await store.networks()).some((info) => info.homeId === file.info.homeId);
    notes.push(...networkNotes(session, file.info.homeId, isStored));
  }

  return {
    id,
    kind,
    title,
    notes,
    otherHomeIds,
    keys,
    definitions,
    count: file?.nodes.length ?? keys.length + nodes + definitions + smartStart + contents.systems.length,
    connections: contents.systems.length,
    smartStart,
    hub: hub && hubPreview(session, hub),
    logFrames: log?.dataFrames,
    homeId: contents.homeId === UNKNOWN_HOME_ID ? undefined : contents.homeId,
    target: network ? 'open' : otherHomeIds.length ? 'other' : 'next',
    names: names.map((naming) => {
      const node = network?.nodes.get(naming.nodeId);
      return { ...naming, before: node && { name: node.name, room: node.room } };
    }),
    settings: (Object.entries(settings) as [keyof NetworkSettings, unknown][])
      .map(([name, after]) => ({ name, before: network?.info.settings[name], after }))
      .filter(({ before, after }) => !network || before !== after),
    network: file && {
      homeId: file.info.homeId,
      name: file.info.name,
      exportedAt: file.exportedAt,
      devices: file.nodes.filter((node) => node.id !== file.info.stick.ownNodeId).length,
      journalEntries: file.journal.length,
      hasSecrets: file.secrets !== undefined,
      powers: powersOf(file),
    },
  };
}
