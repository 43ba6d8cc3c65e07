import { HOUR, SECOND } from '../../../core/clock';
import type { Radio } from '../radio/radio';
import type { Changes } from './changes/changes';
import { PollPace } from './polls';
import { refreshState } from '../radio/refresh';
import { Priority } from '../radio/scheduler';
import { hasReached, isSleeper, type JournalEntry, type NodeState } from '../state';

const TICK_MS = 5 * SECOND;
const TEND_EVERY_MS = 24 * HOUR;
/** Each question costs a FLiRS device a wake-up from its battery. */
const LEAST_FLIRS_POLL_MS = HOUR;

/** What master mode does by itself. In visitor mode none of it runs. */
export class Master {
  readonly #tended = new WeakMap<NodeState, number>();
  readonly #polled = new WeakMap<NodeState, number>();
  readonly #busy = new WeakSet<NodeState>();
  readonly #pace: PollPace;

  constructor(
    private readonly radio: Radio,
    private readonly changes: Changes,
  ) {
    this.#pace = new PollPace(radio);
  }

  start(): void {
    this.radio.every(TICK_MS, () => {
      if (!this.#isMaster()) return;
      for (const node of this.radio.network.devices()) {
        if (node.status === 'online' && !isSleeper(node)) this.radio.background(this.tend(node));
      }
    });
  }

  /** Does what is due for a node that is listening now. */
  async tend(node: NodeState, signal?: AbortSignal): Promise<void> {
    if (!this.#isMaster() || node.stage !== 'complete' || node.hint || node.keyProblem || this.#busy.has(node)) return;
    this.#busy.add(node);
    try {
      if (this.#isDue(this.#tended, node, TEND_EVERY_MS)) {
        // A sleeper that dozed off halfway is tended again at its next wake-up.
        await this.setUp(node, 'master', signal).finally(
          () => this.radio.presence.isListening(node) || this.#tended.delete(node),
        );
      }
      const pollMs = Math.max(
        (node.pollInterval ?? 0) * SECOND,
        node.protocol?.frequentListening ? LEAST_FLIRS_POLL_MS : 0,
      );
      if (
        node.pollInterval &&
        !this.radio.network.quirksOf(node).noPolling &&
        this.#isDue(this.#polled, node, pollMs)
      ) {
        // A pause would keep a sleeper awake on its battery.
        const pace = isSleeper(node) ? undefined : this.#pace;
        await refreshState(this.radio, node, { priority: Priority.Poll, signal, pace });
      }
    } finally {
      this.#busy.delete(node);
    }
  }

  /** Puts a device's wake-up target, lifelines and clock right. A device that the user includes gets this in either mode. */
  async setUp(node: NodeState, by: JournalEntry['by'], signal?: AbortSignal): Promise<void> {
    if (!hasReached(node, 'usable')) return;
    const { setUpDevice } = await import('./device-set-up');
    await setUpDevice({ network: this.radio.network, changes: this.changes }, node, by, signal);
  }

  #isMaster(): boolean {
    return this.radio.network.info.settings.mode === 'master';
  }

  #isDue(last: WeakMap<NodeState, number>, node: NodeState, everyMs: number): boolean {
    const now = this.radio.clock.now();
    const due = now - (last.get(node) ?? -Infinity) >= everyMs;
    if (due) last.set(node, now);
    return due;
  }
}
