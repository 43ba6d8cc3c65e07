import type { Clock } from '../../../core/clock';
import type { TransmitReport } from '../../serial-api/types';
import type { Transport } from '../../transport/transport';
import type { Incoming, Outgoing, Transmission, Transmit } from '../../transport/types';
import type { NodeState } from '../state';
import { average } from '../state/statistics';

/** What a wait makes of a command: not its own, a part of its answer, or the last part. */
export type Verdict = 'other' | 'part' | 'last';

const MOST_EXTENSIONS = 5;

export interface Question {
  node: NodeState;
  outgoing: Outgoing;
  judge(incoming: Incoming): Verdict;
  /** How long the answer may take, or each further part of it. */
  timeoutMs(): number;
  /** Whether segments are coming in, which may be the answer's. */
  isArriving(): boolean;
  /** See `Stick`. An answer that the network holds up is not the node's silence. */
  caughtUp?(): Promise<void>;
}

/** One attempt at a command that is answered: sends it, and gathers the answer until its last part or a time-out. */
export class Exchange {
  readonly #answers: Incoming[] = [];
  #end = (): void => {};
  readonly #ended = new Promise<void>((resolve) => (this.#end = resolve));
  #stopTimer = (): void => {};
  #phase: 'unsent' | 'listening' | 'over' = 'unsent';
  #acknowledgedAt?: number;
  #lastFrame?: Promise<TransmitReport>;

  constructor(
    private readonly clock: Clock,
    private readonly question: Question,
  ) {}

  /** Gives no answers where the node acknowledges and says nothing. */
  async run(transport: Transport, signal: AbortSignal): Promise<Incoming[]> {
    const { node, outgoing } = this.question;
    const answered = this.#ended;
    signal.addEventListener('abort', this.#end);
    try {
      const onRefused = (): void => this.#holdTimer();
      const isAnswered = (): boolean => this.#answers.length > 0;
      const transmit: Transmit = (frame) => this.#transmit(frame);
      const sent = transport.send({ ...outgoing, transmit, answered, isAnswered, onRefused });
      await Promise.race([answered, sent.then(() => answered)]);
      // What became of the frame has been dealt with by the transport, or no longer matters.
      await Promise.allSettled([this.#lastFrame]);
    } catch (error) {
      // An answer proves that the command arrived, whatever became of its acknowledgement.
      if (this.#answers.length === 0) throw error;
    } finally {
      this.#phase = 'over';
      this.#end();
      this.#stopTimer();
      signal.removeEventListener('abort', this.#end);
    }
    if (this.#answers.length === 0) {
      signal.throwIfAborted();
      node.statistics.unanswered++;
    }
    return this.#answers;
  }

  /** Is shown each command from the node, and says whether it belongs to the answer. */
  take(incoming: Incoming): boolean {
    const { node, outgoing, judge } = this.question;
    if (this.#phase !== 'listening' || (outgoing.security && !incoming.security)) return false;
    const verdict = judge(incoming);
    if (verdict === 'other') return false;
    this.#answers.push(incoming);
    if (this.#answers.length === 1) {
      const now = this.clock.now();
      node.statistics.answerMs = average(node.statistics.answerMs, now - (this.#acknowledgedAt ?? now));
    }
    if (verdict === 'last') this.#end();
    else this.#restartTimer();
    return true;
  }

  /** The transport may send several frames. It decides in `build` whether one is the command or a nonce request. */
  async #transmit(transmission: Transmission): Promise<TransmitReport> {
    this.#holdTimer();
    const frame: Transmission = {
      urgent: transmission.urgent,
      cutShort: transmission.cutShort,
      build: () => {
        const bytes = transmission.build();
        // The answer can overtake the stick's callback, so the wait opens when the frame is written.
        if (transmission.final && this.#phase === 'unsent') this.#phase = 'listening';
        frame.quietUntil = transmission.final ? this.#ended : transmission.quietUntil;
        return bytes;
      },
    };
    this.#lastFrame = this.question.outgoing.transmit(frame);
    try {
      return await this.#lastFrame;
    } finally {
      // The transport may go on without an acknowledgement, where the node has replied.
      if (transmission.final) {
        this.#acknowledgedAt = this.clock.now();
        this.#restartTimer();
      }
    }
  }

  /** The time for an answer doesn't run while the command waits to be sent again. */
  #holdTimer(): void {
    this.#stopTimer();
    this.#stopTimer = () => {};
  }

  #restartTimer(extensions = MOST_EXTENSIONS): void {
    this.#stopTimer();
    if (this.#phase === 'over') return;
    const { caughtUp, isArriving, timeoutMs } = this.question;
    const expire = (): void => (extensions > 0 && isArriving() ? this.#restartTimer(extensions - 1) : this.#end());
    const stop = this.clock.after(timeoutMs(), () => {
      if (caughtUp) void caughtUp().then(() => this.#stopTimer === stop && expire());
      else expire();
    });
    this.#stopTimer = stop;
  }
}
