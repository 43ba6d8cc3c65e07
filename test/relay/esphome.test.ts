import { afterEach, describe, expect, it } from 'vitest';
import { createESPHomeFactory } from '../../node_modules/@zwave-js/serial/build/esm/serialport/ESPHomeSocket.js';
import { Emitter } from '../../src/lib/core/emitter';
import { serveEsphome } from '../support/esphome-device';
import { closeAll, failure, lost, received, relayTo, tcpServer } from '../support/loopback';

afterEach(closeAll);

/** It has both of the characters that a URL's query would change. */
const KEY = Buffer.alloc(32, 0xfb).toString('base64');
const FRAME = Uint8Array.of(1, 198, ...Array.from({ length: 198 }, (_, at) => at));

async function proxy(options) {
  const written = [];
  const sessions = [];
  const echo = () => {
    const events = new Emitter();
    const write = async (bytes) => bytes.length > 1 && (written.push(bytes), events.emit('data', bytes));
    return { events, write, close: async () => {} };
  };
  const target = await tcpServer((socket) => sessions.push(serveEsphome(socket, echo, options)));
  const relay = await relayTo([target.where]);
  const open = (query = '') => relay.port(`esphome://${target.where}${query}`).open();
  return { ...target, open, sessions, written };
}

describe.each([
  ['in the clear', undefined],
  ['encrypted', KEY],
])("ESPHome's proxy, %s", (_, key) => {
  const query = key ? `?key=${key}` : '';

  it("is played well enough for Z-Wave JS's own client", async () => {
    const { port } = await proxy({ key });
    const { source, sink } = await createESPHomeFactory({ host: '127.0.0.1', port, encryptionKey: key })();
    const reader = new ReadableStream(source).getReader();
    await sink.write(FRAME);
    expect([...(await reader.read()).value]).toEqual([...FRAME]);
    await sink.close();
  });

  it('carries frames, answers a ping, leaves the ACKs to the proxy, and frees it at the end', async () => {
    const { open, sessions, written } = await proxy({ key });
    const stream = await open(query);
    sessions[0].ping();
    await stream.write(Uint8Array.of(6));
    await stream.write(FRAME);
    expect([...(await received(stream, FRAME.length))]).toEqual([...FRAME]);
    await stream.close();
    await sessions[0].done;
    expect(written).toEqual([FRAME]);
    expect(sessions[0].heard.join(' ')).toBe(
      'HelloRequest DeviceInfoRequest Subscribe PingRequest ZWaveProxyFrame PingResponse Unsubscribe DisconnectRequest',
    );
  });

  it('is given up where a message is damaged', async () => {
    const { open, sockets } = await proxy({ key });
    const stream = await open(query);
    sockets[0].write(key ? Buffer.of(1, 0, 20, ...new Uint8Array(20)) : Buffer.of(0, 2, 0x80, 1, 0x0a, 9));
    expect(await lost(stream)).toSatisfy(failure('unreachable', 'damaged message'));
  });
});

it('takes a key that is escaped, and names what is wrong with any other without showing it', async () => {
  const { open } = await proxy({ key: KEY });
  await open(`?key=${encodeURIComponent(KEY)}`);
  await expect(open()).rejects.toSatisfy(failure('login-refused', 'needs its encryption key'));
  await expect(open(`?key=${KEY.replace('+', 'A')}`)).rejects.toSatisfy(
    failure('login-refused', 'another encryption key'),
  );
  const error = await open(`?key=${KEY.slice(4)}`).catch((thrown) => thrown);
  expect(error).toSatisfy(failure('invalid-input', '44 characters'));
  expect(error.message).not.toContain(KEY.slice(4, 12));
  await expect((await proxy({})).open(`?key=${KEY}`)).rejects.toThrow('leave the key out');
});

it('names a device with no proxy, one with a password, and something else on the port', async () => {
  await expect((await proxy({ info: { zwaveProxyFeatureFlags: 0 } })).open()).rejects.toThrow('no Z-Wave proxy');
  await expect((await proxy({ info: { usesPassword: true } })).open()).rejects.toThrow('API password');
  const { where } = await tcpServer((socket) => socket.write('login: '));
  await expect((await relayTo([where])).port(`esphome://${where}`).open()).rejects.toThrow('like an ESPHome device');
});
