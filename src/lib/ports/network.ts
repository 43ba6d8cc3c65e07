/** The way to everything on the network. It contacts nothing by itself. Load it with `import()`. */
import type { Random } from '../core/random';
import { parseAddress, type NetworkAddress } from './address';
import type { NetworkAccess } from './network-access';
import type { OpenOptions } from './port';
import type { RelayHost } from './relay-channel';
import { dialRelay, get, search } from './relay-requests';
import { dialWebSocket } from './web-socket';
import { openStream, type Dial } from './wire';

export interface NetworkHost extends RelayHost {
  random: Random;
}

async function dialFor(host: NetworkHost, address: NetworkAddress, options: OpenOptions): Promise<Dial> {
  switch (address.scheme) {
    case 'ws':
    case 'wss':
      return dialWebSocket(host, address, options);
    case 'tcp':
    case 'mqtt':
      return dialRelay(host, address);
    case 'tls':
    case 'mqtts':
      return dialRelay(host, address, options.tls ?? {});
    case 'esphome':
      return (await import('./esphome/proxy')).dialProxy(dialRelay(host, address), address, host);
  }
}

export function networkAccess(host: NetworkHost): NetworkAccess {
  return {
    port(given) {
      const address = parseAddress(given);
      return {
        address: address.text,
        open: async (options = {}) => openStream(address.text, await dialFor(host, address, options), options.signal),
      };
    },
    get: (url, options) => get(host, url, options),
    search: (options) => search(host, options),
  };
}
