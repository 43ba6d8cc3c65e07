import type { NodeState } from '../state';

/** The stick is reset after two, so the third in a row is not the stick's fault. */
const STALLS_DESPITE_RESET = 3;

/**
 * Older sticks never end a transmission to some dead nodes (Z-Wave JS's `sendDataMissingCallbackAbort` test). Unless such
 * a node is found dead, it is tried again and again, and each attempt holds the radio for most of a minute.
 */
export class Stalls {
  /** The nodes of the transmissions that stalled since the last one that ended. */
  #inARow: NodeState[] = [];
  /** The stick stalled on these, and has worked for another since. */
  readonly #suspects = new WeakSet<NodeState>();

  ended(node: NodeState): void {
    for (const stalled of this.#inARow.splice(0)) this.#suspects.add(stalled);
    this.#suspects.delete(node);
  }

  /** Notes a stall, and says whether the node is to blame. */
  blames(node: NodeState): boolean {
    this.#inARow = [...this.#inARow, node].slice(-STALLS_DESPITE_RESET);
    const alone = this.#inARow.every((stalled) => stalled === node);
    if (!alone || (!this.#suspects.has(node) && this.#inARow.length < STALLS_DESPITE_RESET)) return false;
    this.#inARow = [];
    this.#suspects.add(node);
    return true;
  }
}
