/** A TCP or TLS connection. */
import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import { hostAndPort } from './allow-list.js';
import { badRequest, Refusal, timedOut, unreachable } from './refusal.js';

/** The system probes a connection that has been idle this long, and so notices a device that lost its power. */
const KEEP_ALIVE_MS = 5000;
/** How long the last bytes get to leave once the app has closed. */
const LINGER_MS = 1000;

function secureContext({ cert, key, ca }) {
  if (Boolean(cert) !== Boolean(key)) {
    throw new Refusal('invalid-input', 'A client certificate and its key are needed together.');
  }
  // Node takes any text as an authority, and would then trust nobody without saying why.
  if (ca && !String(ca).includes('-----BEGIN ')) {
    throw new Refusal('invalid-input', "The authority's certificate is not in PEM format.");
  }
  try {
    return tls.createSecureContext({ cert: cert || undefined, key: key || undefined, ca: ca || undefined });
  } catch {
    throw new Refusal('invalid-input', "The client certificate and its key are not PEM, or don't belong together.");
  }
}

function connectTls(options, { verify = 'name', ...pem }) {
  if (!['name', 'authority', 'nothing'].includes(verify)) throw badRequest('an unknown check of a certificate');
  return tls.connect({
    ...options,
    secureContext: secureContext(pem),
    servername: net.isIP(options.host) ? undefined : options.host,
    rejectUnauthorized: verify !== 'nothing',
    ...(verify === 'authority' && { checkServerIdentity: () => undefined }),
  });
}

/** After a plain close the system goes on trying for minutes, and a command would arrive long after it was given up. */
function drop(socket) {
  if (socket.destroyed || socket.encrypted || !socket.writableFinished) socket.destroy();
  else socket.resetAndDestroy();
}

export async function relayStream(request, channel, { allowList, limits }) {
  const options = await allowList.socketOptions(request.host, request.port);
  channel.signal.throwIfAborted();
  const socket = request.tls ? connectTls(options, request.tls) : net.connect(options);
  // The loop below reports errors. One that comes after it concerns nobody.
  socket.on('error', () => {});
  channel.signal.addEventListener('abort', () => {
    if (socket.connecting) return socket.destroy();
    socket.end();
    setTimeout(() => drop(socket), LINGER_MS).unref();
  });
  const patience = setTimeout(() => socket.destroy(timedOut()), limits.connectMs);
  try {
    await once(socket, request.tls ? 'secureConnect' : 'connect', { signal: channel.signal });
    clearTimeout(patience);
    // Nagle's algorithm would hold a frame back behind the one-byte ACK before it.
    socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
    channel.forwardTo(socket);
    channel.tell({ open: {} });
    for await (const bytes of socket.iterator({ destroyOnReturn: false })) await channel.send(bytes);
  } catch (error) {
    throw unreachable(hostAndPort(request.host, request.port), error);
  } finally {
    clearTimeout(patience);
  }
}
