/**
 * Security 0 with one node. Each frame is encrypted with a nonce that its receiver handed out just before and accepts
 * once, for a few seconds. A command that is too long goes in two frames, the first of which asks for the next nonce.
 * So may a question of a series, which saves the next one its Nonce Get.
 */
import { concat, toHex } from '../codec/bytes';
import { encodeMessage, type Message } from '../command-classes/framework/command';
import { security } from '../command-classes/security';
import { MINUTE, SECOND } from '../../core/clock';
import { invalidInput, WaveportError } from '../../core/errors';
import type { TransmitReport } from '../serial-api/types';
import { openS0, S0_NONCE_LENGTH, S0_OVERHEAD, s0NonceId, sealS0, type S0Content, type S0Keys } from './crypto/s0';
import { NonceRequests } from './s0-requests';
import { reply, type Peer } from './peer';
import { nonceWait, Watch, type Frame, type Turn } from './turn';

const { NonceGet, NonceReport } = security.commands;

/** The spec's recommended life of a nonce. */
const OUR_NONCE_MS = 10 * SECOND;
const MOST_OPEN_NONCES = 4;
const MOST_SILENCES = 2;
/** A node that has turned slow is given this many times what its last nonce took. */
const SLOW_MARGIN = 1.5;
/** Also counts the nonces that grew stale, or that a more urgent command took. */
const MOST_REQUESTS = 8;

interface OurNonce {
  bytes: Uint8Array;
  expires: number;
  /** The sender's nonces of the frames that it has opened, where a quirk lets it open several. */
  usedWith: Set<string>;
}

/** Gives the radio back unused, where another command has asked for a nonce while this one waited for it. */
class Overtaken extends Error {}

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
  readonly #requests: NonceRequests;
  readonly #sequence = new S0Sequence();
  #ours: OurNonce[] = [];
  #replyQueued = false;
  #counter = 0;

  constructor(private readonly peer: Peer) {
    this.#watch = new Watch(peer.host.clock);
    this.#requests = new NonceRequests(peer.host.clock);
  }

  async send(turn: Turn, keys: S0Keys, bytes: Uint8Array, inSeries = false): Promise<TransmitReport> {
    const room = this.peer.host.limitsOf(turn.nodeId).maxPayload - S0_OVERHEAD;
    if (bytes.length <= room) return this.#sendFrame(turn, keys, { bytes }, bytes, inSeries);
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
  async #sendFrame(
    turn: Turn,
    keys: S0Keys,
    content: S0Content,
    whole?: Uint8Array,
    inSeries = false,
  ): Promise<TransmitReport> {
    const { host, nodeId } = this.peer;
    const requests = this.#requests;
    let silences = 0;
    try {
      for (let frames = 0; frames < MOST_REQUESTS && silences < MOST_SILENCES; frames++) {
        const { report, sealed } = await this.#transmit(turn, () => this.#seal(keys, content, whole, inSeries));
        if (sealed && whole) return report;
        const wait = Math.max(nonceWait(report, host.quirksOf(nodeId).answerTimeoutMs), SLOW_MARGIN * requests.tookMs);
        if (!(await this.#watch.until(() => !requests.isOpenFor(turn), wait, turn.signal))) silences++;
        if (sealed) return report;
      }
    } finally {
      requests.giveUp(turn);
      this.#watch.changed();
    }
    throw new WaveportError('no-nonce', `Node ${nodeId} gave no S0 nonce to encrypt with.`);
  }

  /** Sends what `seal` gives, or else a Nonce Get, once no other command is waiting for a nonce. */
  async #transmit(turn: Turn, seal: () => Frame | undefined): Promise<{ report: TransmitReport; sealed: boolean }> {
    const requests = this.#requests;
    const mayGo = (): boolean => requests.hasNonce || requests.mayAsk(turn);
    for (;;) {
      while (!mayGo()) await this.#watch.until(mayGo, requests.sparesMs || MINUTE, turn.signal);
      let sealed = false;
      try {
        const report = await turn.send(() => {
          if (!mayGo()) throw new Overtaken();
          const frame = seal();
          sealed = frame !== undefined;
          if (frame?.final) return frame;
          requests.asked(turn);
          const asking = frame ?? { bytes: encodeMessage(NonceGet()), continues: true };
          return { ...asking, isAnswered: () => !requests.isOpenFor(turn) };
        });
        return { report, sealed };
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
    }
  }

  /** Gives undefined where we hold no nonce that is still good. */
  #seal(keys: S0Keys, content: S0Content, whole: Uint8Array | undefined, inSeries: boolean): Frame | undefined {
    const { host, nodeId } = this.peer;
    const receiverNonce = this.#requests.take(inSeries);
    if (!receiverNonce) return undefined;
    const wantsNonce = content.wantsNonce || (inSeries && this.#requests.askAhead());
    const context = { keys, sender: host.identity().ownNodeId, receiver: nodeId, receiverNonce };
    if (whole) this.peer.sealed(whole);
    const bytes = sealS0(context, host.random(S0_NONCE_LENGTH), { ...content, wantsNonce });
    return { bytes, final: !!whole, continues: !whole };
  }

  onNonceReport(nonce: Uint8Array): void {
    this.#requests.received(nonce);
    this.#watch.changed();
  }

  async onNonceGet(): Promise<void> {
    const { keys, nodeId } = this.peer;
    if (!keys.candidates(nodeId, 'S0').length) return this.peer.drop('undecryptable', 'the S0 key is missing');
    if (this.#replyQueued) return;
    this.#replyQueued = true;
    let issued: OurNonce | undefined;
    const issue = (): Message => {
      this.#replyQueued = false;
      issued = this.#issue();
      return NonceReport({ nonce: issued.bytes });
    };
    const isUsed = (): boolean => Boolean(issued?.usedWith.size);
    let delivered = await reply(this.peer, issue, isUsed);
    if (!issued) this.#replyQueued = false;
    // A node that missed its nonce says nothing else while it waits, and then drops its report or its key exchange.
    const nonce = issued && this.#ours.includes(issued) ? issued : undefined;
    const stillWanted = nonce && nonce.expires - this.peer.host.clock.now() > OUR_NONCE_MS / 2;
    if (!delivered && stillWanted)
      delivered = await reply(this.peer, () => NonceReport({ nonce: nonce.bytes }), isUsed);
    if (delivered) this.#ours = this.#ours.filter((each) => each === issued || !each.usedWith.size);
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
