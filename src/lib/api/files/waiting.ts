/** Names and settings that were imported before their network was there to take them. */
import type { Contents, Naming } from '../../formats/import/contents';
import { EVERY_NETWORK } from '../../store/database';
import type { Network } from '../../zwave/network/state/network';
import type { StoredRecord } from '../../zwave/network/state/store';
import type { Session } from '../../session/session';

export interface Waiting {
  names: Record<number, Pick<Naming, 'name' | 'room' | 'shownAs'>>;
  settings: Contents['settings'];
  /** SmartStart entries, as they are stored. */
  records?: StoredRecord[];
}

export const WAITING = { kind: 'waiting-import', id: 'names' };

/** Names for nodes that the network doesn't have are dropped: such an id may later go to any device. */
export function giveTo(network: Network, { names, settings }: Waiting): void {
  for (const node of network.nodes.values()) if (names[node.id]) network.touch(Object.assign(node, names[node.id]));
  if (Object.keys(settings).length) network.update({ settings: { ...network.info.settings, ...settings } });
}

async function take(session: Session, network: Network, homeIds: number[]): Promise<void> {
  for (const homeId of homeIds) {
    const records = session.environment.store.records(homeId);
    const waiting = await records.get<Waiting>(WAITING.kind, WAITING.id);
    if (!waiting || session.openNetwork !== network || !session.custody.owns(network.info.homeId)) continue;
    giveTo(network, waiting);
    for (const record of waiting.records ?? []) {
      if (!(await network.records.get(record.kind, record.id))) await network.records.put(record);
      session.publisher.bump('smartStartRevision');
    }
    if (await network.flush()) await records.delete(WAITING.kind, WAITING.id);
  }
}

export function followWaiting(session: Session): void {
  session.events.on('driver', ({ network }) => {
    if (!network.info.demo) session.prepare(take(session, network, [network.info.homeId, EVERY_NETWORK]));
  });
  session.events.on('network', (network) => {
    if (network?.nodes.size) session.prepare(take(session, network, [network.info.homeId]));
  });
}
