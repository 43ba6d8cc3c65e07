import { invalidInput } from '../core/errors';

const DEFAULT_PORTS = { ws: 80, wss: 443, tcp: 0, tls: 0, mqtt: 1883, mqtts: 8883, esphome: 6053 };

export type Scheme = keyof typeof DEFAULT_PORTS;

export interface NetworkAddress {
  scheme: Scheme;
  /** In lower case. An IPv6 address has no brackets. */
  host: string;
  port: number;
  /** The address as it may be shown and stored: without a key or a query. */
  text: string;
  /** What follows a `?`, which may be a secret. */
  query: string;
}

const SCHEMES = Object.keys(DEFAULT_PORTS) as Scheme[];
const PARTS =
  /^(?<host>\[[\da-f:.]+\]|[\w-]+(?:\.[\w-]+)*)(?::(?<port>\d{1,5}))?(?<path>\/[^?#\s]*)?(?:\?(?<query>[^#\s]*))?$/i;

export const hostAndPort = ({ host, port }: { host: string; port: number }): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

/** No error repeats the address, which may hold a key or a password. */
export function parseAddress(given: unknown, schemes: Scheme[] = SCHEMES): NetworkAddress {
  const [, start = '', rest = ''] = /^(\w+):\/\/(.*)$/s.exec(typeof given === 'string' ? given.trim() : '') ?? [];
  const scheme = schemes.find((each) => each === start.toLowerCase());
  if (!scheme) {
    const starts = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(schemes.map((each) => `${each}://`));
    throw invalidInput(`The address must start with ${starts}.`);
  }
  if (/^[^/?]*@/.test(rest)) throw invalidInput('Leave the user and the password out of the address.');
  const { host, port: digits, path = '', query = '' } = PARTS.exec(rest)?.groups ?? {};
  const port = Number(digits ?? DEFAULT_PORTS[scheme]);
  const example = `${scheme}://192.168.1.20:${DEFAULT_PORTS[scheme] || 3333}`;
  if (!host) throw invalidInput(`The address needs a host and a port, as in ${example}.`);
  if (port < 1 || port > 65535) throw invalidInput(`The address needs a port from 1 to 65535, as in ${example}.`);

  const isWebSocket = scheme === 'ws' || scheme === 'wss';
  if (!isWebSocket && (path.length > 1 || (query && scheme !== 'esphome'))) {
    throw invalidInput(`Nothing may follow the port of a ${scheme}:// address.`);
  }
  const place = { host: host.toLowerCase().replace(/^\[|\]$/g, ''), port };
  return { scheme, ...place, text: `${scheme}://${hostAndPort(place)}${path === '/' ? '' : path}`, query };
}

/** A host as people type it, with or without `tcp://` and the port, as a whole address. */
export function tcpAddress(given: string, usualPort: number): string {
  const withScheme = given.includes('://') ? given : `tcp://${given}`;
  return parseAddress(/:\d+\/?$/.test(withScheme) ? withScheme : `${withScheme}:${usualPort}`, ['tcp']).text;
}
