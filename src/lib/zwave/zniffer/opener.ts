/** Opens the S0 and S2 commands of one network, between any two of its nodes. */
import { ClassId } from '../command-classes/framework/ids';
import { Eavesdropper, type Overheard } from '../transport/eavesdrop';
import type { Keys } from '../transport/types';
import type { RadioFrame } from './frame';
import { remember } from './tally';

const WRAPPERS = new Set<number | undefined>([ClassId.Security, ClassId.Security2, ClassId.TransportService]);

export class Opener {
  /** An eavesdropper follows one node's talk with all others. The lower id of two takes the stick's part. */
  readonly #byLowerId = new Map<number, Eavesdropper>();
  /** Whom each node has sent an S2 command that could be read. One of those gave away its groups' nonces. */
  readonly #peers = new Map<number, Set<number>>();

  constructor(
    private readonly homeId: number,
    private readonly keys: Keys,
  ) {}

  /** Takes each command once, in the order in which they were sent. */
  open({ kind, source, destination, payload }: RadioFrame): Overheard | undefined {
    if (!WRAPPERS.has(payload[0])) return undefined;
    if (kind === 'multicast' || kind === 'broadcast') {
      for (const peer of this.#peers.get(source) ?? []) {
        const found = this.#hear(source, peer, payload);
        if (found) return found;
      }
      return undefined;
    }
    const found = this.#hear(source, destination, payload);
    if (found?.security && payload[0] === ClassId.Security2)
      (this.#peers.get(source) ?? remember(this.#peers, source, new Set())).add(destination);
    return found;
  }

  #hear(from: number, to: number, bytes: Uint8Array): Overheard | undefined {
    const ownNodeId = Math.min(from, to);
    const { homeId, keys } = this;
    const eavesdropper =
      this.#byLowerId.get(ownNodeId) ??
      remember(this.#byLowerId, ownNodeId, new Eavesdropper({ keys, homeId, ownNodeId }));
    return eavesdropper.hear(Math.max(from, to), from === ownNodeId ? 'host' : 'stick', bytes);
  }
}
