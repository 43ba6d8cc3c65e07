import { CAN, FrameParser, NAK, type Frame } from '../../link/frame';
import type { Clock } from '../../../core/clock';

const ACK_TIMEOUT_MS = 1600;
const RETRANSMIT_MS = 100;
const MOST_ATTEMPTS = 4;

/** A response needs no place in a queue. Any other frame is dropped where its queue is full. */
export type Queue = 'response' | 'callback' | 'unsolicited';

interface LinkOwner {
  /** Whether a frame finds room, given the queues of those that wait or are out. */
  hasRoom(queue: Queue, waiting: Queue[]): boolean;
  /** What to do with a sound frame, before it is acknowledged. */
  judge(frame: Frame): 'take' | 'collide' | 'ignore';
  /** The byte that acknowledges it. */
  ack(frame: Frame): number;
  take(frame: Frame): void;
}

/** The stick's end of the serial link. It has one frame out at a time, and meets a host frame with CAN meanwhile. */
export class StickLink {
  readonly counters = { sent: 0, retransmissions: 0, abandoned: 0, can: 0, nak: 0 };
  readonly #parser = new FrameParser();
  #host?: (bytes: Uint8Array) => void;
  #queue: { frame: Uint8Array; queue: Queue }[] = [];
  #attempts = 0;
  #awaitingAck = false;
  #cancelTimer?: () => void;

  constructor(
    private readonly clock: Clock,
    private readonly owner: LinkOwner,
  ) {}

  /** With no host, whatever the stick has to say is lost. */
  attach(host: ((bytes: Uint8Array) => void) | undefined): void {
    this.reset();
    this.#host = host;
  }

  reset(): void {
    this.#parser.reset();
    this.#queue = [];
    this.#advance();
  }

  /** Writes bytes as they are, with no acknowledgement awaited. */
  write(bytes: Uint8Array): void {
    this.#host?.(bytes);
  }

  send(frame: Uint8Array, queue: Queue = 'response'): void {
    if (!this.#host) return;
    const waiting = this.#queue.map((each) => each.queue);
    if (queue !== 'response' && !this.owner.hasRoom(queue, waiting)) this.counters.abandoned++;
    else if (this.#queue.push({ frame, queue }) === 1) this.#transmit();
  }

  receive(chunk: Uint8Array): void {
    for (const token of this.#parser.push(chunk, this.clock.now())) {
      if (token.kind === 'frame') this.#receiveFrame(token.frame);
      else if (token.kind === 'bad-checksum') this.#signal(NAK, 'nak');
      else if (token.kind === 'ack' && this.#awaitingAck) this.#advance();
      else if (token.kind !== 'noise' && this.#awaitingAck) this.#retry();
    }
  }

  #receiveFrame(frame: Frame): void {
    const verdict = this.owner.judge(frame);
    if (verdict === 'ignore') return;
    if (verdict === 'collide' || this.#awaitingAck) return this.#signal(CAN, 'can');
    this.write(Uint8Array.of(this.owner.ack(frame)));
    this.owner.take(frame);
  }

  #signal(byte: number, counter: 'can' | 'nak'): void {
    this.counters[counter]++;
    this.write(Uint8Array.of(byte));
  }

  #advance(): void {
    this.#cancelTimer?.();
    this.#awaitingAck = false;
    this.#attempts = 0;
    this.#queue.shift();
    this.#transmit();
  }

  #transmit(): void {
    const frame = this.#queue[0]?.frame;
    if (!frame) return;
    this.counters[this.#attempts++ ? 'retransmissions' : 'sent']++;
    this.#awaitingAck = true;
    this.#cancelTimer = this.clock.after(ACK_TIMEOUT_MS, () => this.#retry());
    this.write(frame);
  }

  #retry(): void {
    this.#cancelTimer?.();
    this.#awaitingAck = false;
    if (this.#attempts < MOST_ATTEMPTS) {
      this.#cancelTimer = this.clock.after(RETRANSMIT_MS, () => this.#transmit());
    } else {
      this.counters.abandoned++;
      this.#advance();
    }
  }
}
