/** A device's Transport Service, as Silicon Labs' `transport_service2.c` behaves. */
import { encodeMessage, type Message } from '../../command-classes/framework/command';
import { parseCommand } from '../../command-classes/parse';
import { encodeSegment, parseSegment, transportService } from '../../command-classes/transport-service';
import { sleep, waitFor } from '../../../core/clock';
import { Emitter } from '../../../core/emitter';
import type { World } from '../world';

const { SegmentComplete, SegmentRequest, SegmentWait } = transportService.commands;

/** What fits in a routed frame. */
export const LONGEST_FRAME = 46;
const SEGMENT_BYTES = 39;
const LARGEST_DATAGRAM = 200;
const NEXT_SEGMENT_MS = 800;
const COMPLETE_MS = { afterLast: 1000, afterRequested: 1500 };
/** It leaves the receiver time to say "wait". */
const AFTER_FIRST_MS = 300;
const PER_PENDING_SEGMENT_MS = 100;
const MOST_RESTARTS = 3;

interface Datagram {
  from: number;
  sessionId: number;
  bytes: Uint8Array;
  have: boolean[];
}

/** One datagram at a time, in each direction. */
export class Segments {
  readonly #replies = new Emitter<{ reply: Message }>();
  #open?: Datagram;
  #stopTimer?: () => void;
  #sessionId = 0;

  constructor(
    private readonly world: World,
    private readonly transmit: (to: number, frame: Uint8Array) => Promise<boolean>,
    private readonly deliver: (from: number, datagram: Uint8Array) => void,
  ) {}

  /** Takes any frame of the class. */
  take(from: number, frame: Uint8Array): void {
    const { message } = parseCommand(frame);
    if (message && [SegmentComplete, SegmentRequest, SegmentWait].some((reply) => reply.is(message)))
      return this.#replies.emit('reply', message);
    const { fields: segment } = parseSegment(frame);
    if (!segment || segment.size > LARGEST_DATAGRAM) return;
    const { sessionId, size, offset, payload } = segment;
    // It has forgotten a datagram that it has confirmed, so the repeat of a last segment gets this too.
    if (!this.#open && offset > 0) return this.#say(from, SegmentWait({ pendingSegments: 0 }));
    if (this.#open && this.#open.sessionId !== sessionId) return;
    if (!this.#open || offset === 0)
      this.#open = { from, sessionId, bytes: new Uint8Array(size), have: Array(size).fill(false) };
    const open = this.#open;
    open.bytes.set(payload, offset);
    open.have.fill(true, offset, offset + payload.length);
    // Only the last segment makes it look at once, even where another has just filled the last gap.
    if (offset + payload.length === size) this.#review(open);
    else this.#afterSilence(() => this.#review(open));
  }

  #review(open: Datagram): void {
    const { from, sessionId, bytes, have } = open;
    const gap = have.indexOf(false);
    if (gap >= 0) {
      this.#say(from, SegmentRequest({ sessionId, offset: gap }));
      return this.#afterSilence(() => (this.#open = undefined));
    }
    this.#stopTimer?.();
    this.#open = undefined;
    this.#say(from, SegmentComplete({ sessionId }));
    this.deliver(from, bytes);
  }

  #afterSilence(act: () => void): void {
    this.#stopTimer?.();
    this.#stopTimer = this.world.clock.after(NEXT_SEGMENT_MS, act);
  }

  #say(to: number, message: Message): void {
    void this.transmit(to, encodeMessage(message));
  }

  /** True where the receiver confirmed it. After a "wait" it starts again, under a new session. */
  async send(to: number, bytes: Uint8Array): Promise<boolean> {
    const replies: Message[] = [];
    const stopListening = this.#replies.on('reply', (reply) => void replies.push(reply));
    try {
      for (let restarts = 0; restarts <= MOST_RESTARTS; restarts++) {
        const outcome = await this.#attempt(to, bytes, replies);
        if (typeof outcome === 'boolean') return outcome;
        await sleep(this.world.clock, outcome.pauseMs);
      }
      return false;
    } finally {
      stopListening();
    }
  }

  async #attempt(to: number, bytes: Uint8Array, replies: Message[]): Promise<boolean | { pauseMs: number }> {
    const { clock } = this.world;
    const sessionId = (this.#sessionId = (this.#sessionId + 1) & 0x0f);
    const sendFrom = (offset: number): Promise<boolean> => {
      const payload = bytes.subarray(offset, offset + SEGMENT_BYTES);
      return this.transmit(to, encodeSegment({ sessionId, size: bytes.length, offset, payload }));
    };
    replies.length = 0;
    let last = 0;
    for (let offset = 0; offset < bytes.length && !replies.some(SegmentWait.is); offset += SEGMENT_BYTES) {
      await sendFrom((last = offset));
      if (offset === 0) await sleep(clock, AFTER_FIRST_MS);
    }

    for (let mayRepeat = true, waitMs = COMPLETE_MS.afterLast; ;) {
      if (replies.length === 0) await waitFor(clock, waitMs, (deliver) => this.#replies.on('reply', deliver));
      const reply = replies.shift();
      if (!reply) {
        if (!mayRepeat) return false;
        mayRepeat = false;
        await sendFrom(last);
      } else if (SegmentWait.is(reply)) {
        return { pauseMs: (reply.fields.pendingSegments + 1) * PER_PENDING_SEGMENT_MS };
      } else if (SegmentComplete.is(reply) && reply.fields.sessionId === sessionId) {
        return true;
      } else if (SegmentRequest.is(reply) && reply.fields.sessionId === sessionId) {
        [mayRepeat, waitMs] = [false, COMPLETE_MS.afterRequested];
        await sendFrom(reply.fields.offset);
      }
    }
  }
}
