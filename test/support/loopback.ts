/** Servers of a test's own on loopback, and the app's server with its relay. `closeAll` ends them. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import WebSocket from 'ws';
import { serve } from '../../bin/server.js';
import { systemClock } from '../../src/lib/core/clock';
import { secureRandom } from '../../src/lib/core/random';
import { networkAccess } from '../../src/lib/ports/network';

const closers: (() => unknown)[] = [];

export const atEnd = (close: () => unknown) => closers.push(close);

export async function closeAll() {
  for (const close of closers.splice(0).reverse()) await close();
}

/** Starts a TCP, TLS or HTTP server on a free port. `sockets` are all that it has accepted. */
export async function listening(server) {
  const sockets: Socket[] = [];
  // A test cuts connections off on purpose.
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  atEnd(close);
  const { port } = server.address();
  return { server, sockets, close, port, where: `127.0.0.1:${port}` };
}

export const tcpServer = (onSocket?: (socket: Socket) => void) => listening(createServer(onSocket));

/** The app's way to the network, as a worker that was loaded from `root` has it. */
export const accessFrom = (root: string) =>
  networkAccess({
    root,
    clock: systemClock,
    random: secureRandom,
    fetch: (url) => fetch(url),
    openSocket: (url, protocols) => new WebSocket(url, protocols, { origin: new URL(root).origin }),
  });

/** The server of an empty build. `options` are those of `serve`. */
export async function relayTo(allow: string[], options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'waveport-relay-'));
  writeFileSync(join(folder, 'manifest.webmanifest'), '{ "scope": "/" }');
  const site = await serve(folder, 0, { allow, ...options });
  rmSync(folder, { recursive: true });
  atEnd(site.close);
  const url = site.url.replace('localhost', '127.0.0.1');
  return { ...accessFrom(url), url, sitePort: Number(new URL(url).port), close: site.close };
}

/** The same in a process of its own, since Node reads the authorities that it trusts beside the usual ones as it starts. */
export async function relayTrusting(authority: string, allow: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'waveport-relay-'));
  atEnd(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'manifest.webmanifest'), '{ "scope": "/" }');
  writeFileSync(join(folder, 'authority.pem'), authority);
  const script = `import { serve } from '${new URL('../../bin/server.js', import.meta.url)}';
    console.log((await serve('.', 0, ${JSON.stringify({ allow })})).url);`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], {
    cwd: folder,
    env: { ...process.env, NODE_EXTRA_CA_CERTS: join(folder, 'authority.pem') },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  atEnd(() => child.kill());
  return accessFrom(
    String(await once(child.stdout, 'data'))
      .trim()
      .replace('localhost', '127.0.0.1'),
  );
}

/** Resolves with the next `length` bytes of a `ByteStream`. */
export function received(stream, length: number) {
  const parts = [];
  let size = 0;
  return new Promise<Buffer>((resolve, reject) => {
    stream.events.on('lost', reject);
    const stop = stream.events.on('data', (bytes) => {
      parts.push(bytes);
      size += bytes.length;
      if (size < length) return;
      stop();
      resolve(Buffer.concat(parts));
    });
  });
}

export const lost = (stream) => new Promise<Error>((resolve) => stream.events.on('lost', resolve));

/** Matches an error of ours. */
export const failure = (name: string, text: string) => (error) => error.name === name && error.message.includes(text);
