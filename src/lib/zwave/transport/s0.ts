/**
 * Security 0 with one node. Each frame is encrypted with a nonce that its receiver handed out just before and accepts
 * once, for a few seconds. A command that is too long goes in two frames, the first of which asks for the next nonce.
 */
import { concat, sameBytes, toHex } from '../codec/bytes';
import { encodeMessage } from '../command-classes/framework/command';
import { security } from '../command-classes/security';
import { SECOND } from '../../core/clock';
import { invalidInput, WaveportError } from '../../core/errors';
import type { TransmitReport } from '../serial-api/types';
import { openS0, S0_NONCE_LENGTH, S0_OVERHEAD, s0NonceId, sealS0, type S0Content, type S0Keys } from './crypto/s0';
import { reply, type Peer } from './peer';
import { nonceWait, Watch, type Frame, type Turn } from './turn';

const { NonceGet, NonceReport } = security.commands;

/** The spec's recommended life of a nonce. */
const OUR_NONCE_MS = 10 * SECOND;
/** A node may forget its nonce after three seconds, and the frame still has to get there. */
const THEIR_NONCE_MS = 2.5 * SECOND;
const MOST_OPEN_NONCES = 4;
const MOST_SILENCES = 2;
/** Also counts the nonces that grew stale, or that a more urgent command took. */
const MOST_REQUESTS = 8;

interface OurNonce {
  bytes: Uint8Array;
  expires: number;
  /** The sender's nonces of the frames that it has opened, where a quirk lets it open several. */
  usedWith: Set<string>;
}

/** Joins the two frames of a long command. */
export class S0Sequence {
  #first: { counter: number; bytes: Uint8Array } | undefined;

  /** Gives the command once it is whole. */
  add({ bytes, part }: S0Content): Uint8Array | undefined {
    if (!part) return bytes;
    const first = this.#first;
    this.#first = part.second ? undefined : { counter: part.counter, bytes };
    return part.second && first?.counter === part.counter ? concat(first.bytes, bytes) : undefined;
  }
}

export class S0Session {
  readonly #watch: Watch;
  readonly #sequence = new S0Sequence();
  #ours: OurNonce[] = [];
  #replyQueued = false;
  #theirs: { bytes: Uint8Array; at: number } | undefined;
  #lastTheirs: Uint8Array = new Uint8Array();
  #asked = false;
  #counter = 0;

  constructor(private readonly peer: Peer) {
    this.#watch = new Watch(peer.host.clock);
  }

  async send(turn: Turn, keys: S0Keys, bytes: Uint8Array): Promise<TransmitReport> {
    const room = this.peer.host.limitsOf(turn.nodeId).maxPayload - S0_OVERHEAD;
    if (bytes.length <= room) return this.#sendFrame(turn, keys, { bytes }, bytes);
    if (bytes.length > 2 * room)
      throw invalidInput(`S0 carries at most ${2 * room} bytes, and this is ${bytes.length}.`);
    const counter = (this.#counter = (this.#counter + 1) & 0x0f);
    await this.#sendFrame(turn, keys, {
      bytes: bytes.slice(0, room),
      part: { counter, second: false },
      wantsNonce: true,
    });
    return this.#sendFrame(turn, keys, { bytes: bytes.slice(room), part: { counter, second: true } }, bytes);
  }

  /** `whole` is the command that this frame completes. */
  async #sendFrame(turn: Turn, keys: S0Keys, content: S0Content, whole?: Uint8Array): Promise<TransmitReport> {
    const { host, nodeId } = this.peer;
    let silences = 0;
    for (let requests = 0; requests < MOST_REQUESTS && silences < MOST_SILENCES; requests++) {
      let sealed: Frame | undefined;
      const report = await turn.send(() => {
        sealed = this.#seal(keys, content, whole);
        this.#asked = !sealed || !whole;
        return sealed ?? { bytes: encodeMessage(NonceGet()), continues: true };
      });
      if (sealed && whole) return report;
      const wait = nonceWait(report, host.quirksOf(nodeId).answerTimeoutMs);
      if (!(await this.#watch.until(() => !this.#asked, wait, turn.signal))) silences++;
      if (sealed) return report;
    }
    throw new WaveportError('no-nonce', `Node ${nodeId} gave no S0 nonce to encrypt with.`);
  }

  /** Gives undefined where we hold no nonce that is still good. */
  #seal(keys: S0Keys, content: S0Content, whole?: Uint8Array): Frame | undefined {
    const { host, nodeId } = this.peer;
    const nonce = this.#theirs;
    this.#theirs = undefined;
    if (!nonce || host.clock.now() - nonce.at > THEIR_NONCE_MS) return undefined;
    const context = { keys, sender: host.identity().ownNodeId, receiver: nodeId, receiverNonce: nonce.bytes };
    if (whole) this.peer.sealed(whole);
    return { bytes: sealS0(context, host.random(S0_NONCE_LENGTH), content), final: !!whole, continues: !whole };
  }

  onNonceReport(nonce: Uint8Array): void {
    // One that we didn't ask for, or a repeat, is void by the time that we would use it.
    if (!this.#asked || sameBytes(nonce, this.#lastTheirs)) return;
    this.#asked = false;
    this.#lastTheirs = nonce;
    this.#theirs = { bytes: nonce, at: this.peer.host.clock.now() };
    this.#watch.changed();
  }

  async onNonceGet(): Promise<void> {
    const { keys, nodeId } = this.peer;
    if (!keys.candidates(nodeId, 'S0').length) return this.peer.drop('undecryptable', 'the S0 key is missing');
    if (this.#replyQueued) return;
    this.#replyQueued = true;
    let issued: OurNonce | undefined;
    const delivered = await reply(this.peer, () => {
      this.#replyQueued = false;
      issued = this.#issue();
      return NonceReport({ nonce: issued.bytes });
    });
    if (!issued) this.#replyQueued = false;
    if (delivered) this.#ours = this.#ours.filter((nonce) => nonce === issued || !nonce.usedWith.size);
  }

  #issue(): OurNonce {
    const { clock, random } = this.peer.host;
    let bytes: Uint8Array;
    // A frame names its nonce by the first byte alone.
    do bytes = random(S0_NONCE_LENGTH);
    while (this.#ours.some((nonce) => nonce.bytes[0] === bytes[0]));
    const nonce = { bytes, expires: clock.now() + OUR_NONCE_MS, usedWith: new Set<string>() };
    this.#ours = [...this.#ours, nonce].slice(-MOST_OPEN_NONCES);
    return nonce;
  }

  onEncapsulation(frame: Uint8Array): void {
    const { host, keys, nodeId } = this.peer;
    const nonceId = s0NonceId(frame);
    if (nonceId === undefined) return this.peer.drop('malformed', 'its S0 encapsulation ends too early');
    const at = this.#ours.findIndex(({ bytes }) => bytes[0] === nonceId);
    const nonce = this.#ours[at];
    const senderNonce = toHex(frame.subarray(2, 2 + S0_NONCE_LENGTH));
    if (!nonce || nonce.usedWith.has(senderNonce)) {
      return this.peer.drop('replay', 'its S0 nonce was used before, or never handed out');
    }
    // The older nonces go too, so that frames can't be held back and played out of order.
    this.#ours = this.#ours.slice(host.quirksOf(nodeId).keepS0Nonce ? at : at + 1);
    nonce.usedWith.add(senderNonce);
    if (host.clock.now() > nonce.expires) return this.peer.drop('replay', 'its S0 nonce has expired');

    const route = { sender: nodeId, receiver: host.identity().ownNodeId, receiverNonce: nonce.bytes };
    for (const protection of keys.candidates(nodeId, 'S0')) {
      const candidate = keys.s0(nodeId, protection);
      const content = candidate && openS0({ ...route, keys: candidate }, frame);
      if (!content) continue;
      const whole = this.#sequence.add(content);
      if (whole) this.peer.accept(whole, protection);
      if (content.wantsNonce) void this.onNonceGet();
      return;
    }
    this.peer.drop('undecryptable', 'the S0 key does not open it');
  }
}
