import { invalidInput } from '../../core/errors';
import { listOf, oneOf, trueOrFalse, wholeNumber } from '../../core/input';
import type { SystemSettings } from '../../home/binding';
import { parseAddress } from '../../ports/address';
import type { OpenOptions } from '../../ports/port';
import { checkThing, PROTOCOLS, type ProtocolName, type Thing } from './things';

export const BAUD_RATES = [9600, 19_200, 38_400, 57_600, 115_200];

/** The names are openHAB's, where it has one. */
export interface Settings extends SystemSettings {
  protocol: ProtocolName;
  baudRate: number;
  /** Minutes between signs of life, and the longest pause between attempts to connect. */
  heartbeat: number;
  reconnect: number;
  /** The latter for GRAFIK Eye, in seconds. */
  retryPolling: number;
  /** Milliseconds between commands. */
  delay: number;
  /** Where the project is, if not on port 80 of the same host. */
  projectAddress?: string;
  /** LEAP's client certificate, its key, and the bridge's authority, as PEM. */
  cert?: string;
  key?: string;
  ca?: string;
  certValidate: boolean;
  /** Devices that are known from the start, as from a .things file. */
  things: Thing[];
}

export const isSerial = ({ address }: SystemSettings): boolean => address.startsWith('serial:');

function checkAddress(given: SystemSettings, protocol: ProtocolName): string {
  if (isSerial(given) && protocol !== 'leap') return given.address;
  const [scheme, port] = protocol === 'leap' ? (['tls', 8081] as const) : (['tcp', 23] as const);
  const bare = given.address.trim().replace(/\/$/, '');
  const full = bare.includes('://') ? bare : `${scheme}://${bare}`;
  return parseAddress(/:\d+$/.test(full) ? full : `${full}:${port}`, [scheme]).text;
}

/** Checked only when they are needed, because a connection from a .things file arrives without them. */
export function tlsOf({ cert, key, ca, certValidate }: Settings): OpenOptions['tls'] {
  const has = (text: unknown, what: string): boolean => new RegExp(`-----BEGIN [A-Z ]*${what}-----`).test(String(text));
  if (!has(cert, 'CERTIFICATE')) throw invalidInput('LEAP needs the certificate from pairing, as a PEM file.');
  if (!has(key, 'PRIVATE KEY')) throw invalidInput('LEAP needs the certificate’s private key, as a PEM file.');
  if (/ENCRYPTED/.test(String(key))) throw invalidInput('The key has a password. Save it without one first.');
  if (certValidate && !has(ca, 'CERTIFICATE'))
    throw invalidInput('To check the bridge, LEAP needs the bridge’s own certificate, as a PEM file.');
  // A bridge's certificate doesn't bear its address, so only its authority can be checked.
  return { cert, key, ca, verify: certValidate ? 'authority' : 'nothing' };
}

export function checkSettings(given: SystemSettings): Settings {
  const protocol = oneOf(given.protocol ?? (/^tls:/i.test(given.address) ? 'leap' : 'lip'), 'The protocol', PROTOCOLS);
  const certValidate = trueOrFalse(given.certValidate ?? true, 'certValidate');
  const address = checkAddress(given, protocol);
  // A line end would make the rest of it a command.
  if (/\p{Cc}/u.test(`${given.user}${given.password}`))
    throw invalidInput('The user and the password can’t hold a line end or another control character.');
  if (given.projectAddress && !/^https?:\/\/[^\s@]+$/.test(String(given.projectAddress)))
    throw invalidInput('The project’s address must start with http:// or https://, and hold no password.');
  return {
    ...given,
    address,
    protocol,
    certValidate,
    baudRate: oneOf(given.baudRate ?? 9600, 'The baud rate', BAUD_RATES) as number,
    heartbeat: wholeNumber(given.heartbeat ?? 5, 'The heartbeat, in minutes,', 1, 60),
    reconnect: wholeNumber(given.reconnect ?? 5, 'The pause before reconnecting, in minutes,', 1, 60),
    retryPolling: wholeNumber(given.retryPolling ?? 10, 'The pause before reconnecting, in seconds,', 1, 3600),
    delay: wholeNumber(given.delay ?? 0, 'The delay, in milliseconds,', 0, 250),
    things: listOf((given.things ?? []) as unknown[], 'things').map((thing) => checkThing(thing, protocol)),
  };
}
