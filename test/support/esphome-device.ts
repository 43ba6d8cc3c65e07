/** An ESPHome device with a Z-Wave proxy. Its framing, protobuf and Noise are Z-Wave JS's, so that they judge ours. */
import { deriveSharedECDHSecret, generateECDHKeyPair } from '@zwave-js/core';
import { Bytes } from '@zwave-js/shared';
import { DeviceInfoResponse } from '../../node_modules/@zwave-js/serial/build/esm/esphome/DeviceInfoMessages.js';
import { HelloResponse } from '../../node_modules/@zwave-js/serial/build/esm/esphome/HelloMessages.js';
import * as noise from '../../node_modules/@zwave-js/serial/build/esm/esphome/noise/NoiseProtocol.js';
import { ESPHomeMessageParser } from '../../node_modules/@zwave-js/serial/build/esm/esphome/parsers/ESPHomeMessageParser.js';
import { NoiseFrameParser } from '../../node_modules/@zwave-js/serial/build/esm/esphome/parsers/NoiseFrameParser.js';
import { PingRequest, PingResponse } from '../../node_modules/@zwave-js/serial/build/esm/esphome/PingMessages.js';
import { ZWaveProxyFrame } from '../../node_modules/@zwave-js/serial/build/esm/esphome/ZWaveProxyMessages.js';
import '../../node_modules/@zwave-js/serial/build/esm/esphome/ConnectionMessages.js';
import type { Socket } from 'node:net';
import type { ByteStream } from '../../src/lib/ports/byte-stream';
import { behindProxy } from './esphome-uart';

const NOTHING = new Bytes(0);
const rejection = (reason: string) => noise.encodeNoiseFrame(Bytes.from(`\x01${reason}`));

/** The responder's half of the handshake. Throws where the opening was made with another key. */
async function respond(key: string, opening: Uint8Array) {
  const state = await noise.NoiseSymmetricState.initialize('Noise_NNpsk0_25519_ChaChaPoly_SHA256');
  const [theirs, ours] = [opening.subarray(0, 32), await generateECDHKeyPair()];
  await state.mixHash(Bytes.from('NoiseAPIInit\0\0'));
  await state.mixKeyAndHash(Bytes.from(key, 'base64'));
  await state.mixHash(theirs);
  await state.mixKey(theirs);
  await state.decryptAndHash(opening.subarray(32));
  await state.mixHash(ours.publicKey);
  await state.mixKey(ours.publicKey);
  await state.mixKey(await deriveSharedECDHSecret({ privateKey: ours.privateKey, publicKey: theirs }));
  const answer = Bytes.concat([[0], ours.publicKey, await state.encryptAndHash(NOTHING)]);
  return { answer, ...(await state.split()) };
}

/** Serves one client. `heard` names each message that it sent. */
export function serveEsphome(socket: Socket, open: () => ByteStream, { key = '', info = {} } = {}) {
  const heard = [];
  let stick, ciphers;
  let sending = Promise.resolve();

  function send(message) {
    sending = sending.then(async () => {
      const plain = message.serialize();
      const sealed = await ciphers?.c2.encryptWithAd(NOTHING, message.serializeForNoise());
      socket.write(sealed ? noise.encodeNoiseFrame(sealed) : plain);
    });
  }

  function subscribe() {
    stick = behindProxy(open());
    stick.events.on('data', (bytes) => send(new ZWaveProxyFrame({ data: Bytes.from(bytes) })));
  }

  function handle(message) {
    const { name } = message.constructor;
    heard.push(name === 'ZWaveProxyRequest' ? ['Subscribe', 'Unsubscribe'][message.payload[1]] : name);
    if (name === 'HelloRequest')
      send(new HelloResponse({ apiVersionMajor: 1, apiVersionMinor: 12, serverInfo: '', name: 'proxy' }));
    if (name === 'DeviceInfoRequest')
      send(new DeviceInfoResponse({ name: 'proxy', zwaveProxyFeatureFlags: 1, ...info }));
    if (name === 'PingRequest') send(new PingResponse());
    if (name === 'ZWaveProxyFrame') void stick?.write(Uint8Array.from(message.data));
    if (heard.at(-1) === 'Subscribe') subscribe();
  }

  async function* decrypted(frames) {
    let named = false;
    for await (const frame of frames) {
      if (ciphers) yield await ciphers.c1.decryptWithAd(NOTHING, frame);
      else if (!named) named = Boolean(socket.write(noise.encodeNoiseFrame(Bytes.from('\x01proxy\0aabbccddeeff\0'))));
      else {
        ciphers = await respond(key, frame.subarray(1)).catch(
          () => void socket.end(rejection('Handshake MAC failure')),
        );
        if (ciphers) socket.write(noise.encodeNoiseFrame(ciphers.answer));
      }
    }
  }

  async function* received() {
    let first = true;
    for await (const bytes of socket.iterator({ destroyOnReturn: false })) {
      if (first && bytes[0] !== (key ? 1 : 0)) return void socket.end(key ? rejection('Bad indicator byte') : '');
      first = false;
      yield Bytes.from(bytes);
    }
  }

  async function run() {
    const raw = ReadableStream.from(received());
    const plain = key ? ReadableStream.from(decrypted(raw.pipeThrough(new NoiseFrameParser()))) : raw;
    for await (const message of plain.pipeThrough(new ESPHomeMessageParser({ noiseMode: Boolean(key) })))
      handle(message);
  }

  socket.setNoDelay(true);
  const done = run()
    .catch(() => socket.destroy())
    .finally(() => stick?.close());
  return { heard, done, ping: () => send(new PingRequest()) };
}
