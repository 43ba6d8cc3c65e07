import type { ByteStream } from './byte-stream';

export interface OpenOptions {
  /** Of a serial port. */
  baudRate?: number;
  /**
   * Of a `tls://` or `mqtts://` address, as PEM: the client's certificate and key, and the authority that the server must
   * show. `verify` loosens the check of the server, from its authority and its `name` to its `authority` or `nothing`.
   */
  tls?: { cert?: string; key?: string; ca?: string; verify?: 'name' | 'authority' | 'nothing' };
  /** Of a WebSocket. */
  protocols?: string[];
  /** Of a WebSocket: each write goes out as a text message. */
  text?: boolean;
  /** Ends the attempt to reach a network address. */
  signal?: AbortSignal;
}

/** A way to something that talks in bytes. Each has a lock of its own, so several can be open, each in one tab. */
export interface Port {
  /** Such as `serial:0658:0200` or `tcp://192.0.2.7:3333`. */
  address: string;
  /** Rejects with a code that names the cause, such as `port-busy`, `other-tab` or `unreachable`. */
  open(options?: OpenOptions): Promise<ByteStream>;
}

/** A serial port that the user has granted. It is the same object for as long as it stays plugged in. */
export interface GrantedPort extends Port {
  /** Equal for the same stick after a replug, as far as the browser can tell: its USB ids. */
  identity: string;
}
