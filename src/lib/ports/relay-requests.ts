/** What the relay does for the app: a connection, an HTTP GET, and a search over UDP. */
import { concatBytes } from '@noble/hashes/utils.js';
import { invalidInput, WaveportError } from '../core/errors';
import { hostAndPort, type NetworkAddress } from './address';
import type { GetOptions, GetResult, SearchAnswer, SearchOptions } from './network-access';
import type { OpenOptions } from './port';
import { hungUp, RelayChannel, type ChannelListener, type RelayHost } from './relay-channel';
import type { Dial } from './wire';

const DEFAULT_MAX_BYTES = 16 * 2 ** 20;

export function dialRelay(relay: RelayHost, address: NetworkAddress, tls?: OpenOptions['tls']): Dial {
  const where = hostAndPort(address);
  const request = { kind: 'stream', host: address.host, port: address.port, tls };
  return async (receiver, signal) => {
    const listener: ChannelListener = {
      data: (bytes) => receiver.data(bytes),
      ended: (error) => receiver.lost(error ?? hungUp(where)),
    };
    return (await RelayChannel.open(relay, where, request, listener, signal)).channel;
  };
}

/** Runs a request that ends by itself, and gives the details with which the relay took it. */
async function runToEnd<Details>(
  relay: RelayHost,
  where: string,
  request: object,
  listener: Omit<ChannelListener, 'ended'>,
  signal?: AbortSignal,
): Promise<Details> {
  let ended: (error?: Error) => void = () => {};
  const end = new Promise<Error | undefined>((resolve) => (ended = resolve));
  const { channel, details } = await RelayChannel.open<Details>(relay, where, request, { ...listener, ended }, signal);
  const cancel = (): void => ended(signal?.reason);
  signal?.addEventListener('abort', cancel);
  const error = await end;
  signal?.removeEventListener('abort', cancel);
  await channel.close();
  if (error) throw error;
  return details;
}

function webAddress(text: string): URL {
  try {
    const url = new URL(text.trim().replace(/^webcals?:/i, 'https:'));
    // The host goes into a command for the user to paste, so it may hold nothing that a shell reads.
    if (/^https?:$/.test(url.protocol) && /^([\w.-]+|\[.+\])$/.test(url.hostname)) return url;
  } catch {
    // The error below says what is expected.
  }
  throw invalidInput('The address must be a web address that starts with http:// or https://.');
}

export async function get(relay: RelayHost, address: string, options: GetOptions = {}): Promise<GetResult> {
  const url = webAddress(address);
  if (url.username || url.password) throw invalidInput('Leave the user and the password out of the address.');
  // Errors name no more than this, because a calendar's path is often its secret.
  const where = `${url.hostname}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`;
  const { user, password, etag, lastModified, maxBytes = DEFAULT_MAX_BYTES, signal } = options;
  const request = { kind: 'get', url: url.href, user, password, etag, lastModified, maxBytes };
  const parts: Uint8Array[] = [];
  type Head = Omit<GetResult, 'body'> & { status: number };
  const { status, ...head } = await runToEnd<Head>(relay, where, request, { data: (part) => parts.push(part) }, signal);

  if (status === 200) return { ...head, body: concatBytes(...parts) };
  if (status === 304 && (etag || lastModified)) return { etag, lastModified, ...head };
  if (status === 401 || status === 403) {
    throw new WaveportError('login-refused', `${where} ${user ? 'refused the user and password' : 'wants a login'}.`);
  }
  const what = status === 404 || status === 410 ? 'has nothing at that address' : 'answered with an error';
  throw new WaveportError('unreachable', `${where} ${what} (HTTP ${status}).`);
}

export async function search(relay: RelayHost, options: SearchOptions): Promise<SearchAnswer[]> {
  const { host, port, listen, ms, onAnswer, signal } = options;
  const send = options.send && btoa(String.fromCharCode(...options.send));
  const answers: SearchAnswer[] = [];
  const answer: ChannelListener['answer'] = (found) => {
    const decoded = { ...found, bytes: Uint8Array.from(atob(found.bytes), (letter) => letter.charCodeAt(0)) };
    answers.push(decoded);
    onAnswer?.(decoded);
  };
  await runToEnd(relay, hostAndPort(options), { kind: 'search', host, port, send, listen, ms }, { answer }, signal);
  return answers;
}
