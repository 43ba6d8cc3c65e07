/** Transport Service with one node: commands that are longer than a frame, in both directions. */
import type { Message } from '../command-classes/framework/command';
import {
  encodeSegment,
  LONGEST_DATAGRAM,
  SEGMENT_OVERHEAD,
  transportService,
  type Segment,
} from '../command-classes/transport-service';
import { sameBytes } from '../codec/bytes';
import { sleep } from '../../core/clock';
import { invalidInput, WaveportError } from '../../core/errors';
import type { TransmitReport } from '../serial-api/types';
import { reply, type Peer } from './peer';
import { Watch, type Frame, type Turn } from './turn';

const { SegmentRequest, SegmentComplete, SegmentWait } = transportService.commands;

// The spec's times at 40 kbit/s, the slower of the two speeds.
const NEXT_SEGMENT_MS = 800;
const COMPLETE_MS = 1000;
/** Silicon Labs' receiver confirms a filled gap only when its wait for a next segment has run out. */
const COMPLETE_AFTER_GAP_MS = 1500;
/** Between the segments of a datagram that has more than two, so that other nodes get on the air. */
const PAUSE_MS = 35;
const PER_PENDING_SEGMENT_MS = 100;
const MOST_TRIES = 3;
/** CC:0055.02.00.21.001, however much the stick can put in a frame. */
const LONGEST_SEGMENT = 39;
/** Silicon Labs' receiver says "wait" to any segment that it can't place, even after it has confirmed the datagram. */
const MOST_RESTARTS = 3;

/** Collects the segments of one datagram, in any order. */
export class Reassembly {
  readonly bytes: Uint8Array;
  readonly #received: boolean[];

  constructor(
    readonly sessionId: number,
    size: number,
  ) {
    this.bytes = new Uint8Array(size);
    this.#received = new Array<boolean>(size).fill(false);
  }

  takes({ sessionId, size }: Segment): boolean {
    return sessionId === this.sessionId && size === this.bytes.length;
  }

  add({ offset, payload }: Segment): void {
    this.bytes.set(payload, offset);
    this.#received.fill(true, offset, offset + payload.length);
  }

  holds({ offset, payload }: Segment): boolean {
    return sameBytes(this.bytes.subarray(offset, offset + payload.length), payload);
  }

  get hasEnd(): boolean {
    return this.#received.at(-1) ?? true;
  }

  /** The offset of the first byte that is missing. */
  get gap(): number | undefined {
    const at = this.#received.indexOf(false);
    return at < 0 ? undefined : at;
  }
}

interface Sending {
  sessionId: number;
  bytes: Uint8Array;
  final?: boolean;
  isAnswered?: () => boolean;
  /** Its last segment has been out, so any further one may be the one that completes it. */
  ended?: boolean;
  reply?: { complete: true } | { missing: number } | { pauseMs: number };
}

export class Datagrams {
  readonly #watch: Watch;
  readonly #sending = new Set<Sending>();
  #sessionId = 0;
  #receiving: Reassembly | undefined;
  #cancelTimer: (() => void) | undefined;
  #toldToWait?: { sessionId: number; at: number };

  constructor(private readonly peer: Peer) {
    this.#watch = new Watch(peer.host.clock);
    peer.signal.addEventListener('abort', () => this.#cancelTimer?.());
  }

  get isReceiving(): boolean {
    const restarting = this.peer.host.clock.now() - (this.#toldToWait?.at ?? -Infinity) < NEXT_SEGMENT_MS;
    return restarting || this.#receiving?.gap !== undefined;
  }

  /** Sends what `build` gives, in segments where it is too long for one frame. */
  async send(turn: Turn, build: () => Frame): Promise<TransmitReport> {
    const { maxPayload } = this.peer.host.limitsOf(turn.nodeId);
    const room = Math.min(maxPayload - SEGMENT_OVERHEAD, LONGEST_SEGMENT);
    let sending: Sending | undefined;
    try {
      const report = await turn.send(() => {
        const frame = build();
        if (sending) this.#sending.delete(sending);
        sending = undefined;
        if (frame.bytes.length <= maxPayload) return frame;
        if (frame.bytes.length > LONGEST_DATAGRAM) throw invalidInput('That command is too long for Z-Wave.');
        sending = { ...frame, sessionId: (this.#sessionId = (this.#sessionId + 1) & 0x0f) };
        this.#sending.add(sending);
        return segmentOf(sending, 0, room);
      });
      return sending ? await this.#sendRest(turn, sending, room, report) : report;
    } finally {
      if (sending) this.#sending.delete(sending);
    }
  }

  async #sendRest(turn: Turn, sending: Sending, room: number, first: TransmitReport): Promise<TransmitReport> {
    const { clock } = this.peer.host;
    const offsets = Array.from({ length: Math.ceil(sending.bytes.length / room) }, (_, at) => at * room);
    let [report, due, waitMs] = [first, offsets.slice(1), COMPLETE_MS];
    const left = { silences: MOST_TRIES, restarts: MOST_RESTARTS + 1, gaps: offsets.length + MOST_TRIES };
    while (Object.values(left).every((count) => count > 0)) {
      for (const offset of due) {
        if (offsets.length > 2) await sleep(clock, PAUSE_MS, turn.signal);
        if (sending.reply && !('missing' in sending.reply)) break;
        report = await turn.send(() => segmentOf(sending, offset, room));
      }
      await this.#watch.until(() => sending.reply, waitMs, turn.signal);
      const answer = sending.reply;
      if (answer && 'complete' in answer) return report;
      if (answer && 'missing' in answer) {
        left.gaps--;
        [due, waitMs] = [[answer.missing], COMPLETE_AFTER_GAP_MS];
      } else {
        turn.end();
        left[answer ? 'restarts' : 'silences']--;
        // After a pause the node wants it all again. After silence, the last segment makes it say what it lacks.
        if (answer) await sleep(clock, answer.pauseMs, turn.signal);
        [due, waitMs] = [answer ? offsets : offsets.slice(-1), COMPLETE_MS];
      }
      // Each segment that was already out brings a "wait" of its own, and those are spent.
      sending.reply = undefined;
    }
    throw new WaveportError('no-answer', `Node ${turn.nodeId} did not confirm a command that was sent in segments.`);
  }

  onControl(message: Message): void {
    for (const sending of this.#sending) {
      if (SegmentWait.is(message)) {
        sending.reply = { pauseMs: (message.fields.pendingSegments + 1) * PER_PENDING_SEGMENT_MS };
      } else if (SegmentComplete.is(message) && message.fields.sessionId === sending.sessionId) {
        sending.reply = { complete: true };
      } else if (SegmentRequest.is(message) && message.fields.sessionId === sending.sessionId) {
        if (message.fields.offset < sending.bytes.length) sending.reply = { missing: message.fields.offset };
      }
    }
    this.#watch.changed();
  }

  /** Gives the datagram once it is whole. Nothing is answered where it came by multicast or broadcast. */
  onSegment(segment: Segment, singlecast: boolean): Uint8Array | undefined {
    const { sessionId, size, offset, payload } = segment;
    const answer = (message: Message): void => void (singlecast && reply(this.peer, () => message));
    // Only a first segment starts a datagram, and always does: a device may use one session id for all.
    if (offset === 0) this.#receiving = new Reassembly(sessionId, size);
    const datagram = this.#receiving?.takes(segment) ? this.#receiving : undefined;
    const isDone = datagram !== undefined && offset > 0 && datagram.gap === undefined;
    if (isDone && datagram.holds(segment)) {
      // The node missed our confirmation, and repeats its last segment.
      if (offset + payload.length === size) answer(SegmentComplete({ sessionId }));
      return undefined;
    }
    if (!datagram || isDone) {
      // Its first segment was lost.
      if (isDone) this.#receiving = undefined;
      if (this.#mayTellToWait(sessionId)) answer(SegmentWait({ pendingSegments: 0 }));
      return undefined;
    }

    datagram.add(segment);
    this.#cancelTimer?.();
    if (datagram.gap === undefined) {
      answer(SegmentComplete({ sessionId }));
      this.#cancelTimer = this.peer.host.clock.after(MOST_TRIES * COMPLETE_MS, () => (this.#receiving = undefined));
      return datagram.bytes;
    }
    this.#chase(datagram, answer, datagram.hasEnd ? 0 : NEXT_SEGMENT_MS, MOST_TRIES - 1);
    return undefined;
  }

  /** "Wait" makes the node start again. It names no session, so a second one would end the new attempt. */
  #mayTellToWait(sessionId: number): boolean {
    const [last, at] = [this.#toldToWait, this.peer.host.clock.now()];
    if (last?.sessionId === sessionId && at - last.at < NEXT_SEGMENT_MS) return false;
    this.#toldToWait = { sessionId, at };
    return true;
  }

  #chase(datagram: Reassembly, answer: (message: Message) => void, afterMs: number, triesLeft: number): void {
    this.#cancelTimer = this.peer.host.clock.after(afterMs, () => {
      if (!triesLeft) {
        this.#receiving = undefined;
        return this.peer.drop('malformed', 'a segment of it never came');
      }
      answer(SegmentRequest({ sessionId: datagram.sessionId, offset: datagram.gap ?? 0 }));
      this.#chase(datagram, answer, NEXT_SEGMENT_MS, triesLeft - 1);
    });
  }
}

function segmentOf(sending: Sending, offset: number, room: number): Frame {
  const { sessionId, bytes, final, isAnswered, reply: before } = sending;
  sending.ended ||= offset + room >= bytes.length;
  const payload = bytes.subarray(offset, offset + room);
  return {
    bytes: encodeSegment({ sessionId, size: bytes.length, offset, payload }),
    final: final && sending.ended,
    continues: true,
    isAnswered: () => sending.reply !== before || Boolean(isAnswered?.()),
  };
}
