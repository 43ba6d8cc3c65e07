/**
 * A device's side of Security 2, as Silicon Labs' libs2 (`protocol/S2.c`) plays it in nearly every real device:
 * - It tries one nonce on a frame, so one lost frame costs the span.
 * - It sends one command at a time, and meanwhile tries only the key that it last used with that peer.
 * - It sends a command again only while it verifies the delivery, and only once.
 */
import { concat } from '../../../codec/bytes';
import { ClassId } from '../../../command-classes/framework/ids';
import type { SecurityClass } from '../../../command-classes/framework/model';
import { turns } from '../../../../core/turns';
import { isS2Encapsulation, openS2, parseS2, sealS2, type S2Frame } from '../../../transport/crypto/s2-frame';
import { ENTROPY_LENGTH, span, type Nonces, type S2Keys } from '../../../transport/crypto/s2-keys';
import { startsWith } from '../../world';
import type { Device } from '../device';
import { DeviceGroups } from './s2-groups';

/** A key exchange proves the S0 key with an S2 frame too. */
export type S2Class = SecurityClass | 'temporary';

const NONCE_GET = [0x9f, 0x01] as const;
const NONCE_REPORT = [0x9f, 0x02] as const;
const OUT_OF_SYNC = 0x01;
const GROUP_OUT_OF_SYNC = 0x02;
/** A frame is a copy where its sequence number is the last one or the one before. */
const DUPLICATE_WINDOW = 2;
/** How long it waits for a Nonce Report, on top of the time that its own frame took. */
const REPLY_MS = 500;
/** How long it waits for its application to reply to a follow-up. */
const OWN_REPLY_MS = 10;
const SENDS = 2;
/** More than any receiver looks ahead. */
const NONCES_OUT_OF_STEP = 11;

type Sync = { step: 'offered' | 'received'; entropy: Uint8Array } | { step: 'running'; keys: S2Keys; nonces: Nonces };

interface Peer {
  id: number;
  sync?: Sync;
  /** The class of the last span. */
  security?: S2Class;
  theirSequence?: number;
  ourSequence: number;
  /** The group whose follow-up it has read without having its nonces, until it has said so. */
  lostGroup?: number;
}

type Outcome = 'entropy' | 'encrypted-frame' | 'silence' | 'no-ack';

/** The frame that it is sending. In the step `sending` it heeds nothing but the acknowledgement. */
interface Transmission {
  peer: Peer;
  step: 'asking' | 'sending' | 'verifying';
  end(outcome: Outcome): void;
}

interface Opened {
  bytes: Uint8Array;
  security: S2Class;
}

export class DeviceS2 {
  /** The keys that it holds. A key exchange adds to them. */
  readonly keys = new Map<S2Class, S2Keys>();
  readonly groups: DeviceGroups;
  readonly #peers = new Map<number, Peer>();
  readonly #inTurn = turns();
  #transmission?: Transmission;

  constructor(private readonly device: Device) {
    this.groups = new DeviceGroups(device);
  }

  static handles(frame: Uint8Array): boolean {
    return startsWith(frame, NONCE_GET) || startsWith(frame, NONCE_REPORT) || isS2Encapsulation(frame);
  }

  get busy(): boolean {
    return this.#transmission !== undefined;
  }

  /** Skips nonces, so that the next frame in either direction can't be read. */
  loseSync(): void {
    for (const { sync } of this.#peers.values()) {
      if (sync?.step === 'running') for (let skip = 0; skip < NONCES_OUT_OF_STEP; skip++) sync.nonces();
    }
  }

  /** A device that has S2 hands out nonces even where it was given no key. */
  open(peerId: number, bytes: Uint8Array): Opened | undefined {
    if (!this.keys.size && !this.device.root.version(ClassId.Security2)) return undefined;
    const peer = this.#peer(peerId);
    const own = this.#transmission?.peer === peer ? this.#transmission : undefined;
    const [, , sequence = 0, flags = 0] = bytes;
    const isReport = startsWith(bytes, NONCE_REPORT);
    if (isReport && this.busy && (!own || own.step === 'sending')) return undefined;
    if (peer.theirSequence !== undefined && ((peer.theirSequence - sequence) & 0xff) < DUPLICATE_WINDOW)
      return undefined;
    peer.theirSequence = sequence;

    if (isReport) {
      if (!(flags & OUT_OF_SYNC)) return undefined;
      peer.sync = { step: 'received', entropy: bytes.slice(4, 4 + ENTROPY_LENGTH) };
      own?.end('entropy');
      return undefined;
    }
    const frame = isS2Encapsulation(bytes) ? parseS2(bytes) : undefined;
    const opened = frame && this.#decrypt(peer, frame);
    if (!opened && frame?.group !== undefined) this.groups.lose(peer.id, frame.group);
    if (!opened) this.#offerEntropy(peer, frame?.group !== undefined);
    else if (own?.step === 'verifying') own.end('encrypted-frame');
    return opened?.bytes.length ? opened : undefined;
  }

  /** With `verify` it listens for a moment afterwards, in case the peer could not read the command. */
  send(peerId: number, bytes: Uint8Array, security: S2Class, verify = true): Promise<boolean> {
    return this.#inTurn(async () => {
      const peer = this.#peer(peerId);
      const ready = peer.sync && peer.sync.step !== 'offered' && peer.security === security;
      if (!ready) {
        const request = concat(NONCE_GET, [nextSequence(peer)]);
        if ((await this.#transmit(peer, request, 'asking')) !== 'entropy') return false;
      }
      for (let sends = 0; sends < SENDS; sends++) {
        const frame = this.#seal(peer, bytes, security);
        if (!frame) return false;
        const outcome = await this.#transmit(peer, frame, verify ? 'verifying' : 'sending');
        if (outcome !== 'entropy') return outcome !== 'no-ack';
      }
      return false;
    });
  }

  #peer(id: number): Peer {
    const peer = this.#peers.get(id) ?? { id, ourSequence: this.device.id };
    this.#peers.set(id, peer);
    return peer;
  }

  #transmit(peer: Peer, frame: Uint8Array, step: Transmission['step']): Promise<Outcome> {
    const { clock } = this.device.world;
    const started = clock.now();
    return new Promise((resolve) => {
      let stopTimer = (): void => {};
      const end = (outcome: Outcome): void => {
        if (this.#transmission?.end !== end) return;
        this.#transmission = undefined;
        stopTimer();
        resolve(outcome);
      };
      this.#transmission = { peer, step, end };
      void this.device.transmit(peer.id, frame).then((acknowledged) => {
        if (!acknowledged || step === 'sending') end(acknowledged ? 'silence' : 'no-ack');
        else stopTimer = clock.after(clock.now() - started + REPLY_MS, () => end('silence'));
      });
    });
  }

  #decrypt(peer: Peer, frame: S2Frame): Opened | undefined {
    const { sync } = peer;
    const { senderEntropy } = frame;
    const { id, network } = this.device;
    const starts = sync?.step === 'offered' && senderEntropy;
    for (const [security, keys] of this.keys) {
      if (security !== peer.security && (!starts || this.busy)) continue;
      const running = sync?.step === 'running' && sync.keys === keys ? sync.nonces : undefined;
      const nonces = starts ? span(keys, senderEntropy, sync.entropy) : running;
      if (!nonces) continue;
      const content = openS2({ keys, nonce: nonces(), homeId: network.homeId, sender: peer.id, receiver: id }, frame);
      if (!content) continue;
      peer.sync = { step: 'running', keys, nonces };
      peer.security = security;
      if (!this.groups.follow(peer.id, content, security, keys)) this.#tellOfLostGroup(peer, content.group);
      return { bytes: content.bytes, security };
    }
    return undefined;
  }

  /** It says so in its reply to the follow-up, and in a Nonce Report where it has none to send. */
  #tellOfLostGroup(peer: Peer, group?: number): void {
    peer.lostGroup = group;
    this.device.after(OWN_REPLY_MS, () => {
      if (peer.lostGroup === undefined) return;
      peer.lostGroup = undefined;
      void this.device.transmit(peer.id, concat(NONCE_REPORT, [nextSequence(peer), GROUP_OUT_OF_SYNC]));
    });
  }

  #offerEntropy(peer: Peer, ofFollowUp: boolean): void {
    const flags = OUT_OF_SYNC | (ofFollowUp ? GROUP_OUT_OF_SYNC : 0);
    const entropy = this.device.world.random(ENTROPY_LENGTH);
    peer.sync = { step: 'offered', entropy };
    void this.device.transmit(peer.id, concat(NONCE_REPORT, [nextSequence(peer), flags], entropy));
  }

  #seal(peer: Peer, bytes: Uint8Array, security: S2Class): Uint8Array | undefined {
    const { id, network, world } = this.device;
    const keys = this.keys.get(security);
    if (!keys) return undefined;
    let senderEntropy;
    if (peer.sync?.step === 'received') {
      senderEntropy = world.random(ENTROPY_LENGTH);
      peer.sync = { step: 'running', keys, nonces: span(keys, senderEntropy, peer.sync.entropy) };
      peer.security = security;
    }
    if (peer.sync?.step !== 'running') return undefined;
    const context = { keys, nonce: peer.sync.nonces(), homeId: network.homeId, sender: id, receiver: peer.id };
    const multicastOutOfSync = peer.lostGroup !== undefined;
    peer.lostGroup = undefined;
    return sealS2(context, { sequence: nextSequence(peer), senderEntropy, multicastOutOfSync, bytes });
  }
}

function nextSequence(peer: Peer): number {
  return ++peer.ourSequence & 0xff;
}
