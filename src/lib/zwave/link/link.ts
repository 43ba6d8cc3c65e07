/**
 * The link makes the serial line reliable. Each good frame from the stick is acknowledged before anyone sees it, and a
 * damaged one is refused with NAK. A frame of ours is sent again after NAK, CAN or silence, with a growing pause.
 */
import type { ByteStream } from '../../ports/byte-stream';
import type { Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { messageOf, WaveportError } from '../../core/errors';
import { MenuWatcher } from './bootloader-menu';
import { ACK, CAN, FrameParser, NAK, type Frame, type Token } from './frame';
import { Backlog } from '../../core/backlog';

const ACK_TIMEOUT = 1600;
/** Time for TCP to get over a few lost packets, or for Wi-Fi to change its channel. */
const REMOTE_ACK_TIMEOUT = 8000;
const MOST_ATTEMPTS = 4;
const pauseAfter = (attempt: number): number => 100 + (attempt - 1) * 1000;

export interface LinkCounters {
  sof: number;
  ack: number;
  nak: number;
  can: number;
  outOfFrame: number;
  checksumErrors: number;
  sent: number;
  retransmissions: number;
  ackTimeouts: number;
}

interface LinkEvents {
  /** Every data frame, ACK, NAK and CAN, in both directions. */
  traffic: { from: 'stick' | 'host'; bytes: Uint8Array };
  frame: { frame: Frame; bytes: Uint8Array };
  bootloader: undefined;
  lost: Error;
}

type Reply = 'ack' | 'nak' | 'can';

/** Where the frame being sent stands: the stick may have it, has turned it away for now, or has it. */
export type Delivery = 'unconfirmed' | 'refused' | 'delivered';

export class Link {
  readonly events = new Emitter<LinkEvents>();
  readonly counters: LinkCounters = {
    sof: 0,
    ack: 0,
    nak: 0,
    can: 0,
    outOfFrame: 0,
    checksumErrors: 0,
    sent: 0,
    retransmissions: 0,
    ackTimeouts: 0,
  };
  delivery: Delivery = 'delivered';
  /** For a stick on the network: how long the last frame took to get there, and its ACK to come back. */
  networkDelayMs?: number;

  readonly #parser = new FrameParser();
  readonly #menu = new MenuWatcher();
  readonly #listening: (() => void)[];
  #replies?: Backlog<Reply>;

  constructor(
    private readonly stream: ByteStream,
    private readonly clock: Clock,
  ) {
    this.#listening = [
      stream.events.on('data', (chunk) => this.#receive(chunk)),
      stream.events.on('lost', (error) => this.#lose(error)),
    ];
  }

  /** A NAK makes the stick give up, or repeat, whatever it was in the middle of. */
  synchronise(): void {
    this.#parser.reset();
    this.#transmit(Uint8Array.of(NAK));
  }

  /** A bootloader that waits for an upload ignores frames, and shows its menu only after XMODEM's cancel. */
  cancelUpload(): void {
    this.#transmit(Uint8Array.of(CAN, CAN));
  }

  /** Resolves once the stick has the frame. One frame is sent at a time. */
  async send(frame: Uint8Array, attempts?: number): Promise<void> {
    // A network loses nothing and only holds it up, so a frame sent again after silence would be obeyed twice.
    const patient = this.stream.remote && attempts === undefined;
    const replies = (this.#replies = new Backlog<Reply>(this.clock));
    let everRefused = false;
    try {
      for (let attempt = 1; ; attempt++) {
        this.counters[attempt === 1 ? 'sent' : 'retransmissions']++;
        this.delivery = 'unconfirmed';
        const framesBefore = this.counters.sof;
        this.#transmit(frame);
        const sentAt = this.clock.now();
        const reply = await replies.next(patient ? REMOTE_ACK_TIMEOUT : ACK_TIMEOUT);
        if (this.stream.remote) this.networkDelayMs = this.clock.now() - sentAt;
        if (reply === 'ack') return;
        if (reply) everRefused = true;
        else if (patient)
          throw new WaveportError('stick-unresponsive', 'The stick, or the network to it, does not answer.');
        else this.counters.ackTimeouts++;
        if (attempt >= (attempts ?? MOST_ATTEMPTS)) break;
        // CAN again, and no frame to collide with: the stick is waiting for a lost ACK, and a NAK makes it repeat at once.
        if (reply === 'can' && attempt > 1 && this.counters.sof === framesBefore) this.#transmit(Uint8Array.of(NAK));
        // An ACK that is only late still counts, so that the stick doesn't act twice.
        if ((await replies.next(pauseAfter(attempt))) === 'ack') return;
      }
    } finally {
      if (this.#replies === replies) this.#replies = undefined;
    }
    throw everRefused
      ? new WaveportError(
          'stick-refused',
          'The stick kept turning a frame away. The network is very busy, or the line is bad.',
        )
      : new WaveportError('stick-unresponsive', 'The stick does not acknowledge frames.');
  }

  /** The stick has answered the frame being sent, so it has that frame even though its ACK was lost. */
  confirm(): void {
    this.#reply('ack');
  }

  /** Ends the sending of the open frame. */
  interrupt(error: Error): void {
    this.#replies?.fail(error);
  }

  detach(): void {
    for (const stop of this.#listening.splice(0)) stop();
  }

  #receive(chunk: Uint8Array): void {
    for (const token of this.#parser.push(chunk, this.clock.now())) this.#handle(token);
  }

  #handle(token: Token): void {
    const { kind, bytes } = token;
    if (kind === 'noise') {
      this.counters.outOfFrame += bytes.length;
      if (this.#menu.push(bytes)) this.events.emit('bootloader', undefined);
      return;
    }
    this.events.emit('traffic', { from: 'stick', bytes });
    if (kind === 'frame') {
      this.counters.sof++;
      this.#transmit(Uint8Array.of(ACK));
      this.events.emit('frame', token);
    } else if (kind === 'bad-checksum') {
      this.counters.sof++;
      this.counters.checksumErrors++;
      this.#transmit(Uint8Array.of(NAK));
    } else {
      this.counters[kind]++;
      this.#reply(kind);
    }
  }

  #reply(reply: Reply): void {
    if (this.delivery !== 'unconfirmed') return;
    this.delivery = reply === 'ack' ? 'delivered' : 'refused';
    this.#replies?.push(reply);
  }

  #transmit(bytes: Uint8Array): void {
    this.events.emit('traffic', { from: 'host', bytes });
    this.stream.write(bytes).catch((error: unknown) => this.#lose(error));
  }

  #lose(cause: unknown): void {
    if (!this.#listening.length) return;
    const known = cause instanceof WaveportError;
    this.events.emit(
      'lost',
      known ? cause : new WaveportError('unplugged', `The stick was unplugged: ${messageOf(cause)}`),
    );
  }
}
