/**
 * Security 2 with one node.
 *
 * Both sides draw nonces from one generator, the span. To start one, the receiver hands out entropy in a Nonce Report
 * with SOS set, and the sender adds its own to its next frame. A receiver that can't decrypt a frame says so with the
 * same report, and the sender then sends the command again on a new span. A span belongs to one key, so switching the
 * security class takes a new one too. None of this is ever stored.
 */
import { toHex } from '../codec/bytes';
import { encodeMessage, type FieldsOf, type Message } from '../command-classes/framework/command';
import { security2 } from '../command-classes/security-2';
import { MINUTE, sleep } from '../../core/clock';
import { WaveportError } from '../../core/errors';
import type { TransmitReport } from '../serial-api/types';
import { CCM_TAG_LENGTH } from './crypto/aes';
import { openS2, parseS2, sealS2, type S2Content, type S2Frame } from './crypto/s2-frame';
import { ENTROPY_LENGTH, type S2Keys } from './crypto/s2-keys';
import type { Datagrams } from './datagrams';
import type { Protection } from './key-ring';
import { reply, type Peer } from './peer';
import { MulticastGroups, Span, startSpan, type Route } from './span';
import { nonceWait, Watch, type Frame, type Turn } from './turn';
import type { GroupExtensions } from './types';

const { NonceGet, NonceReport } = security2.commands;

/** The time within which a node says that it could not decrypt a frame, and within which two frames can cross. */
const VERDICT_MS = 500;
/** Long enough for every SOS that is on its way to arrive, since only the last one's entropy is good. */
const SETTLE_MS = 150;
/** A copy of a frame can come this late, by another route. Taken for new, a nonce request would undo a good span. */
const ECHO_MS = 3000;
const MOST_SILENCES = 2;
const MOST_FRAMES = 10;
const REMEMBERED_FRAMES = 32;

export interface S2Command {
  bytes: Uint8Array;
  security: Protection;
  keys: S2Keys;
  answered?: Promise<unknown>;
  onRefused?: () => void;
  extensions?: GroupExtensions;
}

/** A frame of ours that the node may still turn down. */
interface Flight {
  nonce: Uint8Array;
  at: number;
  startsSpan: boolean;
  /** The node sent a frame with the same nonce, so it can't have read this one. */
  crossed?: boolean;
  verdict?: 'read' | 'refused' | 'refused-with-others';
}

export class S2Session {
  /** Replaced when the node says MOS, and when the span breaks: it may have restarted, or missed a follow-up. */
  multicastEra = {};
  readonly #watch: Watch;
  readonly #groups = new MulticastGroups();
  #span: Span | undefined;
  #theirEntropy: Uint8Array | undefined;
  #ourEntropy: { bytes: Uint8Array; at: number } | undefined;
  #asked = false;
  #sosQueued = false;
  #flights: Flight[] = [];
  #resending: Turn | undefined;
  #ourSequence: number;
  /** The latest first. */
  #theirSequences: { sequence: number; at: number }[] = [];
  #seenTags: string[] = [];
  /** A joining node starts to encrypt before the user has typed its PIN. */
  #early: S2Frame[] = [];

  constructor(
    private readonly peer: Peer,
    private readonly datagrams: Datagrams,
  ) {
    this.#watch = new Watch(peer.host.clock);
    this.#ourSequence = peer.host.random(1)[0] ?? 0;
  }

  async send(turn: Turn, command: S2Command): Promise<TransmitReport> {
    const { host, nodeId } = this.peer;
    // A refusal on a new span points to the key. It is taken at its word sooner while the class is only a guess.
    const mostRefusals = host.securityOf(nodeId) === command.security ? 3 : 2;
    let [silences, refusals, answered] = [0, 0, false];
    const settle = (): void => {
      answered = true;
      this.#watch.changed();
    };
    command.answered?.then(settle, settle);
    // A node that has just taken our entropy is about to start a span with it.
    const expected = VERDICT_MS - (host.clock.now() - (this.#ourEntropy?.at ?? -Infinity));
    if (expected > 0) await this.#watch.until(() => !this.#ourEntropy, expected, turn.signal);

    try {
      for (let frames = 0; frames < MOST_FRAMES && refusals < mostRefusals; frames++) {
        const { report, flight } = await this.#transmit(turn, command);
        if (!flight) {
          const wait = nonceWait(report, host.quirksOf(nodeId).answerTimeoutMs);
          if ((await this.#watch.until(() => !this.#asked, wait, turn.signal)) || ++silences < MOST_SILENCES) continue;
          this.#asked = false;
          throw new WaveportError('no-nonce', `Node ${nodeId} gave no S2 nonce to encrypt with.`);
        }
        const decided = (): unknown => flight.verdict ?? answered;
        await this.#watch.until(decided, VERDICT_MS + (report.txTimeMs ?? 0), turn.signal);
        this.#endResend(turn);
        if (command.answered) await this.#watch.until(decided, MINUTE, turn.signal);
        if (!flight.verdict || flight.verdict === 'read' || answered) return report;

        command.onRefused?.();
        if (flight.startsSpan && flight.verdict === 'refused') refusals++;
        if (refusals >= mostRefusals) break;
        if (flight.verdict === 'refused-with-others' || refusals > 1) await sleep(host.clock, SETTLE_MS, turn.signal);
        while (this.#resending) await this.#watch.until(() => !this.#resending, MINUTE, turn.signal);
        if (answered) return report;
        this.#resending = turn;
      }
    } finally {
      this.#endResend(turn);
    }
    throw new WaveportError('undecryptable', `Node ${nodeId} can't decrypt what we send. Its key differs from ours.`);
  }

  /** Commands are sent again one at a time, or each new span would undo the one before. */
  #endResend(turn: Turn): void {
    if (this.#resending === turn) this.#resending = undefined;
    this.#watch.changed();
  }

  /** Sends the command where there is a span to seal it with, and a Nonce Get where there is none. */
  async #transmit(turn: Turn, command: S2Command): Promise<{ report: TransmitReport; flight?: Flight }> {
    const { host, nodeId } = this.peer;
    let flight: Flight | undefined;
    // A Nonce Report shows that the frame arrived, whether it answers a request or turns a command down.
    const isAnswered = (): boolean =>
      flight ? flight.verdict !== undefined && flight.verdict !== 'read' : !this.#asked;
    const report = await this.datagrams.send(turn, (): Frame => {
      const sequence = this.#nextSequence();
      const senderEntropy = this.#theirEntropy && host.random(ENTROPY_LENGTH);
      if (senderEntropy && this.#theirEntropy) {
        this.#span = new Span(command.security, command.keys, senderEntropy, this.#theirEntropy);
        this.#theirEntropy = undefined;
      }
      if (this.#span?.keys !== command.keys) {
        flight = undefined;
        this.#asked = true;
        return { bytes: encodeMessage(NonceGet({ sequence })), continues: true, isAnswered };
      }
      const { homeId, ownNodeId } = host.identity();
      flight = { nonce: this.#span.next(), at: host.clock.now(), startsSpan: senderEntropy !== undefined };
      this.#flights = [...this.#flights.filter(({ at }) => host.clock.now() - at < MINUTE), flight].slice(-MOST_FRAMES);
      if (command.bytes.length) this.peer.sealed(command.bytes);
      const context = { keys: command.keys, nonce: flight.nonce, homeId, sender: ownNodeId, receiver: nodeId };
      const content = { ...command.extensions?.(), sequence, senderEntropy, bytes: command.bytes };
      return { bytes: sealS2(context, content), final: true, isAnswered };
    });
    return { report, flight };
  }

  #nextSequence(): number {
    return (this.#ourSequence = (this.#ourSequence + 1) & 0xff);
  }

  #isRepeat(sequence: number): boolean {
    const now = this.peer.host.clock.now();
    const recent = this.#theirSequences.filter(({ at }, age) => age === 0 || now - at < ECHO_MS);
    const repeat = recent.some((seen) => seen.sequence === sequence);
    if (repeat) this.peer.drop('replay', `it repeats S2 sequence number ${sequence}`);
    else this.#theirSequences = [{ sequence, at: now }, ...recent].slice(0, REMEMBERED_FRAMES);
    return repeat;
  }

  onNonceReport({ sequence, entropy }: FieldsOf<typeof NonceReport>): void {
    if (this.#isRepeat(sequence)) return;
    this.multicastEra = {};
    if (!entropy) return;
    this.#span = undefined;
    this.#theirEntropy = entropy;
    const now = this.peer.host.clock.now();
    const recent = this.#flights.filter(({ at }) => now - at < VERDICT_MS).length;
    if (!this.#asked)
      for (const flight of this.#flights) flight.verdict = recent > 1 ? 'refused-with-others' : 'refused';
    this.#flights = [];
    this.#asked = false;
    this.#watch.changed();
  }

  onNonceGet(sequence: number): void {
    if (this.#isRepeat(sequence)) return;
    if (this.peer.keys.exchanges.has(this.peer.nodeId)) this.peer.openFrame.nodeIsWaiting();
    if (this.#hasKeys()) void this.#sendSos();
    else this.peer.drop('undecryptable', 'the S2 keys are missing');
  }

  #hasKeys(): boolean {
    return this.peer.keys.candidates(this.peer.nodeId, 'S2').length > 0;
  }

  async #sendSos(mos = false): Promise<void> {
    const { random, clock } = this.peer.host;
    this.multicastEra = {};
    this.#span = undefined;
    if (this.#sosQueued) return;
    this.#sosQueued = true;
    let built = false;
    const offer = (): Message => {
      [built, this.#sosQueued] = [true, false];
      this.#ourEntropy = { bytes: random(ENTROPY_LENGTH), at: clock.now() };
      this.#span = this.#theirEntropy = undefined;
      this.#early = [];
      return NonceReport({ sequence: this.#nextSequence(), sos: true, mos, entropy: this.#ourEntropy.bytes });
    };
    await reply(this.peer, offer, () => built && !this.#ourEntropy);
    if (!built) this.#sosQueued = false;
  }

  onEncapsulation(bytes: Uint8Array, multicast: boolean): void {
    const { keys, nodeId } = this.peer;
    const frame = parseS2(bytes);
    if (!frame) return this.peer.drop('malformed', 'its S2 encapsulation is cut short');
    const tag = toHex(bytes.subarray(-CCM_TAG_LENGTH));
    // It could not be decrypted again anyway, but trying would cost the span.
    if (this.#seenTags.includes(tag)) return this.peer.drop('replay', 'the same S2 frame came before');
    this.#seenTags = [...this.#seenTags, tag].slice(-REMEMBERED_FRAMES);

    if (multicast) return this.#openMulticast(frame);
    if (this.#isRepeat(frame.sequence)) return;
    const exchange = keys.exchanges.get(nodeId);
    if (exchange?.scheme === 'S2' && !exchange.temporary)
      this.#early = [...this.#early, frame].slice(0, REMEMBERED_FRAMES);
    else this.#openSinglecast(frame);
  }

  /** Reads what a joining node sent before the temporary key was known. */
  openEarlyFrames(): void {
    for (const frame of this.#early.splice(0)) if (!this.#openSinglecast(frame)) return;
  }

  #route(): Route {
    const { homeId, ownNodeId } = this.peer.host.identity();
    return { homeId, sender: this.peer.nodeId, receiver: ownNodeId };
  }

  #openMulticast(frame: S2Frame): void {
    const opened = this.#groups.open(this.#route(), frame);
    if (!opened) return this.peer.drop('undecryptable', 'the nonces of its S2 multicast group are not known yet');
    if (opened.content.mpan) return this.peer.drop('malformed', 'only a singlecast may carry a group’s nonces');
    this.#accept(opened.content, opened.security);
  }

  #openSinglecast(frame: S2Frame): boolean {
    const content = frame.senderEntropy ? this.#openOnNewSpan(frame) : this.#openOnSpan(frame);
    const span = this.#span;
    if (!content || !span) {
      // libs2 sends a follow-up only twice, so asking for the group's nonces after the second would be too late.
      if (this.#hasKeys()) void this.#sendSos(frame.group !== undefined);
      const wrongKey = frame.senderEntropy && this.#ourEntropy;
      if (wrongKey) this.peer.keys.exchanges.get(this.peer.nodeId)?.receive('undecryptable');
      this.peer.drop('undecryptable', wrongKey ? 'none of the S2 keys opens it' : 'its S2 nonce is out of step');
      return false;
    }
    if (content.multicastOutOfSync) this.multicastEra = {};
    if (this.#groups.follow(span, content)) {
      void reply(this.peer, () => NonceReport({ sequence: this.#nextSequence(), sos: false, mos: true }));
    }
    this.#accept(content, span.security);
    this.#watch.changed();
    return true;
  }

  #openOnNewSpan(frame: S2Frame): S2Content | undefined {
    const { keys, nodeId } = this.peer;
    if (!this.#ourEntropy) return undefined;
    const candidates = keys.candidates(nodeId, 'S2');
    const started = startSpan(
      candidates,
      (name) => keys.s2(nodeId, name),
      this.#ourEntropy.bytes,
      this.#route(),
      frame,
    );
    if (!started) return undefined;
    this.#span = started.span;
    this.#ourEntropy = this.#theirEntropy = undefined;
    // A nonce request of ours is void now, so the next SOS is a refusal and not its answer.
    this.#asked = false;
    return started.content;
  }

  #openOnSpan(frame: S2Frame): S2Content | undefined {
    const span = this.#span;
    if (!span) return undefined;
    const now = this.peer.host.clock.now();
    for (const flight of this.#flights) {
      if (flight.crossed || now - flight.at > VERDICT_MS) continue;
      const content = openS2({ ...this.#route(), keys: span.keys, nonce: flight.nonce }, frame);
      flight.crossed = content !== undefined;
      if (content) return content;
    }
    const content = span.open(this.#route(), frame);
    if (content && !this.#flights.some(({ crossed, at }) => crossed && now - at < VERDICT_MS)) {
      // The node's nonces have moved past ours, so it has read our frames.
      for (const flight of this.#flights.splice(0)) flight.verdict = 'read';
    }
    return content;
  }

  #accept({ bytes, unsupported }: S2Content, security: Protection): void {
    if (unsupported) this.peer.drop('malformed', 'it has a critical S2 extension that we do not know');
    else if (bytes.length) this.peer.accept(bytes, security);
  }
}
