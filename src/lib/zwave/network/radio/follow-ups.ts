import { SECOND } from '../../../core/clock';
import { toHex } from '../../codec/bytes';
import type { Incoming } from '../../transport/types';
import type { NodeState } from '../state';

/** The members are served one by one, and one that is out of reach takes seconds. */
const MEMORY_MS = 10 * SECOND;

/** A device with several members in a group sends a multicast, and then the same command to each of them. */
export class FollowUps {
  /** By node, then by endpoint and class: the last command, where that came by multicast. */
  readonly #due = new WeakMap<NodeState, Map<string, { hex: string; at: number }>>();

  /** Is shown each command. */
  isFollowUp(node: NodeState, { cast, endpoint, bytes }: Incoming, now: number): boolean {
    const [due, subject] = [this.#due.get(node), `${endpoint}/${bytes[0]}`];
    if (cast !== 'singlecast') {
      this.#due.set(node, (due ?? new Map()).set(subject, { hex: toHex(bytes), at: now }));
      return false;
    }
    const last = due?.get(subject);
    due?.delete(subject);
    return last !== undefined && last.hex === toHex(bytes) && now - last.at < MEMORY_MS;
  }
}
