import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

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

function headersFor(file) {
  const type = extname(file);
  return {
    'Content-Type': TYPES[type] ?? 'application/octet-stream',
    'Cache-Control': file.includes('/immutable/') ? 'public, max-age=31536000, immutable' : 'no-cache',
    'X-Content-Type-Options': 'nosniff',
    // The page carries its own policy. These are the parts that only a header can set: framing, and a worker's policy.
    'Content-Security-Policy': type === '.js' ? "default-src 'self'" : "frame-ancestors 'none'",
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
 */
export async function serve(folder, port) {
  const base = JSON.parse(readFileSync(join(folder, 'manifest.webmanifest'), 'utf8')).scope;
  const files = new Map(listFiles(folder).map((file) => [base + file, file])).set(base, 'index.html');

  const server = createServer(async (request, response) => {
    const refuse = (status, text, headers) =>
      response.writeHead(status, { 'Content-Type': TYPES['.txt'], ...headers }).end(`${text}\n`);
    if (!['GET', 'HEAD'].includes(request.method)) return refuse(405, 'Method not allowed', { Allow: 'GET, HEAD' });
    const path = pathOf(request.url);
    if (path === undefined) return refuse(400, 'The address is malformed');
    const file = files.get(path);
    if (!file && (path === '/' || `${path}/` === base)) return refuse(302, `See ${base}`, { Location: base });
    const content = file && (await readFile(join(folder, file)).catch(() => undefined));
    if (!content) return refuse(404, 'Not found');
    response.writeHead(200, { ...headersFor(file), 'Content-Length': content.length }).end(content);
  });

  await new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, resolve));
  return {
    url: `http://localhost:${server.address().port}${base}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
