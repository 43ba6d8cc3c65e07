import { waitFor, type Clock } from '../../core/clock';
import { Emitter } from '../../core/emitter';
import { hasCode } from '../../core/errors';
import type { TransmitReport } from '../serial-api/types';
import type { Transmission, Transmit } from './types';

export interface Frame {
  bytes: Uint8Array;
  /** It carries the caller's command, or its last part. */
  final?: boolean;
  /** Another frame of this turn follows as soon as the node has replied, so the radio is kept for it. */
  continues?: boolean;
  /** Whether the node has replied to it, which is as good as an acknowledgement. */
  isAnswered?: () => boolean;
}

/**
 * The frames that one command takes: a nonce request, its segments, a second try.
 *
 * Nothing is locked while a frame waits for the radio, because a user's command must be able to overtake an interview
 * question to the same node. So what a frame is gets decided only when the radio is free, in `build`.
 */
export class Turn {
  #releaseRadio: (() => void) | undefined;

  constructor(
    readonly nodeId: number,
    private readonly transmit: Transmit,
    readonly signal: AbortSignal,
    private readonly hasAnswer?: () => boolean,
  ) {}

  send(build: () => Frame): Promise<TransmitReport> {
    this.signal.throwIfAborted();
    const release = this.#releaseRadio;
    this.#releaseRadio = undefined;
    const transmission: Transmission = {
      urgent: release !== undefined,
      build: () => {
        this.end();
        const { bytes, final, continues, isAnswered } = build();
        transmission.isAnswered = () => Boolean(isAnswered?.() || (final && this.hasAnswer?.()));
        transmission.final = final;
        transmission.quietUntil = continues
          ? new Promise<void>((resolve) => (this.#releaseRadio = resolve))
          : undefined;
        return bytes;
      },
    };
    // Queued before the radio is let go, so that nothing else gets in between.
    const sent = this.transmit(transmission);
    release?.();
    return sent.catch((error: unknown) => {
      if (hasCode(error, 'no-ack') && transmission.isAnswered?.()) return ANSWERED;
      throw error;
    });
  }

  /** Lets other frames have the radio. */
  end(): void {
    this.#releaseRadio?.();
    this.#releaseRadio = undefined;
  }
}

/** Lets a sender wait for what incoming frames do to the state that they share. */
export class Watch {
  readonly #events = new Emitter<{ changed: undefined }>();

  constructor(private readonly clock: Clock) {}

  changed(): void {
    this.#events.emit('changed', undefined);
  }

  /** False where the condition doesn't come to hold in time. */
  async until(condition: () => unknown, ms: number, signal: AbortSignal): Promise<boolean> {
    if (condition()) return true;
    const listen = (deliver: (met: true) => void): (() => void) =>
      this.#events.on('changed', () => condition() && deliver(true));
    return (await waitFor(this.clock, ms, listen, signal)) ?? false;
  }
}

/** Stands for the report of a frame that the node replied to, although the stick missed its acknowledgement. */
const ANSWERED: TransmitReport = { acknowledged: true, status: 0 };

const NONCE_WAIT_MS = 1000;

/** How long a node gets to reply to a nonce request that was delivered as the report says. */
export function nonceWait({ txTimeMs = 0, networkDelayMs = 0 }: TransmitReport, answerTimeoutMs = 0): number {
  return Math.max(NONCE_WAIT_MS + 2 * txTimeMs, answerTimeoutMs) + 2 * networkDelayMs;
}
