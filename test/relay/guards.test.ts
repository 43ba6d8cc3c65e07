import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { afterEach, describe, expect, it } from 'vitest';
import WebSocket from 'ws';
import { commandFor, readOptions } from '../../bin/options.js';
import { AllowList } from '../../bin/relay/allow-list.js';
import { accessFrom, closeAll, failure, listening, received, relayTo, tcpServer } from '../support/loopback';

afterEach(closeAll);

describe('--allow', () => {
  it('takes names, addresses and subnets, each once', () => {
    const given = ['Hub.test:3333', 'hub.test:3333', '192.0.2.0/24:4998', '[2001:db8::]/32:1', '[::1]:80'];
    const { allow } = readOptions(
      given.map((rule) => `--allow=${rule}`),
      {},
    );
    expect(allow).toEqual(given.slice(1));
  });

  it.each([
    'hub',
    'hub:0',
    'hub:65536',
    'hub/24:1',
    '192.0.2.0/33:1',
    'tcp://hub:1',
    '*:1',
    '::1:1',
    '127.1:1',
    '0x7f:1',
    '',
  ])('refuses "%s"', (rule) => expect(() => readOptions([`--allow=${rule}`], {})).toThrow('--allow takes HOST:PORT'));

  it('is added to the command that the user started with', () => {
    expect([commandFor(8232, false), commandFor(9000, true)]).toEqual(['npx waveport', 'npm start -- --port 9000']);
  });
});

describe('the allow list, which opens no socket here', () => {
  const decide = (rule, host, found = []) =>
    new AllowList([rule], async () => found).addresses(host, 1).catch((error) => error.code);

  it.each([
    ['192.0.2.0/25:1', '192.0.2.127', [], ['192.0.2.127']],
    ['192.0.2.0/25:1', '192.0.2.128', [], 'not-allowed'],
    ['192.0.2.7:2', '192.0.2.7', [], 'not-allowed'],
    ['192.0.2.0/24:1', 'hub.test', ['198.51.100.1', '192.0.2.7'], ['192.0.2.7']],
    ['192.0.2.0/24:1', 'hub.test', ['198.51.100.1'], 'not-allowed'],
    ['hub.test:1', 'hub.test', ['2001:db8::1', 'fe80::1', '192.0.2.7'], ['192.0.2.7', '2001:db8::1']],
    [
      'hub.test:1',
      'hub.test',
      ['127.0.0.1', '::1', '::ffff:127.0.0.1', '0.0.0.0', '::', '169.254.1.70'],
      'not-allowed',
    ],
    ['hub.test:1', '192.0.2.7', ['192.0.2.7'], 'not-allowed'],
    ['localhost:1', 'localhost', ['::1', '127.0.0.1', '192.0.2.7'], ['127.0.0.1', '::1']],
    ['127.0.0.0/8:1', '2130706433', ['127.0.0.1'], 'invalid-input'],
    ['127.0.0.0/8:1', 'a;b', ['127.0.0.1'], 'invalid-input'],
  ])('with %s, for %s that stands for %j', async (rule, host, found, expected) => {
    expect(await decide(rule, host, found)).toEqual(expected);
  });
});

describe('the relay', () => {
  it('reaches nothing that is not allowed, and gives the command that allows it', async () => {
    const [allowed, other] = [await tcpServer(), await tcpServer()];
    const relay = await relayTo([allowed.where]);
    const command = `npx waveport --port ${relay.sitePort} --allow ${allowed.where} --allow ${other.where}`;
    for (const attempt of [
      () => relay.port(`tcp://${other.where}`).open(),
      () => relay.port(`tls://${other.where}`).open(),
      () => relay.port(`esphome://${other.where}`).open(),
      () => relay.get(`http://${other.where}/`),
      () => relay.search({ host: '127.0.0.1', port: other.port, send: Uint8Array.of(1), ms: 1 }),
    ]) {
      await expect(attempt()).rejects.toSatisfy(failure('not-allowed', command));
    }
    expect(other.sockets).toEqual([]);
  });

  it('is off without --allow, and absent on a static host', async () => {
    const target = await tcpServer();
    const relay = await relayTo([]);
    await expect(relay.port(`tcp://${target.where}`).open()).rejects.toSatisfy(
      failure('no-relay', `npx waveport --port ${relay.sitePort} --allow ${target.where}`),
    );
    const [error] = await once(new WebSocket(`${relay.url}relay?token=`, { origin: relay.url.slice(0, -1) }), 'error');
    expect(error.message).toContain('403');

    const host = await listening(createServer((_, response) => response.end('<title>A page</title>')));
    await expect(accessFrom(`http://${host.where}/`).port('tcp://[::1]:3333').open()).rejects.toSatisfy(
      failure('no-relay', '--allow "[::1]:3333"'),
    );
    expect(target.sockets).toEqual([]);
  });

  it('looks a name up once, and not at all where it cannot be allowed', async () => {
    const target = await tcpServer((socket) => socket.write('!'));
    const asked = [];
    const lookUp = async (name) => (asked.push(name), ['127.0.0.1']);
    const relay = await relayTo([target.where], { lookUp });
    await received(await relay.port(`tcp://hub.test:${target.port}`).open(), 1);
    await expect(relay.port(`tcp://other.test:${relay.sitePort}`).open()).rejects.toThrow('may not reach');
    expect(asked).toEqual(['hub.test']);

    const byName = await relayTo([`hub.test:${target.port}`], { lookUp });
    await expect(byName.port(`tcp://hub.test:${target.port}`).open()).rejects.toSatisfy(
      failure('not-allowed', `--allow ${target.where}`),
    );
    expect(target.sockets).toHaveLength(1);
  });

  it('gives its token only to its own origin', async () => {
    const { url, sitePort } = await relayTo([(await tcpServer()).where]);
    const ask = async (headers) => (await once(get(`${url}relay`, { headers }), 'response'))[0].resume();
    const own = await ask({ 'Sec-Fetch-Site': 'same-origin' });
    expect([own.statusCode, own.headers['access-control-allow-origin']]).toEqual([200, undefined]);
    for (const headers of [
      { Host: `other.test:${sitePort}` },
      { Origin: 'http://other.test' },
      { 'Sec-Fetch-Site': 'same-site' },
    ]) {
      expect((await ask(headers)).statusCode).toBe(403);
    }
  });

  async function rawRelay(options?) {
    const target = await tcpServer((socket) => socket.pause());
    const relay = await relayTo([target.where], options);
    const { token } = await (await fetch(`${relay.url}relay`)).json();
    const connect = (change = {}) => {
      const { given, ...rest } = { given: token, origin: relay.url.slice(0, -1), ...change };
      return new WebSocket(`${relay.url}relay?token=${given}`, rest);
    };
    return { relay, target, token, connect };
  }

  it('takes a WebSocket only with its own host, its own origin and the token', async () => {
    const { relay, token, connect } = await rawRelay();
    await once(connect(), 'open');
    const rebound = `other.test:${relay.sitePort}`;
    for (const change of [
      { given: '' },
      { given: token.replace(/./, 'x') },
      { given: token.replace(/./, 'é') },
      { origin: undefined },
      { origin: 'null' },
      { origin: 'http://127.0.0.1:1' },
      { origin: `http://${rebound}`, headers: { Host: rebound } },
    ]) {
      expect((await once(connect(change), 'error'))[0].message).toContain('403');
    }
  });

  it('answers a malformed or missing request with an error, and carries on', async () => {
    const { relay, target, connect } = await rawRelay({ limits: { requestMs: 1000 } });
    const stream = JSON.stringify({ kind: 'stream', host: '127.0.0.1', port: String(target.port) });
    for (const message of [
      '{',
      'null',
      '{"kind":"constructor"}',
      '{"kind":"get","url":"file:///"}',
      stream,
      Buffer.of(1),
      undefined,
    ]) {
      const socket = connect();
      await once(socket, 'open');
      if (message) socket.send(message);
      expect(JSON.parse((await once(socket, 'message'))[0]).error.code).toBe('invalid-input');
    }
    const socket = connect();
    await once(socket, 'open');
    socket.send(Buffer.alloc(65 * 1024));
    expect((await once(socket, 'close'))[0]).toBe(1009);
    await relay.port(`tcp://${target.where}`).open();
  });

  it('cuts off a client that writes beyond its credit', async () => {
    const { target, connect } = await rawRelay();
    const socket = connect();
    await once(socket, 'open');
    socket.send(JSON.stringify({ kind: 'stream', host: '127.0.0.1', port: target.port }));
    await once(socket, 'message');
    let error;
    socket.on('message', (text) => (error ??= JSON.parse(text).error));
    for (let sent = 0; sent < 1000 && !error; sent++) {
      await new Promise((done) => socket.send(Buffer.alloc(64 * 1024), () => setImmediate(done)));
    }
    expect(error.message).toContain('more writes than it may hold');
  });

  it('stops reading from a server while the client takes nothing', async () => {
    const { target, connect } = await rawRelay();
    const socket = connect();
    await once(socket, 'open');
    const accepted = once(target.server, 'connection');
    socket.send(JSON.stringify({ kind: 'stream', host: '127.0.0.1', port: target.port }));
    (await accepted)[0].write(Buffer.alloc(4 * 2 ** 20));
    let size = 0;
    socket.on('message', (data, binary) => (size += binary ? data.length : 0));
    while (size < 256 * 1024) await once(socket, 'message');
    // A relay that read on would have sent more by the time that these have come back.
    for (let turn = 0; turn < 20; turn++) await Promise.all([once(socket, 'pong'), socket.ping()]);
    const held = size;
    expect(held).toBeLessThan(512 * 1024);
    socket.send(JSON.stringify({ taken: held }));
    await once(socket, 'message');
    expect(size).toBeGreaterThan(held);
  });

  it('bounds its connections, and frees the place of one that closes', async () => {
    const target = await tcpServer((socket) => socket.resume());
    const relay = await relayTo([target.where], { limits: { connections: 2 } });
    const open = () => relay.port(`tcp://${target.where}`).open();
    const [first] = [await open(), await open()];
    await expect(open()).rejects.toSatisfy(failure('busy', '2 connections'));
    await first.close();
    await once(target.sockets[0], 'close');
    await open();
  });
});
