/** For the page's first paint, which would otherwise wait for the worker to start. It only reads, and needs no Dexie. */
import type { Device } from '../home/model';
import { deviceOf } from '../zwave/home/device';
import type { NetworkInfo, NodeState } from '../zwave/network/state';
import { DATABASE_NAME, SCHEMA_VERSION } from './identity';

/** Dexie numbers its versions by tens. */
const NATIVE_VERSION = SCHEMA_VERSION * 10;
/** A full classic network. The worker brings the rest. */
const MOST_NODES = 232;

export interface Preview {
  info: NetworkInfo;
  nodes: NodeState[];
  devices: Device[];
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** The network last used. Undefined where there is none, or the database is of another version or can't be read. */
export async function previewLastNetwork(
  factory?: IDBFactory,
  ranges?: typeof IDBKeyRange,
): Promise<Preview | undefined> {
  let db: IDBDatabase | undefined;
  try {
    const opening = (factory ?? indexedDB).open(DATABASE_NAME);
    // Opening would create a database that isn't there.
    opening.onupgradeneeded = () => opening.transaction?.abort();
    db = await resultOf(opening);
    if (db.version !== NATIVE_VERSION) return undefined;
    const tables = db.transaction(['networks', 'nodes']);
    const networks = await resultOf<NetworkInfo[]>(tables.objectStore('networks').getAll());
    const [info] = networks.sort((a, b) => b.lastUsed - a.lastUsed);
    if (!info) return undefined;
    const ofNetwork = (ranges ?? IDBKeyRange).bound([info.homeId], [info.homeId, []]);
    const nodes = await resultOf<NodeState[]>(tables.objectStore('nodes').getAll(ofNetwork, MOST_NODES));
    const devices = nodes.filter(({ id }) => id !== info.stick.ownNodeId).map((node) => deviceOf(info, node, false));
    return { info, nodes, devices };
  } catch {
    return undefined;
  } finally {
    db?.close();
  }
}
