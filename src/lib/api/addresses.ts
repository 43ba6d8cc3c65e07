import { invalidInput } from '../core/errors';
import type { Scheme } from '../ports/address';
import type { Port } from '../ports/port';
import { forgetAddresses, knownAddresses, rememberAddress, storedQuery, type KnownAddress } from '../session/addresses';
import type { Session } from '../session/session';
import type { Keys } from '../zwave/transport/types';

declare module '../session/types' {
  interface Live {
    addresses: KnownAddress[];
  }
}

export interface AddressesApi {
  /**
   * Opens the network of a running Z-Wave JS server, such as `ws://host:3000`, with no stick. Resolves once it is read,
   * and follows it until `disconnect()`.
   */
  readHub(address: string): Promise<void>;
  /** The sticks and hubs that were reached before, without their keys. */
  addresses(): Promise<KnownAddress[]>;
  /** Disconnects a stick or a hub, and removes its address with its key. Its network stays stored. */
  forgetAddress(address: string): Promise<void>;
}

const SCHEMES: Record<KnownAddress['type'], Scheme[]> = {
  stick: ['tcp', 'esphome', 'tls', 'ws', 'wss'],
  hub: ['ws', 'wss'],
};

export async function publishAddresses({ environment, publisher }: Session): Promise<void> {
  publisher.publish('addresses', await knownAddresses(environment.store));
}

/** Hands `reach` the port, with the key that it had last time where none is given, and remembers an address that worked. */
async function viaAddress(
  session: Session,
  type: KnownAddress['type'],
  given: unknown,
  reach: (port: Promise<Port>) => Promise<void>,
): Promise<void> {
  const { environment, networks } = session;
  const resolving = import('../ports/address').then(async ({ parseAddress }) => {
    const { text: address, query: typed } = parseAddress(given, SCHEMES[type]);
    const query = typed || (await storedQuery(environment.store, address));
    return { address, query, port: (await environment.network()).port(query ? `${address}?${query}` : address) };
  });
  // Asked for at once, so that a disconnect right after this call cancels it.
  const port = resolving.then((resolved) => resolved.port);
  const [{ address, query }] = await Promise.all([resolving, port, reach(port)]);
  const homeId = networks.running?.info.homeId;
  if (homeId !== undefined) await rememberAddress(environment.store, { type, address, homeId, query });
  await publishAddresses(session);
}

export function connectToAddress(session: Session, address: unknown, keys: Keys): Promise<void> {
  return viaAddress(session, 'stick', address, (port) => session.connector.connectTo(port, keys));
}

export function addressesApi(session: Session): AddressesApi {
  const { connector, environment, publisher } = session;
  session.prepare(publishAddresses(session));
  return {
    readHub: (address) =>
      viaAddress(session, 'hub', address, (port) =>
        connector.followHub(async (signal) => {
          const { HubFollower } = await import('../session/hub-follower');
          return HubFollower.reach(session, await port, signal);
        }),
      ),

    addresses: () => knownAddresses(environment.store),

    async forgetAddress(address) {
      const isIt = (known?: { address?: string }): boolean => known?.address === address;
      if (!(await knownAddresses(environment.store)).some(isIt)) {
        throw invalidInput('No stick or hub with that address is stored here.');
      }
      if (isIt(publisher.live.connection) || isIt(publisher.live.hub)) await connector.disconnect();
      await forgetAddresses(environment.store, isIt);
      await publishAddresses(session);
    },
  };
}
