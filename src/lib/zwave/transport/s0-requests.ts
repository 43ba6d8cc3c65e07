/**
 * Our requests for one node's S0 nonces. A node forgets every nonce that it has given us when one of them is used
 * (Silicon Labs' `Security_Scheme0.c`), and a command under a forgotten nonce is acknowledged and lost. So only one
 * command asks at a time, and where it had to ask twice, the next waits until the spare nonce is out of the way.
 */
import { SECOND, type Clock } from '../../core/clock';
import { sameBytes } from '../codec/bytes';
import type { Turn } from './turn';

/** A node may forget its nonce after three seconds, and the frame still has to get there. */
const NONCE_LIFE_MS = 2.5 * SECOND;
/** A request that is older than this was lost. */
const SLOWEST_MS = 5 * SECOND;
const MARGIN_MS = 200;

export class NonceRequests {
  /** How long the last nonce took to come. */
  tookMs = 0;
  #asker?: Turn;
  /** When each request went out that has had no answer, oldest first. */
  #unanswered: number[] = [];
  /** Set from a nonce's arrival until the next request: when the answers to the other requests should have come. */
  #sparesDueAt?: number;
  #nonce?: { bytes: Uint8Array; at: number };
  #lastNonce: Uint8Array = new Uint8Array();

  constructor(private readonly clock: Clock) {}

  /** How long the spare nonces may still take. */
  get sparesMs(): number {
    return this.#unanswered.length ? Math.max(0, (this.#sparesDueAt ?? 0) - this.clock.now()) : 0;
  }

  get hasNonce(): boolean {
    return this.#nonce !== undefined && this.clock.now() - this.#nonce.at <= NONCE_LIFE_MS;
  }

  mayAsk(turn: Turn): boolean {
    return this.#asker ? this.#asker === turn : this.sparesMs === 0;
  }

  isOpenFor(turn: Turn): boolean {
    return this.#asker === turn;
  }

  asked(turn: Turn): void {
    const now = this.clock.now();
    const mayStillCome = (at: number): boolean => this.#sparesDueAt === undefined && now - at < SLOWEST_MS;
    this.#unanswered = [...this.#unanswered.filter(mayStillCome), now];
    this.#sparesDueAt = undefined;
    this.#asker = turn;
  }

  giveUp(turn: Turn): void {
    if (this.#asker === turn) this.#asker = undefined;
  }

  /** A nonce that nobody is waiting for, or a repeat, is void by the time that we would use it. */
  received(bytes: Uint8Array): void {
    if (sameBytes(bytes, this.#lastNonce)) return;
    this.#lastNonce = bytes;
    const now = this.clock.now();
    const askedAt = this.#unanswered.shift();
    if (askedAt !== undefined) this.tookMs = Math.min(now - askedAt, SLOWEST_MS);
    if (!this.#asker) return;
    this.#asker = undefined;
    this.#nonce = { bytes, at: now };
    this.#sparesDueAt = (this.#unanswered.at(-1) ?? 0) + this.tookMs + MARGIN_MS;
  }

  /** Gives the nonce, once, while it is good. */
  take(): Uint8Array | undefined {
    const bytes = this.hasNonce ? this.#nonce?.bytes : undefined;
    this.#nonce = undefined;
    return bytes;
  }
}
