import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { commandFor } from './options.js';
import { isFromApp } from './relay/own-origin.js';

const LOOPBACK = '127.0.0.1';

const TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
};

/** The paths of a folder's plain files, with forward slashes. Links are left out. */
export function listFiles(folder, prefix = '') {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return listFiles(join(folder, entry.name), `${prefix}${entry.name}/`);
    return entry.isFile() ? [prefix + entry.name] : [];
  });
}

/**
 * The page carries its own policy. These are the parts that only a header can set: framing, and a worker's policy.
 * Only the driver's worker may open WebSockets. Rules run in an interpreter that is WebAssembly.
 */
function policyFor(file) {
  if (extname(file) !== '.js') return "frame-ancestors 'none'";
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  return /(^|\/)driver\.worker[^/]*$/.test(file) ? `${policy}; connect-src 'self' ws: wss:` : policy;
}

function headersFor(file) {
  const type = extname(file);
  return {
    'Content-Type': TYPES[type] ?? 'application/octet-stream',
    'Cache-Control': file.includes('/immutable/') ? 'public, max-age=31536000, immutable' : 'no-cache',
    'X-Content-Type-Options': 'nosniff',
    'Content-Security-Policy': policyFor(file),
  };
}

function pathOf(url) {
  try {
    return decodeURIComponent(url.split('?')[0]);
  } catch {
    return undefined;
  }
}

/**
 * Serves a build on loopback, under the path that it was built for. Port 0 takes any free port.
 * A request only ever picks from the list of the build's files, so no path can lead out of the folder.
 * The relay is on where `allow` names an address.
 */
export async function serve(folder, port, { allow = [], fromCheckout = false, ...relayOptions } = {}) {
  const base = JSON.parse(readFileSync(join(folder, 'manifest.webmanifest'), 'utf8')).scope;
  const files = new Map(listFiles(folder).map((file) => [base + file, file])).set(base, 'index.html');
  const relay = allow.length > 0 ? new (await import('./relay/relay.js')).Relay(allow, relayOptions) : undefined;
  const relayPath = `${base}relay`;

  /** With the relay off too, so that the app can give the command that turns it on. */
  function describeRelay(response) {
    const command = commandFor(server.address().port, fromCheckout);
    response
      .writeHead(200, { ...headersFor('relay.json'), 'Cache-Control': 'no-store' })
      .end(JSON.stringify({ command, allow, token: relay?.token }));
  }

  const server = createServer(async (request, response) => {
    const refuse = (status, text, headers) =>
      response.writeHead(status, { 'Content-Type': TYPES['.txt'], ...headers }).end(`${text}\n`);
    if (!['GET', 'HEAD'].includes(request.method)) return refuse(405, 'Method not allowed', { Allow: 'GET, HEAD' });
    const path = pathOf(request.url);
    if (path === undefined) return refuse(400, 'The address is malformed');
    if (path === relayPath) return isFromApp(request) ? describeRelay(response) : refuse(403, 'Forbidden');
    const file = files.get(path);
    if (!file && (path === '/' || `${path}/` === base)) return refuse(302, `See ${base}`, { Location: base });
    const content = file && (await readFile(join(folder, file)).catch(() => undefined));
    if (!content) return refuse(404, 'Not found');
    response.writeHead(200, { ...headersFor(file), 'Content-Length': content.length }).end(content);
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (pathOf(request.url) === relayPath && relay?.accept(request, socket, head)) return;
    socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
  });

  await new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, resolve));
  return {
    url: `http://localhost:${server.address().port}${base}`,
    close() {
      relay?.close();
      return new Promise((resolve) => server.close(resolve).closeAllConnections());
    },
  };
}
