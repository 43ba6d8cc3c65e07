/** A device's side of Security 2: one nonce state for each peer, and getting it back in step. */
import { concat } from '../../../codec/bytes';
import type { SecurityClass } from '../../../command-classes/framework/model';
import { SECOND, waitFor } from '../../../../core/clock';
import { Emitter } from '../../../../core/emitter';
import { isS2Encapsulation, openS2, parseS2, sealS2, type S2Frame } from '../../../transport/crypto/s2-frame';
import { ENTROPY_LENGTH, span, type Nonces, type S2Keys } from '../../../transport/crypto/s2-keys';
import { startsWith } from '../../world';
import type { Device } from '../device';

/** A key exchange proves the S0 key with an S2 frame too. */
export type S2Class = SecurityClass | 'temporary';

const NONCE_GET = [0x9f, 0x01] as const;
const NONCE_REPORT = [0x9f, 0x02] as const;
const OUT_OF_SYNC = 0x01;
/** Frames may have been lost, so this many nonces are tried. */
const NONCES_AHEAD = 5;
const NONCE_WAIT_MS = 5 * SECOND;
/** A peer's "out of sync" within this time is about the last command, which is then sent once more. */
const RESEND_MS = 2 * SECOND;

type Sync =
  | { step: 'offered' | 'received'; entropy: Uint8Array }
  | { step: 'running'; security: S2Class; keys: S2Keys; nonces: Nonces };

interface Peer {
  sync?: Sync;
  lastSequence?: number;
  lastSent?: { bytes: Uint8Array; security: S2Class; at: number };
}

interface Opened {
  bytes: Uint8Array;
  security: S2Class;
}

export class DeviceS2 {
  /** The keys that it holds. A key exchange adds to them. */
  readonly keys = new Map<S2Class, S2Keys>();
  readonly #peers = new Map<number, Peer>();
  readonly #reports = new Emitter<{ entropy: number }>();
  #sequence: number;

  constructor(private readonly device: Device) {
    this.#sequence = device.id;
  }

  static handles(frame: Uint8Array): boolean {
    return startsWith(frame, NONCE_GET) || startsWith(frame, NONCE_REPORT) || isS2Encapsulation(frame);
  }

  /** Forgets its nonces, as after a power cut, so that the next frame in either direction can't be read. */
  loseSync(): void {
    for (const peer of this.#peers.values()) {
      if (peer.sync?.step === 'running') for (let skip = 0; skip <= 2 * NONCES_AHEAD; skip++) peer.sync.nonces();
    }
  }

  open(peerId: number, bytes: Uint8Array): Opened | undefined {
    const peer = this.#peer(peerId);
    const [, , sequence, flags = 0] = bytes;
    if (!this.keys.size || sequence === peer.lastSequence) return undefined;
    peer.lastSequence = sequence;
    if (startsWith(bytes, NONCE_REPORT)) {
      if (flags & OUT_OF_SYNC) this.#takeEntropy(peerId, bytes.slice(4, 4 + ENTROPY_LENGTH));
      return undefined;
    }
    const frame = isS2Encapsulation(bytes) ? parseS2(bytes) : undefined;
    const opened = frame && this.#decrypt(peerId, frame);
    if (!opened) this.#offerEntropy(peerId);
    return opened;
  }

  async send(peerId: number, bytes: Uint8Array, security: S2Class): Promise<boolean> {
    const peer = this.#peer(peerId);
    const ready = peer.sync?.step === 'received' || (peer.sync?.step === 'running' && peer.sync.security === security);
    if (!ready && !(await this.#askForEntropy(peerId))) return false;
    peer.lastSent = { bytes, security, at: this.device.world.clock.now() };
    return this.#encryptAndSend(peerId, bytes, security);
  }

  #peer(id: number): Peer {
    const peer = this.#peers.get(id) ?? {};
    this.#peers.set(id, peer);
    return peer;
  }

  #nextSequence(): number {
    return ++this.#sequence & 0xff;
  }

  #decrypt(peerId: number, frame: S2Frame): Opened | undefined {
    const peer = this.#peer(peerId);
    const { sync } = peer;
    const { senderEntropy } = frame;
    let candidates: (Sync & { step: 'running' })[] = [];
    if (sync?.step === 'running' && !senderEntropy) candidates = Array(NONCES_AHEAD).fill(sync);
    if (sync?.step === 'offered' && senderEntropy) {
      candidates = [...this.keys].map(([security, keys]) => {
        return { step: 'running', security, keys, nonces: span(keys, senderEntropy, sync.entropy) };
      });
    }
    const { id, network } = this.device;
    for (const running of candidates) {
      const context = {
        keys: running.keys,
        nonce: running.nonces(),
        homeId: network.homeId,
        sender: peerId,
        receiver: id,
      };
      const content = openS2(context, frame);
      if (!content) continue;
      peer.sync = running;
      return { bytes: content.bytes, security: running.security };
    }
    return undefined;
  }

  #offerEntropy(peerId: number): void {
    const entropy = this.device.world.random(ENTROPY_LENGTH);
    this.#peer(peerId).sync = { step: 'offered', entropy };
    void this.device.transmit(peerId, concat(NONCE_REPORT, [this.#nextSequence(), OUT_OF_SYNC], entropy));
  }

  #takeEntropy(peerId: number, entropy: Uint8Array): void {
    const peer = this.#peer(peerId);
    const { lastSent } = peer;
    peer.sync = { step: 'received', entropy };
    peer.lastSent = undefined;
    if (lastSent && this.device.world.clock.now() - lastSent.at < RESEND_MS) {
      void this.#encryptAndSend(peerId, lastSent.bytes, lastSent.security);
    }
    this.#reports.emit('entropy', peerId);
  }

  async #askForEntropy(peerId: number): Promise<boolean> {
    this.#peer(peerId).lastSent = undefined;
    const report = waitFor<true>(this.device.world.clock, NONCE_WAIT_MS, (deliver) =>
      this.#reports.on('entropy', (from) => from === peerId && deliver(true)),
    );
    return (await this.device.transmit(peerId, concat(NONCE_GET, [this.#nextSequence()]))) && (await report) === true;
  }

  async #encryptAndSend(peerId: number, bytes: Uint8Array, security: S2Class): Promise<boolean> {
    const { device } = this;
    const peer = this.#peer(peerId);
    const keys = this.keys.get(security);
    if (!keys) return false;
    let senderEntropy;
    if (peer.sync?.step === 'received') {
      senderEntropy = device.world.random(ENTROPY_LENGTH);
      peer.sync = { step: 'running', security, keys, nonces: span(keys, senderEntropy, peer.sync.entropy) };
    }
    if (peer.sync?.step !== 'running') return false;
    const context = {
      keys,
      nonce: peer.sync.nonces(),
      homeId: device.network.homeId,
      sender: device.id,
      receiver: peerId,
    };
    return device.transmit(peerId, sealS2(context, { sequence: this.#nextSequence(), senderEntropy, bytes }));
  }
}
