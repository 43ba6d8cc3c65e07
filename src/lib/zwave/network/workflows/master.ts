import type { clock } from '../../command-classes/clock';
import { ClassId } from '../../command-classes/framework/ids';
import { loadedClasses } from '../../command-classes/loaded';
import type { ActionName } from '../../command-classes/registry';
import { HOUR, SECOND } from '../../../core/clock';
import { hasCode } from '../../../core/errors';
import type { Radio } from '../radio/radio';
import type { Changes } from './changes/changes';
import { PollPace } from './polls';
import { supports } from '../state/endpoints';
import { refreshState } from '../radio/refresh';
import { Priority } from '../radio/scheduler';
import { hasReached, isSleeper, rootOf, type JournalEntry, type NodeState } from '../state';

const SET_CLOCK: ActionName<typeof clock.id> = 'setClock';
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
    const { ensureLifelines } = await import('./associations/lifeline');
    // One that fails, as a full lifeline does, is no reason to leave out the others.
    await this.#setWakeUp(node, by, signal)
      .finally(() => ensureLifelines({ network: this.radio.network, changes: this.changes }, node, by, signal))
      .finally(() => this.#setClocks(node, by, signal));
  }

  async #setClocks(node: NodeState, by: JournalEntry['by'], signal?: AbortSignal): Promise<void> {
    for (const { id: classId, actions } of loadedClasses()) {
      const endpoint = actions?.[SET_CLOCK] && Object.values(node.endpoints).find((each) => supports(each, classId));
      if (!endpoint) continue;
      const input = { endpoint: endpoint.index, classId, name: SET_CLOCK, input: { onlyIfWrong: true } };
      await this.changes.submit({ kind: 'action', nodeId: node.id, input }, { actor: by }, signal).catch((error) => {
        // The journal has it, and a clock that won't be set is no reason to give up on the device.
        if (!hasCode(error, 'rejected', 'no-answer')) throw error;
      });
    }
  }

  async #setWakeUp(node: NodeState, by: JournalEntry['by'], signal?: AbortSignal): Promise<void> {
    const { network } = this.radio;
    const { interval, target } = node.wakeUp ?? {};
    if (supports(rootOf(node), ClassId.WakeUp) && target !== network.ownNodeId) {
      const { nearestInterval } = await import('./changes/set-wake-up');
      const wanted =
        (by === 'master' && interval) || nearestInterval(node.wakeUp, network.info.settings.defaultWakeUpInterval);
      await this.changes.submit(
        { kind: 'setWakeUp', nodeId: node.id, input: { interval: wanted, target: network.ownNodeId } },
        { actor: by },
        signal,
      );
    }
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
