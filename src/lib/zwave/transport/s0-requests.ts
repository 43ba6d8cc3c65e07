/**
 * Our requests for one node's S0 nonces. A node forgets every nonce that it has given us when one of them is used
 * (Silicon Labs' `Security_Scheme0.c`), and a command under a forgotten nonce is acknowledged and lost. So only one
 * command asks at a time, and where it had to ask twice, the next waits until the spare nonce is out of the way.
 *
 * A question of a series may ask ahead, in its own frame (Message Encapsulation Nonce Get). That nonce is older when it is
 * used, so only the series' next question may have it, and never a user's command.
 */
import { SECOND, type Clock } from '../../core/clock';
import { sameBytes } from '../codec/bytes';
import type { Turn } from './turn';

/** A node may forget its nonce after three seconds, and the frame still has to get there. */
const NONCE_LIFE_MS = 2.5 * SECOND;
/** The same for a nonce that was asked ahead, whose frame may first have to wake a FLiRS node with a beam of 1.1 s. */
const EARLY_NONCE_LIFE_MS = 1.8 * SECOND;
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
  #early?: { bytes: Uint8Array; at: number };
  /** `refused`: a nonce that was asked ahead did not come in time, so this node is not asked that way again. */
  #ahead: 'idle' | 'asked' | 'refused' = 'idle';
  #lastOfSeriesAt = -Infinity;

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
    const overdue = this.#ahead === 'asked';
    const mayStillCome = (at: number): boolean => (overdue || this.#sparesDueAt === undefined) && now - at < SLOWEST_MS;
    if (overdue) this.#ahead = 'refused';
    this.#early = undefined;
    this.#unanswered = [...this.#unanswered.filter(mayStillCome), now];
    this.#sparesDueAt = undefined;
    this.#asker = turn;
  }

  /** For a question of a series that is being sent: says whether it should ask for the next one's nonce, and notes that. */
  askAhead(): boolean {
    const now = this.clock.now();
    // Where the questions are too far apart, as in a large network, the nonce would only go stale.
    const isBrisk = now - this.#lastOfSeriesAt <= EARLY_NONCE_LIFE_MS;
    this.#lastOfSeriesAt = now;
    if (!isBrisk || this.#ahead !== 'idle' || this.#unanswered.length > 0) return false;
    this.#ahead = 'asked';
    this.#unanswered = [now];
    this.#sparesDueAt = now + EARLY_NONCE_LIFE_MS;
    return true;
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
    if (this.#ahead === 'asked') {
      this.#ahead = 'idle';
      this.#early = { bytes, at: now };
    }
    if (!this.#asker) return;
    this.#asker = undefined;
    this.#nonce = { bytes, at: now };
    this.#sparesDueAt = (this.#unanswered.at(-1) ?? 0) + this.tookMs + MARGIN_MS;
  }

  /** Gives the nonce, once, while it is good. */
  take(inSeries = false): Uint8Array | undefined {
    const early =
      inSeries && this.#early && this.clock.now() - this.#early.at <= EARLY_NONCE_LIFE_MS ? this.#early : undefined;
    const nonce = this.hasNonce ? this.#nonce : early;
    this.#nonce = this.#early = undefined;
    return nonce?.bytes;
  }
}
