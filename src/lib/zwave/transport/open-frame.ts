/**
 * Where an acknowledgement is lost, the stick tries route after route for seconds and sends nothing else. Meanwhile a
 * nonce grows stale and every other command waits. So a frame that its node has answered is cut short.
 */
import type { Clock } from '../../core/clock';
import { WaveportError } from '../../core/errors';
import type { Transmit } from './types';

/** A node's frame can overtake the stick's report that ours has arrived, and the stick's next route may well work. */
const AFTER_ANSWER_MS = 500;

/** libs2 asks three times for a nonce, about half a second apart, and then gives a key exchange up. */
const IN_EXCHANGE_MS = 150;

interface Open {
  cut: AbortController;
  isAnswered(): boolean | undefined;
}

/** The frame that is on the air to one node. */
export class OpenFrame {
  #open?: Open;

  constructor(private readonly clock: Clock) {}

  watch(transmit: Transmit): Transmit {
    return async (transmission) => {
      const own: Open = { cut: new AbortController(), isAnswered: () => transmission.isAnswered?.() };
      const { build } = transmission;
      transmission.cutShort = own.cut.signal;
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

  /** Something came from the node, which may be the answer. */
  nodeHasSpoken(): void {
    this.#cutAfter(AFTER_ANSWER_MS, ({ isAnswered }) => isAnswered());
  }

  /** In a key exchange. The frame counts as unacknowledged, so it is sent again unless the node goes on to its next step. */
  nodeIsWaiting(): void {
    this.#cutAfter(IN_EXCHANGE_MS, () => true);
  }

  #cutAfter(ms: number, isDue: (open: Open) => boolean | undefined): void {
    const open = this.#open;
    if (!open) return;
    this.clock.after(ms, () => {
      if (this.#open === open && isDue(open))
        open.cut.abort(new WaveportError('no-ack', 'The other side did not acknowledge in time.'));
    });
  }
}
