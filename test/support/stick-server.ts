import type { Socket } from 'node:net';
import type { ByteStream } from '../../src/lib/ports/byte-stream';
import { serveEsphome } from './esphome-device';
import { tcpServer } from './loopback';

function pass(socket: Socket, stream: ByteStream) {
  socket.setNoDelay(true);
  // Bytes that are under way when either side goes are lost, as on a real line.
  socket.on('data', (bytes) => stream.write(Uint8Array.from(bytes)).catch(() => {}));
  socket.on('close', () => stream.close());
  stream.events.on('data', (bytes) => socket.write(bytes));
}

/** Puts a stick behind a loopback port: bare as ser2net does, or behind ESPHome's proxy with this key. */
export async function serveStick(stick: { open(): ByteStream }, esphome?: { key: string }) {
  const served = await tcpServer((socket) =>
    esphome ? serveEsphome(socket, () => stick.open(), esphome) : pass(socket, stick.open()),
  );
  return {
    ...served,
    cutOff: served.close,
    restart: () => void served.server.listen(served.port, '127.0.0.1'),
  };
}
