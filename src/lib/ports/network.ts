/** The way to everything on the network. It contacts nothing by itself. Load it with `import()`. */
import type { Random } from '../core/random';
import { parseAddress, type NetworkAddress } from './address';
import { lockPort } from './locks';
import type { NetworkAccess } from './network-access';
import type { OpenOptions } from './port';
import type { RelayHost } from './relay-channel';
import { dialRelay, get, search } from './relay-requests';
import { dialWebSocket } from './web-socket';
import { openStream, type Dial } from './wire';

export interface NetworkHost extends RelayHost {
  random: Random;
}

/** What is behind these mostly serves one client, and would drop another tab for this one. */
function locked(dial: Dial, { text }: NetworkAddress): Dial {
  return async (receiver, signal) => {
    const unlock = await lockPort(text);
    function lost(error: Error): void {
      unlock();
      receiver.lost(error);
    }
    try {
      const wire = await dial({ ...receiver, lost }, signal);
      return { write: (bytes) => wire.write(bytes), close: () => wire.close().finally(unlock) };
    } catch (error) {
      unlock();
      throw error;
    }
  };
}

async function dialFor(host: NetworkHost, address: NetworkAddress, options: OpenOptions): Promise<Dial> {
  switch (address.scheme) {
    case 'ws':
    case 'wss':
      return dialWebSocket(host, address, options);
    case 'mqtt':
      return dialRelay(host, address);
    case 'mqtts':
      return dialRelay(host, address, options.tls ?? {});
    case 'tcp':
      return locked(dialRelay(host, address), address);
    case 'tls':
      return locked(dialRelay(host, address, options.tls ?? {}), address);
    case 'esphome':
      return locked((await import('./esphome/proxy')).dialProxy(dialRelay(host, address), address, host), address);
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
