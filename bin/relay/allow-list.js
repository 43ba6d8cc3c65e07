import { lookup } from 'node:dns/promises';
import { BlockList, isIP } from 'node:net';
import { badRequest, Refusal, unreachable } from './refusal.js';

/** A name whose last label is a number would be read by the resolver as an address, as `2130706433` is. */
const NAME = /^(?=.{1,253}$)([a-z0-9_][a-z0-9_-]*\.)*(?!(\d+|0x[\da-f]*)$)[a-z0-9_][a-z0-9_-]*$/;
const RULE = /^(?:\[(?<six>[\da-f:.]+)\]|(?<host>[^:/[\]]+))(?:\/(?<prefix>\d{1,3}))?:(?<port>\d{1,5})$/;

const familyOf = (address) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');
const isPort = (port) => Number.isInteger(port) && port >= 1 && port <= 65535;

export const hostAndPort = (host, port) => `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;

function subnets(...list) {
  const all = new BlockList();
  for (const [address, prefix] of list) all.addSubnet(address, prefix, familyOf(address));
  return (address) => all.check(address, familyOf(address));
}

const isLoopback = subnets(['127.0.0.0', 8], ['::1', 128]);

/** Whoever runs a name's DNS must not be able to point it at this computer, at the link's own services or at a group. */
const needsOwnRule = subnets(
  ['0.0.0.0', 8],
  ['127.0.0.0', 8],
  ['169.254.0.0', 16],
  ['224.0.0.0', 3],
  ['::', 127],
  ['fe80::', 10],
  ['ff00::', 8],
);

/** Reads one `--allow`. Throws an error whose message is fit to show. */
export function readRule(given) {
  const text = given.toLowerCase();
  const { six, host = six, prefix, port } = RULE.exec(text)?.groups ?? {};
  const bits = { 4: 32, 6: 128 }[isIP(host ?? '')];
  const named = host && !six && prefix === undefined && NAME.test(host);
  if (!isPort(Number(port)) || !(bits ? Number(prefix ?? bits) <= bits : named)) {
    throw new Error(`--allow takes HOST:PORT, such as hub.local:3333 or 192.168.1.0/24:4998, not "${given}".`);
  }
  if (!bits) return { text, port: Number(port), name: host };
  return { text, port: Number(port), has: subnets([host, Number(prefix ?? bits)]) };
}

const lookUpAll = async (name) => (await lookup(name, { all: true })).map(({ address }) => address);

/** What the relay may reach. */
export class AllowList {
  #rules;
  #lookUp;

  constructor(texts, lookUp = lookUpAll) {
    this.#rules = texts.map(readRule);
    this.#lookUp = lookUp;
  }

  /** Looks a name up once, and gives those of its addresses that are allowed, IPv4 first. Connect to these only. */
  async addresses(host, port) {
    const valid = typeof host === 'string' && (NAME.test(host) || (isIP(host) && !host.includes('%')));
    if (!valid || !isPort(port)) throw badRequest('a malformed host or port');
    const where = hostAndPort(host, port);
    const rules = this.#rules.filter((rule) => rule.port === port);
    const named = rules.some((rule) => rule.name === host);
    const refusal = new Refusal('not-allowed', `The relay may not reach ${where}.`, where);
    // Even a look-up tells a name server something, so none is made that can't succeed.
    if (!named && !rules.some((rule) => rule.has)) throw refusal;

    const found = isIP(host)
      ? [host]
      : await this.#lookUp(host).catch((error) => Promise.reject(unreachable(where, error)));
    const byName = (address) => named && (host === 'localhost' ? isLoopback(address) : !needsOwnRule(address));
    const allowed = found.filter((address) => byName(address) || rules.some((rule) => rule.has?.(address)));
    if (allowed.length > 0) return allowed.sort((a, b) => isIP(a) - isIP(b));
    if (!named) throw refusal;
    const message = `${host} stands for ${found[0]}, which the relay reaches only where that address itself is allowed.`;
    throw new Refusal('not-allowed', message, hostAndPort(found[0], port));
  }

  /** Options for `net.connect` and its kin that keep them from looking the name up again. */
  async socketOptions(host, port) {
    const all = (await this.addresses(host, port)).map((address) => ({ address, family: isIP(address) }));
    return {
      host,
      port,
      lookup: (_name, _options, done) => process.nextTick(done, null, all),
      autoSelectFamily: true,
      // The default of 250 ms gives up on a device whose Wi-Fi is dozing.
      autoSelectFamilyAttemptTimeout: 3000,
    };
  }
}
