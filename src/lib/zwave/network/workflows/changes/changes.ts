import type { Origin } from '../../../../home/model';
import type { WriteState } from '../../../command-classes/framework/model';
import { hasCode, invalidInput, messageOf, WaveportError } from '../../../../core/errors';
import { turnsByKey } from '../../../../core/turns';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import { isSleeper, type Intent, type JournalEntry, type NodeState, type QueuedChange } from '../../state';
import { isConfirmedFor } from './confirmed';
import type { Interviewer } from '../interview/interviewer';
import { carryOut } from './carry-out';
import { contextFor } from './context';
import type { ChangeResult, Prepared, WriteGate } from './intent';
import { abandon, dequeue, enqueue, loadHandlers } from './queue';

/** A sleeper can doze off between a question and its answer, so one silence doesn't end a queued change. */
const MOST_UNANSWERED = 3;

/** The one way in which a device is changed: checked, queued for a sleeper, journaled, sent, and read back. */
export class Changes {
  /** For the changes of a group. Each has an origin object of its own, which the home passes on as it is. */
  readonly gates = new WeakMap<Origin, WriteGate>();
  readonly #running = new Map<NodeState, Map<string, AbortController>>();
  readonly #inTurn = turnsByKey();

  constructor(
    private readonly radio: Radio,
    private readonly interviewer: Interviewer,
  ) {}

  /** Resolves once the change is confirmed, can't be confirmed, or waits for a sleeper. Rejects where it failed. */
  submit(intent: Intent, origin: Origin = { actor: 'user' }, signal?: AbortSignal): Promise<ChangeResult> {
    return this.#submit({ intent, by: origin.actor, byName: origin.name }, signal, this.gates.get(origin));
  }

  /** Puts back the value from before an entry, which counts as undone once that has been sent. */
  async undo(entry: JournalEntry): Promise<ChangeResult> {
    if (!entry.undo) throw invalidInput(`"${entry.what}" can't be undone.`);
    if (entry.undone) throw invalidInput(`"${entry.what}" has been undone already.`);
    // Node ids are given out again, and the old value means nothing to another device.
    if (entry.at < (this.radio.network.node(entry.undo.nodeId).addedAt ?? 0))
      throw invalidInput('That change was made to a device that is no longer there.');
    return this.#submit({ intent: entry.undo, by: 'user', undoes: entry });
  }

  async #submit(
    asked: Pick<QueuedChange, 'intent' | 'by' | 'byName' | 'undoes'>,
    signal?: AbortSignal,
    gate?: WriteGate,
  ): Promise<ChangeResult> {
    const { clock, network, presence } = this.radio;
    const { intent } = asked;
    const node = network.node(intent.nodeId);
    const [prepare] = await Promise.all([loadHandlers(), network.definition(node)]);
    if (!isConfirmedFor(node, intent) && !isSleeper(node)) await this.#confirm(node, intent);
    const prepared = prepare(network, node, intent);
    const change: QueuedChange = { ...asked, key: prepared.key, what: prepared.what, queuedAt: clock.now() };
    if ('after' in prepared) change.after = prepared.after;
    if ('run' in prepared && prepared.local) return this.#attempt(node, prepared, change, signal);
    if (isSleeper(node) && !('immediate' in prepared && prepared.immediate)) {
      // Even one that is awake can fall asleep halfway, so the change stays in the queue until it is through.
      enqueue(network, node, change);
      if (!presence.isListening(node) || !isConfirmedFor(node, intent)) {
        this.#mark(node, prepared, { state: 'queued' });
        await network.flush();
        return { state: 'queued' };
      }
    }
    presence.assertListening(node);
    if (isConfirmedFor(node, intent)) return this.#attempt(node, prepared, change, signal, gate);
    // An action that can't wait in a sleeper's queue.
    await this.#confirm(node, intent);
    return this.#submit(asked, signal);
  }

  /** Waits until the change can be worked out from the device's own word, and not from a hub's. */
  async #confirm(node: NodeState, intent: Intent): Promise<void> {
    const { network } = this.radio;
    const prepare = await loadHandlers();
    // What the hub's word shows to be wrong input, or to send nothing, is worth no wait.
    const draft = node.hint?.confirming ? undefined : prepare(network, node, intent);
    if (draft && 'run' in draft && draft.local) return;
    const { addedAt } = node;
    await this.interviewer.confirm(node, () => isConfirmedFor(node, intent) || node.addedAt !== addedAt);
    if (node.addedAt !== addedAt || network.nodes.get(node.id) !== node)
      throw new WaveportError(
        'rejected',
        `Node ${node.id} is not the device that the hub knew, so nothing was sent to it.`,
      );
  }

  /** Rejects where the sleeper falls asleep first. A change that fails leaves the queue, and the journal says why. */
  async deliverQueue(node: NodeState, signal: AbortSignal): Promise<void> {
    const { network, presence } = this.radio;
    await network.definition(node);
    if (node.queue.length === 0) return;
    const prepare = await loadHandlers();
    for (const change of node.queue) {
      signal.throwIfAborted();
      if (!node.queue.includes(change) || this.#running.get(node)?.has(change.key)) continue;
      if (!isConfirmedFor(node, change.intent)) continue;
      let prepared: Prepared;
      try {
        prepared = prepare(network, node, change.intent);
      } catch (error) {
        // A re-interview has taken away what the change needs, and will bring it back.
        if (node.stage !== 'complete') continue;
        abandon(network, node, change, messageOf(error));
        continue;
      }
      if (change.by === 'master' && network.info.settings.mode !== 'master') {
        prepared.mark?.(undefined);
        abandon(network, node, change, 'Master mode was turned off first.');
        continue;
      }
      await this.#attempt(node, prepared, change, signal).catch((error: unknown) => {
        // Nobody is waiting for this error, so one from before the change had an entry would go unseen.
        const unrecorded =
          'run' in prepared ? hasCode(error, 'invalid-input') : !change.entry && !hasCode(error, 'storage');
        if (unrecorded) abandon(network, node, change, messageOf(error));
      });
      presence.assertListening(node);
    }
  }

  /** Ends a node's running changes whose keys are picked. Each resolves as unconfirmed. */
  cancel(node: NodeState, picks: (key: string) => boolean): void {
    for (const [key, running] of this.#running.get(node) ?? []) {
      if (picks(key)) running.abort(new WaveportError('cancelled', 'It was cancelled.'));
    }
  }

  isBusyWith(node: NodeState): boolean {
    return this.#running.has(node);
  }

  /** Takes over from a running change with the same key, and shows on the value how it goes. */
  async #attempt(
    node: NodeState,
    prepared: Prepared,
    change: QueuedChange,
    signal?: AbortSignal,
    gate?: WriteGate,
  ): Promise<ChangeResult> {
    const { network, scheduler } = this.radio;
    const running = this.#running.get(node) ?? new Map<string, AbortController>();
    const own = new AbortController();
    running.get(change.key)?.abort(new WaveportError('cancelled', 'A later change took its place.'));
    this.#running.set(node, running.set(change.key, own));
    const context = contextFor(this.radio, node, change, this.radio.whileRunning(own.signal, signal), gate);
    const mark = (write: Omit<WriteState, 'target'>): void =>
      void (own.signal.aborted || this.#mark(node, prepared, write));

    const work = (): Promise<ChangeResult> => carryOut(prepared, change, context);

    const release = context.options.priority === Priority.User ? scheduler.reserve(node.id) : undefined;
    mark({ state: 'pending' });
    try {
      const result = await (prepared.shares ? this.#inTurn(`${node.id}/${prepared.shares}`, work) : work());
      if (change.undoes) network.journal.amend(change.undoes, { undone: true });
      dequeue(network, node, change);
      mark({ state: result.state });
      return result;
    } catch (error) {
      if (own.signal.aborted) return { state: 'unconfirmed' };
      if (hasCode(error, 'no-answer')) change.unanswered = (change.unanswered ?? 0) + 1;
      if (node.queue.includes(change) && staysQueued(change, prepared, error)) {
        mark({ state: 'queued' });
        return { state: 'queued' };
      }
      dequeue(network, node, change);
      mark({ state: change.sent && !hasCode(error, 'rejected') ? 'unconfirmed' : 'failed', error: messageOf(error) });
      throw error;
    } finally {
      release?.();
      if (running.get(change.key) === own) running.delete(change.key);
      if (running.size === 0) this.#running.delete(node);
    }
  }

  #mark(node: NodeState, prepared: Prepared, write: Omit<WriteState, 'target'>): void {
    prepared.mark?.(write);
    this.radio.network.touch(node);
  }
}

/** A write that got through is only read back at the next wake-up; a task that wrote is not run twice. */
function staysQueued({ sent, unanswered = 0 }: QueuedChange, prepared: Prepared, error: unknown): boolean {
  if (hasCode(error, 'no-answer')) return !('run' in prepared) && !sent && unanswered < MOST_UNANSWERED;
  return isInterruption(error) && !('run' in prepared && sent);
}

/** The sleeper or the stick went away, which says nothing against the change. */
function isInterruption(error: unknown): boolean {
  return hasCode(
    error,
    'asleep',
    'no-ack',
    'no-nonce',
    'unplugged',
    'not-connected',
    'jammed',
    'stick-refused',
    'stick-restarted',
    'stick-unresponsive',
  );
}
