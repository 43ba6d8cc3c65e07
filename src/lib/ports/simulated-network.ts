import { WaveportError } from '../core/errors';
import type { ByteStream } from './byte-stream';
import type { NetworkAccess } from './network-access';

/** A network on which there is only a simulator. `connect` is given the TCP port that was asked for. */
export function simulatedNetwork(connect: (port: number) => ByteStream): NetworkAccess {
  return {
    port: (address) => ({ address, open: async () => connect(Number(/\d+$/.exec(address)?.[0])) }),
    get: () => Promise.reject(new WaveportError('unreachable', 'The simulator has no web page.')),
    search: async () => [],
  };
}
