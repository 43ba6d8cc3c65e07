import { SECOND, sleep, waitFor, type Clock } from '../core/clock';
import { WaveportError } from '../core/errors';
import type { NetworkAddress } from './address';
import type { OpenOptions } from './port';
import type { Dial } from './wire';

export interface Sockets {
  /** The app's own address, ending in a slash. */
  root: string;
  clock: Clock;
  openSocket(url: string, protocols?: string[]): WebSocket;
}

/** Long enough to answer the browser's question about the local network. */
const OPEN_MS = 30 * SECOND;
const MOST_BUFFERED = 2 ** 20;
const DRAIN_POLL_MS = 20;
const MIXED_CONTENT =
  'From an https:// page, ws:// works only in Chrome or Edge, and only with a .local name or a local IP address. Otherwise use wss://, or open Waveport with npx waveport.';

/** Says whether the socket opened. A browser never tells why it didn't. */
export async function opened(clock: Clock, socket: WebSocket, signal?: AbortSignal): Promise<boolean> {
  socket.binaryType = 'arraybuffer';
  // Each error is followed by `close`.
  socket.addEventListener('error', () => {});
  let open = false;
  try {
    const listen = (deliver: (open: boolean) => void): (() => void) => {
      socket.onopen = () => deliver(true);
      socket.addEventListener('close', () => deliver(false));
      return () => (socket.onopen = null);
    };
    open = (await waitFor(clock, OPEN_MS, listen, signal)) ?? false;
    return open;
  } finally {
    if (!open) socket.close();
  }
}

/** Each message is one `data` event, and each write is one message. */
export function dialWebSocket(sockets: Sockets, address: NetworkAddress, { protocols, text }: OpenOptions): Dial {
  const unreachable = (why: string): WaveportError => new WaveportError('unreachable', `${address.text} ${why}`);

  function create(): WebSocket {
    try {
      return sockets.openSocket(address.query ? `${address.text}?${address.query}` : address.text, protocols);
    } catch {
      throw unreachable(`is refused by the browser. ${MIXED_CONTENT}`);
    }
  }

  return async (receiver, signal) => {
    const socket = create();
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) =>
      receiver.data(typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data));
    if (!(await opened(sockets.clock, socket, signal))) {
      const mixed = sockets.root.startsWith('https:') ? ` ${MIXED_CONTENT}` : '';
      const more = address.scheme === 'wss' ? ' The browser must also trust its certificate.' : mixed;
      throw unreachable(
        `can't be reached. Check that its server is running, and that the browser lets this site reach the local network: see the site's settings, beside the address bar.${more}`,
      );
    }
    const gone = unreachable('closed the connection.');
    socket.onclose = () => receiver.lost(gone);
    return {
      async write(bytes) {
        if (socket.readyState !== socket.OPEN) throw gone;
        socket.send(text ? new TextDecoder().decode(bytes) : (bytes as Uint8Array<ArrayBuffer>));
        while (socket.bufferedAmount > MOST_BUFFERED && socket.readyState === socket.OPEN) {
          await sleep(sockets.clock, DRAIN_POLL_MS);
        }
      },
      close: async () => socket.close(),
    };
  };
}
