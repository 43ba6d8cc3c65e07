import type { GrantedPort } from '../ports/port';
import type { Keys } from '../zwave/transport/types';
import type { Demo, Environment } from './environment';
import { preferring } from './stick-ports';

/** Where a connection leads, kept so that it can be made again. */
export interface Target {
  demo?: Demo;
  /** A stick on the network, which is never among the granted ports. */
  remote?: GrantedPort;
  identity?: string;
  /** Of the port that spoke Z-Wave. */
  address?: string;
  /** Ports that are known to be something else. Two sticks can have the same USB ids. */
  others: Set<GrantedPort>;
  /** The network that the stick must have; any will do where there is none. */
  homeId?: number;
  /** Its memory has been written, so any restart may bring up another network. */
  rewritten?: boolean;
  unstoredKeys: Keys;
}

export function newTarget(known: Partial<Target>): Target {
  return { others: new Set(), unstoredKeys: {}, ...known };
}

/** The ports on which its stick may be now, the likeliest first. */
export async function portsOf(target: Target | undefined, environment: Environment): Promise<GrantedPort[]> {
  const { demo, remote, identity, address, others } = target ?? {};
  if (remote) return [remote];
  if (demo) return [{ identity: 'demo', address: 'demo', open: async () => demo.connect() }];
  return preferring(address, await environment.ports()).filter(
    (port) => port.identity === identity && !others?.has(port),
  );
}
