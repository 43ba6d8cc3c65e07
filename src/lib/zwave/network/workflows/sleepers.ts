import { ClassId } from '../../command-classes/framework/ids';
import { wakeUp } from '../../command-classes/wake-up';
import { MINUTE, SECOND, sleep } from '../../../core/clock';
import { hasCode } from '../../../core/errors';
import { BROADCAST_ID } from '../../codec/node-ids';
import { asleep } from '../radio/presence';
import type { Radio } from '../radio/radio';
import { refreshState } from '../radio/refresh';
import { Priority } from '../radio/scheduler';
import { isSilent, isSleeper, rootOf, type NodeState } from '../state';
import type { Changes } from './changes/changes';
import type { Interviewer } from './interview/interviewer';
import type { Master } from './master';

/** Some devices send their node information before they listen, and their Wake Up Notification after it. */
const NOTIFICATION_WAIT_MS = SECOND;
/** Lets work that was started by what the device just said reach the queue. */
const LINGER_MS = 50;

/** What a sleeper is served by, in this order. */
interface Work {
  changes: Changes;
  interviewer: Interviewer;
  master: Master;
}

/** Serves sleepers while they are awake: the user's changes, then the interview, then back to sleep. */
export class Sleepers {
  readonly #visits = new Map<NodeState, AbortController>();
  readonly #expected = new Map<NodeState, () => void>();
  readonly #keptAwake = new Map<NodeState, Set<Promise<unknown>>>();

  constructor(
    private readonly radio: Radio,
    private readonly work: Work,
  ) {}

  start(): void {
    const { clock, events } = this.radio;
    const since = clock.now();
    events.on('wokeUp', (node) => this.#wokeUp(node));
    events.on('announced', (node) => this.#announced(node));
    // What was lost may have been its Wake Up Notification.
    events.on('replyMissed', (node) => this.#announced(node));
    events.on('silent', (node) => this.fellAsleep(node));
    this.radio.every(MINUTE, () => this.#markOverdue(since));
    this.radio.listen(this.radio.network.events, 'removed', (id) => {
      for (const node of this.#visits.keys()) if (node.id === id) this.fellAsleep(node);
    });
  }

  /** A battery device on a power supply listens all the time. One ping each finds those, once the others are done. */
  async findListening(): Promise<void> {
    const { clock, messenger, network, presence, signal } = this.radio;
    for (const node of network.devices().filter(isSleeper)) {
      while (this.work.interviewer.busy) await sleep(clock, SECOND, signal);
      if ((node.stage === 'complete' && !node.hint) || presence.isListening(node)) continue;
      const { acknowledged } = await messenger.ping(node, { priority: Priority.Idle, probe: true, explore: false });
      if (acknowledged) this.serve(node, false);
    }
  }

  /** A Wake Up Notification came. */
  #wokeUp(node: NodeState): void {
    node.wakeUp = { ...node.wakeUp, lastWakeUp: this.radio.clock.now() };
    rootOf(node).classes[ClassId.WakeUp] ??= {};
    this.serve(node);
  }

  /** The node sent its node information by itself, as devices do when their button is pressed. */
  #announced(node: NodeState): void {
    if (this.radio.presence.isListening(node) || this.#expected.has(node)) return;
    this.#expected.set(
      node,
      this.radio.after(NOTIFICATION_WAIT_MS, () => this.serve(node)),
    );
  }

  /** Treats a sleeper as awake from now on. With `favoured`, other nodes' background work waits for it. */
  serve(node: NodeState, favoured = true): void {
    this.#expected.get(node)?.();
    this.#expected.delete(node);
    if (this.radio.presence.isListening(node)) return;
    const visit = new AbortController();
    this.#visits.set(node, visit);
    this.radio.presence.setAwake(node, favoured);
    this.radio.background(this.#visit(node, visit));
  }

  /**
   * Keeps a sleeper that is awake, or has just been included, from being sent to sleep until `task` is done.
   * Its queue and interview wait until then, and the longest awake time doesn't apply.
   */
  async keepAwake<T>(node: NodeState, task: () => Promise<T>): Promise<T> {
    const tasks = this.#keptAwake.get(node) ?? new Set();
    const running = Promise.resolve().then(task);
    this.#keptAwake.set(node, tasks.add(running));
    this.serve(node);
    try {
      return await running;
    } finally {
      if (tasks.delete(running) && tasks.size === 0) this.#keptAwake.delete(node);
    }
  }

  fellAsleep(node: NodeState): void {
    const visit = this.#visits.get(node);
    // One lost frame doesn't end a job that the device stays awake for; the job decides.
    if (!visit || this.#keptAwake.has(node)) return;
    this.#visits.delete(node);
    visit.abort(asleep(node));
    this.radio.presence.setAsleep(node);
  }

  async #visit(node: NodeState, visit: AbortController): Promise<void> {
    const { clock, messenger, network } = this.radio;
    const { changes, interviewer, master } = this.work;
    const signal = this.radio.whileRunning(visit.signal);
    const jobs = async (): Promise<void> => {
      while (this.#keptAwake.has(node)) await Promise.allSettled([...(this.#keptAwake.get(node) ?? [])]);
    };
    let stopTimer = (): void => {};
    try {
      await jobs();
      stopTimer = clock.after(network.info.settings.longestAwake * SECOND, () => visit.abort(asleep(node)));
      if (node.queue.length > 0) await interviewer.checkIdentity(node, signal);
      await changes.deliverQueue(node, signal);
      await interviewer.resume(node, signal).catch((error: unknown) => {
        // A re-interview cuts this run off and starts another, which the visit waits for below.
        if (signal.aborted || !hasCode(error, 'cancelled')) throw error;
      });
      await master.tend(node, signal);
      const classIds = network.quirksOf(node).refreshOnWakeUp;
      if (classIds) await refreshState(this.radio, node, { classIds, signal, priority: Priority.Poll });
      do {
        await sleep(clock, LINGER_MS, signal);
        await changes.deliverQueue(node, signal);
      } while (changes.isBusyWith(node) || interviewer.isBusyWith(node) || messenger.isWaitingFor(node.id));
    } catch {
      // It fell asleep or its time is up. Whatever is left waits for the next wake-up.
    } finally {
      stopTimer();
    }
    await jobs();
    if (this.#visits.get(node) !== visit) return;
    // From here on a new change waits in the queue, and a new notification starts a new visit.
    this.fellAsleep(node);
    if (ClassId.WakeUp in rootOf(node).classes) {
      await messenger.send(node, wakeUp.commands.NoMoreInformation(), {
        priority: Priority.AwakeSleeper,
        probe: true,
        explore: false,
      });
    }
  }

  #markOverdue(listeningSince: number): void {
    const { clock, network, presence } = this.radio;
    for (const node of network.nodes.values()) {
      const { interval, target } = node.wakeUp ?? {};
      // We can't miss a notification that goes to another controller.
      if (!interval || !isSleeper(node) || isSilent(node) || (target !== network.ownNodeId && target !== BROADCAST_ID))
        continue;
      if (clock.now() - Math.max(node.lastSeen ?? 0, listeningSince) > 2 * interval * SECOND)
        presence.set(node, 'dead');
    }
  }
}
