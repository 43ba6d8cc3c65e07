import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer as httpServer } from 'node:http';
import { createServer as tlsServer } from 'node:tls';
import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { closeAll, failure, listening, lost, received, relayTo, tcpServer } from '../support/loopback';
import { makeCertificates } from './certificates';

afterEach(closeAll);

async function openTo(onSocket, scheme = 'tcp') {
  const target = await tcpServer(onSocket);
  const relay = await relayTo([target.where]);
  return { target, relay, stream: await relay.port(`${scheme}://${target.where}`).open() };
}

describe('TCP through the relay', () => {
  it('carries far more than a window both ways at once, in order', async () => {
    const { stream } = await openTo((socket) => socket.pipe(socket), 'mqtt');
    const bytes = randomBytes(3_000_000);
    const echo = received(stream, bytes.length);
    await Promise.all([stream.write(bytes.subarray(0, 1_000_001)), stream.write(bytes.subarray(1_000_001))]);
    expect((await echo).equals(bytes)).toBe(true);
  });

  it('holds a write back while the server reads nothing', async () => {
    const { stream, target, relay } = await openTo((socket) => socket.pause());
    let written = false;
    const writing = stream.write(new Uint8Array(32 * 2 ** 20)).then(() => (written = true));
    for (let turn = 0; turn < 150; turn++) await (await fetch(`${relay.url}relay`)).text();
    expect(written).toBe(false);
    target.sockets[0].resume();
    await writing;
  });

  it('keeps a greeting and a hang-up for a listener that comes late', async () => {
    const { stream, relay } = await openTo((socket) => socket.end('login: '));
    await (await fetch(`${relay.url}relay`)).text();
    const [greeting, error] = await Promise.all([received(stream, 7), lost(stream)]);
    expect(String(greeting)).toBe('login: ');
    expect(error).toSatisfy(failure('unreachable', 'closed the connection'));
    await expect(stream.write(Uint8Array.of(1))).rejects.toBe(error);
  });

  it('delivers the last write before a close, and reports no loss for a reopen or a close', async () => {
    const heard = [];
    const { stream, target } = await openTo((socket) => socket.on('data', (bytes) => heard.push(...bytes)));
    stream.events.on('lost', (error) => heard.push(error));
    await stream.reopen();
    void stream.write(Uint8Array.of(6));
    await stream.close();
    while (target.sockets.length < 2) await once(target.server, 'connection');
    await once(target.sockets[1], 'close');
    expect(heard).toEqual([6]);
  });

  it('tells a port where nothing listens from a relay that has stopped', async () => {
    const { stream, target, relay } = await openTo((socket) => socket.resume());
    target.server.close();
    await expect(relay.port(`tcp://${target.where}`).open()).rejects.toSatisfy(
      failure('unreachable', 'nothing listens'),
    );
    const [error] = await Promise.all([lost(stream), relay.close()]);
    expect(error).toSatisfy(failure('no-relay', 'has stopped'));
  });
});

describe('TLS through the relay', () => {
  let pem;
  beforeAll(() => void (pem = makeCertificates()));

  async function bridge() {
    const options = { ...pem.server, ca: pem.ca, requestCert: true };
    const target = await listening(
      tlsServer(options, (socket) => socket.on('error', () => {}).write(socket.getPeerCertificate().subject.CN)),
    );
    const relay = await relayTo([target.where], { lookUp: async () => ['127.0.0.1'] });
    return async (host, tls) =>
      String(await received(await relay.port(`tls://${host}:${target.port}`).open({ tls }), 6));
  }

  it("shows the client's certificate, and checks as much of the server's as it is told to", async () => {
    const greeting = await bridge();
    const trusting = { ...pem.client, ca: pem.ca };
    expect(await greeting('bridge.test', trusting)).toBe('client');
    await expect(greeting('127.0.0.1', trusting)).rejects.toThrow('made out to another name');
    expect(await greeting('127.0.0.1', { ...trusting, verify: 'authority' })).toBe('client');
    await expect(greeting('bridge.test', pem.client)).rejects.toThrow('not signed by an authority');
    await expect(greeting('bridge.test', { ...pem.client, verify: 'authority' })).rejects.toThrow('not signed by');
    expect(await greeting('127.0.0.1', { ...pem.client, verify: 'nothing' })).toBe('client');
  });

  it('names what is wrong with a certificate', async () => {
    const greeting = await bridge();
    await expect(greeting('bridge.test', { ca: pem.ca })).rejects.toThrow('wants a client certificate');
    await expect(greeting('bridge.test', { cert: pem.client.cert })).rejects.toThrow('needed together');
    await expect(greeting('bridge.test', { ...pem.client, key: pem.server.key })).rejects.toThrow('belong together');
    await expect(greeting('bridge.test', { ca: 'text' })).rejects.toThrow('not in PEM');
  });

  it('gives up on a silent server, at its limit or when told to', async () => {
    const target = await tcpServer((socket) => socket.resume());
    const hasty = await relayTo([target.where], { limits: { connectMs: 20 } });
    await expect(hasty.port(`mqtts://${target.where}`).open()).rejects.toThrow('does not answer');
    const stop = new AbortController();
    const opening = (await relayTo([target.where])).port(`tls://${target.where}`).open({ signal: stop.signal });
    const [socket] = await once(target.server, 'connection');
    stop.abort(new Error('Enough'));
    await expect(opening).rejects.toThrow('Enough');
    await once(socket, 'close');
  });
});

describe('a WebSocket', () => {
  it('needs no relay, and keeps its query out of the address that is shown', async () => {
    const { server, where, close } = await listening(httpServer());
    new WebSocketServer({ server }).on('connection', (socket, request) =>
      socket.on('message', (data, binary) => socket.send(`${request.url} ${socket.protocol} ${binary} ${data}`)),
    );
    const port = (await relayTo([])).port(`ws://${where}/mqtt?token=1`);
    expect(port.address).toBe(`ws://${where}/mqtt`);
    for (const text of [false, true]) {
      const stream = await port.open({ protocols: ['mqtt'], text });
      await stream.write(Buffer.from('é'));
      expect(String(await received(stream, 1))).toBe(`/mqtt?token=1 mqtt ${!text} é`);
    }
    const [error] = await Promise.all([lost(await port.open()), close()]);
    expect(error).toSatisfy(failure('unreachable', 'closed the connection'));
    await expect(port.open()).rejects.toSatisfy(failure('unreachable', `${port.address} can't be reached`));
  });
});
