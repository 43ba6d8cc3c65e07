import type { Port } from './port';

export interface GetOptions {
  /** For a Basic login. They don't follow a redirect to another server. */
  user?: string;
  password?: string;
  /** Of the body once unpacked: 16 MiB unless given, and 64 MiB at most. */
  maxBytes?: number;
  /** From the last result. The server then sends the body only where it has changed. */
  etag?: string;
  lastModified?: string;
  signal?: AbortSignal;
}

export interface GetResult {
  /** Missing where it has not changed. */
  body?: Uint8Array;
  contentType?: string;
  etag?: string;
  lastModified?: string;
}

export interface SearchAnswer {
  host: string;
  port: number;
  bytes: Uint8Array;
}

export interface SearchOptions {
  /** IPv4: a multicast group, a broadcast address or one host. */
  host: string;
  port: number;
  /** One datagram, of up to 1,400 bytes. */
  send?: Uint8Array;
  /** Listens on `port` itself, in the group if `host` is one: for beacons, and for answers that go to the group. */
  listen?: boolean;
  /** How long to collect answers, up to 30 s. */
  ms: number;
  onAnswer?(answer: SearchAnswer): void;
  signal?: AbortSignal;
}

/** Where the relay is needed and is off or refuses, these reject with `no-relay` or `not-allowed`, and end in the command. */
export interface NetworkAccess {
  /** For `ws://`, `wss://`, `tcp://`, `tls://`, `mqtt://`, `mqtts://` and `esphome://`. Throws `invalid-input`. */
  port(address: string): Port;
  /** For `http://`, `https://` and `webcal://`. Rejects with `login-refused` for 401 and 403. */
  get(url: string, options?: GetOptions): Promise<GetResult>;
  /** Gives each distinct answer once, up to 256. */
  search(options: SearchOptions): Promise<SearchAnswer[]>;
}
