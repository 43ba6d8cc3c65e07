/** Keeps the home's Z-Wave systems in step with the networks that are running and open. */
import type { Emitter } from '../core/emitter';
import type { Home } from '../home/home';
import type { Store } from '../store/store';
import { ZWaveSystem } from '../zwave/home/system';
import type { Network } from '../zwave/network/state/network';
import { loadHandlers } from '../zwave/network/workflows/changes/queue';
import type { SessionEvents } from './events';
import type { Networks } from './networks';

export function joinZWave(home: Home, networks: Networks, events: Emitter<SessionEvents>, store: Store): void {
  const joined = new Map<Network, { system: ZWaveSystem; viewOnly: boolean; leave(): void }>();

  function join(network: Network, viewOnly: boolean): void {
    const { homeId } = network.info;
    const system = new ZWaveSystem(network, {
      history: (nodeId, valueId) => store.history(homeId, nodeId, valueId),
      events: (nodeId) => store.events(homeId, nodeId),
    });
    joined.set(network, { system, viewOnly, leave: home.add(system, { viewOnly }) });
  }

  function update(): void {
    const { open, running } = networks;
    // Items and rules stay with the house that has the stick, whichever is looked at.
    const isViewOnly = (network: Network): boolean => network !== (running ?? open);
    for (const [network, { viewOnly, leave }] of joined) {
      if ((network === open || network === running) && viewOnly === isViewOnly(network)) continue;
      joined.delete(network);
      leave();
    }
    for (const network of [running, open]) if (network && !joined.has(network)) join(network, isViewOnly(network));
  }

  // A rule's first command should not wait for its code. Where that can't be loaded, the command says so.
  home.events.on('automation', (on) => on && loadHandlers().catch(() => {}));
  events.on('network', update);
  events.on('running', update);
  events.on('driver', (driver) => joined.get(driver.network)?.system.attach(driver));
  events.on('hub', ({ network, signal }) => joined.get(network)?.system.follow(signal));
}
