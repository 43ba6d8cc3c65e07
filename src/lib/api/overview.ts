import type { Session } from '../session/session';
import type { NetworkInfo } from '../zwave/network/state';
import { snapshotOf, type Snapshot } from './snapshot';

export interface OverviewApi {
  /**
   * Gives `{ connected, homeId, ownNodeId, inclusion, nodes }`; with no stick, the network last used. Each node has
   * `id`, `name`, `room`, `status`, `stage`, `manufacturer`, `product`, `firmware`, `security`, `keyProblem` and
   * `values`; each value `id`, `endpoint`, `commandClass`, `label`, `value`, `unit` and `writable`. The stick is among
   * the nodes. It never holds a key or a PIN.
   */
  snapshot(): Promise<Snapshot>;
  /** The stored networks, most recently used first. */
  networks(): Promise<NetworkInfo[]>;
}

export function overviewApi(session: Session): OverviewApi {
  const { store } = session.environment;
  return {
    snapshot: async () => snapshotOf(session),
    async networks() {
      await session.openNetwork?.flush();
      return store.networks();
    },
  };
}
