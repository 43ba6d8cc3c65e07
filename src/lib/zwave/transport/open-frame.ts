/**
 * Where an acknowledgement is lost, the stick tries route after route for seconds and sends nothing else. libs2 asks
 * three times for a nonce, about half a second apart, and then gives the key exchange up. So a request cuts that short.
 */
import type { Clock } from '../../core/clock';
import { WaveportError } from '../../core/errors';
import type { Transmit } from './types';

/** A node's frame can overtake the stick's report that ours has arrived. */
const GRACE_MS = 150;

/** The frame of a key exchange that is on the air to one node. */
export class OpenFrame {
  #open?: AbortController;

  constructor(
    private readonly clock: Clock,
    private readonly inExchange: () => boolean,
  ) {}

  watch(transmit: Transmit): Transmit {
    return async (transmission) => {
      if (!this.inExchange()) return transmit(transmission);
      const own = new AbortController();
      const { build } = transmission;
      transmission.cutShort = own.signal;
      transmission.build = () => {
        this.#open = own;
        return build();
      };
      try {
        return await transmit(transmission);
      } finally {
        if (this.#open === own) this.#open = undefined;
      }
    };
  }

  /** The frame then counts as unacknowledged, so it is sent again unless the node goes on to its next step. */
  nodeIsWaiting(): void {
    const open = this.#open;
    if (!open) return;
    this.clock.after(GRACE_MS, () => {
      if (this.#open === open) open.abort(new WaveportError('no-ack', 'The other side did not acknowledge in time.'));
    });
  }
}
