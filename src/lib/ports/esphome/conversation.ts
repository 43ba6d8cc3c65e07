/**
 * The client's side of a connection to ESPHome's Z-Wave proxy, with no IO of its own.
 *
 *   with a key:  an empty frame and the handshake go out; the device's name and its half of the handshake come back
 *   then:        hello, device information, subscribe, and a ping whose answer shows that the subscription was read
 *   from then:   the stick's frames, one a message
 */
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { WaveportError } from '../../core/errors';
import type { Random } from '../../core/random';
import * as api from './messages';
import { Type, type Fields, type Message } from './messages';
import { beginHandshake, KEY_LENGTH, type Ciphers, type Handshake } from './noise';

export interface Ends {
  toProxy(bytes: Uint8Array): void;
  fromStick(bytes: Uint8Array): void;
  ready(): void;
}

/** The last two bytes are the length of the empty frame that opens the connection. */
const PROLOGUE = utf8ToBytes('NoiseAPIInit\0\0');
const NOISE_CHOSEN = 1;
const HANDSHAKE_GOOD = 0;
const Info = { usesPassword: 1, zwaveFeatures: 23 };
const Request = { subscribe: 0, unsubscribe: 1 };

export class ProxyConversation {
  #unread: Uint8Array = new Uint8Array();
  #handshake?: Handshake;
  #ciphers?: Ciphers;
  #named = false;
  #subscribed = false;

  constructor(
    private readonly where: string,
    private readonly ends: Ends,
  ) {}

  begin(key: Uint8Array | undefined, random: Random): void {
    if (!key) return this.#greet();
    this.#handshake = beginHandshake(key, PROLOGUE, random(KEY_LENGTH));
    const opening = concatBytes(Uint8Array.of(HANDSHAKE_GOOD), this.#handshake.opening);
    this.ends.toProxy(concatBytes(api.encryptedFrame(new Uint8Array()), api.encryptedFrame(opening)));
  }

  /** Throws where the connection can't go on. */
  receive(bytes: Uint8Array): void {
    this.#unread = concatBytes(this.#unread, bytes);
    while (this.#unread.length > 0) {
      this.#checkFraming(this.#unread[0]);
      const frame = this.#orDamaged(() => api.firstFrame(this.#unread));
      if (!frame) return;
      this.#unread = this.#unread.subarray(frame.end);
      const ciphers = this.#ciphers;
      if (ciphers) this.#handle(this.#orDamaged(() => api.unpack(ciphers.incoming.open(frame.body))));
      else if (this.#handshake) this.#shakeHands(this.#handshake, frame.body);
      else this.#handle(frame);
    }
  }

  toStick(bytes: Uint8Array): void {
    this.#send(Type.zwaveFrame, { 1: bytes });
  }

  /** The proxy serves one client at a time, and is free for the hub again only once it knows that this one has left. */
  leave(): void {
    this.#send(Type.zwaveRequest, { 1: Request.unsubscribe });
    this.#send(Type.disconnect);
  }

  #checkFraming(first: number | undefined): void {
    if (first === (this.#handshake ? api.ENCRYPTED : api.PLAIN)) return;
    if (this.#subscribed) throw this.#damaged();
    if (first === api.ENCRYPTED) throw new WaveportError('login-refused', `${this.where} needs its encryption key.`);
    if (first === api.PLAIN) {
      throw new WaveportError('login-refused', `${this.where} has no encryption. Leave the key out.`);
    }
    throw new WaveportError('not-a-stick', `${this.where} does not answer like an ESPHome device.`);
  }

  #shakeHands(handshake: Handshake, body: Uint8Array): void {
    if (!this.#named) {
      if (body[0] !== NOISE_CHOSEN) throw new WaveportError('unsupported', `${this.where} uses an unknown encryption.`);
      this.#named = true;
      return;
    }
    const refused = new WaveportError('login-refused', `${this.where} has another encryption key.`);
    if (body[0] !== HANDSHAKE_GOOD) throw refused;
    try {
      this.#ciphers = handshake.finish(body.subarray(1));
    } catch {
      throw refused;
    }
    this.#greet();
  }

  #greet(): void {
    this.#send(Type.hello, { 1: utf8ToBytes('Waveport'), 2: 1, 3: 0 });
  }

  #handle({ type, body }: Message): void {
    const fields = (): Fields => this.#orDamaged(() => api.decodeFields(body));
    switch (type) {
      case Type.helloAnswer:
        return this.#send(Type.deviceInfo);
      case Type.deviceInfoAnswer:
        return this.#subscribe(fields());
      case Type.pingAnswer:
        return this.ends.ready();
      case Type.ping:
        return this.#send(Type.pingAnswer);
      case Type.zwaveFrame: {
        const frame = fields()[1];
        if (frame instanceof Uint8Array) this.ends.fromStick(frame);
        return;
      }
      case Type.disconnect:
        this.#send(Type.disconnectAnswer);
        throw new WaveportError('unreachable', `${this.where} ended the connection. It may be restarting.`);
    }
  }

  #subscribe(info: Fields): void {
    if (info[Info.usesPassword]) {
      throw new WaveportError('unsupported', `${this.where} has an API password. Give it an encryption key instead.`);
    }
    if (!info[Info.zwaveFeatures]) {
      throw new WaveportError('not-a-stick', `${this.where} is an ESPHome device with no Z-Wave proxy.`);
    }
    this.#subscribed = true;
    this.#send(Type.zwaveRequest, { 1: Request.subscribe });
    this.#send(Type.ping);
  }

  #send(type: number, fields: Fields = {}): void {
    const message = { type, body: api.encodeFields(fields) };
    const sealed = this.#ciphers?.outgoing.seal(api.pack(message));
    this.ends.toProxy(sealed ? api.encryptedFrame(sealed) : api.plainFrame(message));
  }

  #orDamaged<T>(read: () => T): T {
    try {
      return read();
    } catch {
      throw this.#damaged();
    }
  }

  #damaged(): WaveportError {
    return new WaveportError('unreachable', `${this.where} sent a damaged message.`);
  }
}
