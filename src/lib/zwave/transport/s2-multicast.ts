/**
 * Sending S2 multicast. A group has nonces of its own (the MPAN), which each member is told in a singlecast. A member
 * steps them on once for the multicast and once for its follow-up, and libs2 tries only the next one. So a member that has
 * missed either has to be told again. None of this is ever stored.
 */
import type { Random } from '../../core/random';
import { encryptBlock, CCM_NONCE_LENGTH, increment } from './crypto/aes';
import { sealS2 } from './crypto/s2-frame';
import { ENTROPY_LENGTH, type S2Keys } from './crypto/s2-keys';
import type { Transport } from './transport';
import type { GroupExtensions } from './types';

export class S2Group {
  readonly #state: Uint8Array;
  #sequence: number;
  /** Each member's era when it was told the nonces. */
  readonly #told = new Map<number, object>();
  /** Members that have not had the last multicast's follow-up. */
  #due = new Set<number>();

  constructor(
    readonly id: number,
    private readonly members: readonly number[],
    private readonly keys: S2Keys,
    private readonly transport: Pick<Transport, 'multicastEra'>,
    random: Random,
  ) {
    this.#state = random(ENTROPY_LENGTH);
    this.#sequence = random(1)[0] ?? 0;
  }

  /** Whether the member is known to need the nonces. One that waits for its follow-up has not had its say. */
  isOutOfStep(nodeId: number): boolean {
    return !this.#due.has(nodeId) && this.#told.get(nodeId) !== this.transport.multicastEra(nodeId);
  }

  /** Call it before the next multicast. Members that had no follow-up are one nonce behind. */
  closeFollowUps(): void {
    for (const nodeId of this.#due) this.#told.delete(nodeId);
    this.#due.clear();
  }

  /** For a singlecast that tells a member the nonces. */
  telling(nodeId: number): GroupExtensions {
    return () => {
      this.#told.set(nodeId, this.transport.multicastEra(nodeId));
      return { mpan: { group: this.id, state: this.#state.slice() } };
    };
  }

  seal(bytes: Uint8Array, { homeId, ownNodeId }: { homeId: number; ownNodeId: number }): Uint8Array {
    const nonce = encryptBlock(this.keys.mpan, this.#state).slice(0, CCM_NONCE_LENGTH);
    // The second step is that of the follow-ups. Taking it now keeps the state right for whoever is told meanwhile.
    increment(this.#state);
    increment(this.#state);
    this.closeFollowUps();
    this.#due = new Set(this.members);
    this.#sequence = (this.#sequence + 1) & 0xff;
    const context = { keys: this.keys, nonce, homeId, sender: ownNodeId, receiver: this.id };
    return sealS2(context, { sequence: this.#sequence, group: this.id, bytes });
  }

  /** For a member's follow-up to the multicast just sealed. Only its first frame is marked, or a repeat would step twice. */
  followingUp(nodeId: number): GroupExtensions {
    const due = this.#due;
    return () => (due.delete(nodeId) ? { group: this.id } : {});
  }
}
