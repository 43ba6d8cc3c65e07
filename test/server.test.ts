import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { serve } from '../bin/server.js';

describe('the waveport command', () => {
  let folder, site;
  const program = () => join(folder, 'bin/waveport.js');
  const run = (args, env = {}) =>
    spawnSync(process.execPath, [program(), ...args], { env: { ...process.env, ...env }, encoding: 'utf8' });
  /** `fetch` would tidy the path before sending it. */
  const ask = async (path) => (await once(get({ port: new URL(site.url).port, path }), 'response'))[0].resume();

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'waveport-server-'));
    cpSync('bin', join(folder, 'bin'), { recursive: true });
    mkdirSync(join(folder, 'build'));
    const files = {
      'package.json': '{ "type": "module", "version": "1.2.3" }',
      'private.txt': 'beside the build',
      'build/index.html': '<title>Waveport</title>',
      'build/driver.worker-1.js': 'export {};',
      'build/a b.js': 'export {};',
      'build/manifest.webmanifest': '{ "scope": "/zwave/" }',
    };
    for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
    symlinkSync(folder, join(folder, 'build/link'), 'junction');
    cpSync('node_modules/ws', join(folder, 'node_modules/ws'), { recursive: true, dereference: true });
    site = await serve(join(folder, 'build'), 0);
  });

  afterAll(async () => {
    await site.close();
    rmSync(folder, { recursive: true });
  });

  it('serves the build under its base path, on the port that --port names before PORT', async () => {
    const child = spawn(process.execPath, [program(), '--port', '0'], { env: { ...process.env, PORT: 'none' } });
    try {
      const [url] = String(await once(child.stdout, 'data')).match(/http:\S+/);
      const response = await fetch(new URL('/', url));
      expect([response.url, await response.text()]).toEqual([url, '<title>Waveport</title>']);
      expect((await fetch(`${url}a%20b.js?x`)).headers.get('content-type')).toContain('text/javascript');
      expect((await fetch(url, { method: 'POST' })).status).toBe(405);
    } finally {
      child.kill();
    }
  });

  it('turns the relay on for --allow, and lets only the driver open WebSockets', async () => {
    const env = { ...process.env, npm_lifecycle_event: 'start' };
    const child = spawn(process.execPath, [program(), '--port', '0', '--allow', '127.0.0.1:3333'], { env });
    try {
      const [url] = String(await once(child.stdout, 'data')).match(/http:\S+/);
      const command = `npm start -- --port ${new URL(url).port}`;
      const token = expect.stringMatching(/^[\da-f]{64}$/);
      expect(await (await fetch(`${url}relay`)).json()).toEqual({ command, allow: ['127.0.0.1:3333'], token });
      const policy = async (file) => (await fetch(url + file)).headers.get('content-security-policy');
      expect(await policy('driver.worker-1.js')).toContain("connect-src 'self' ws: wss:");
      expect(await policy('a%20b.js')).toBe("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'");
    } finally {
      child.kill();
    }
  });

  it.each(['../private.txt', '%2e%2e/private.txt', '..%2fprivate.txt', '..\\private.txt', 'link/private.txt', '%00'])(
    'has no file at %s',
    async (path) => expect((await ask(`/zwave/${path}`)).statusCode).toBe(404),
  );

  it('refuses a malformed address and carries on', async () => {
    expect((await ask('/zwave/%E0%A4%A')).statusCode).toBe(400);
    expect((await ask('/zwave/')).statusCode).toBe(200);
  });

  it('names the cause when it cannot start', () => {
    const failure = (status, text) => ({ status, stderr: expect.stringContaining(text) });
    expect(run([], { PORT: new URL(site.url).port })).toMatchObject(failure(1, 'is in use'));
    expect(run([], { PORT: 'eighty' })).toMatchObject(failure(2, 'PORT must be a number'));
    expect(run(['--port=65536'])).toMatchObject(failure(2, '--port must be a number'));
    expect(run(['--allow', 'hub'])).toMatchObject(failure(2, '--allow takes HOST:PORT'));
    expect(run(['--prot'])).toMatchObject(failure(2, '--prot'));
  });

  it('prints its usage and its version', () => {
    expect(run(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--port') });
    expect(run(['--version']).stdout).toBe('1.2.3\n');
  });
});
