import type { WriteState } from '../../command-classes/model';
import { hasCode, messageOf, ZWaveError } from '../../runtime/errors';
import type { Driver } from '../driver';
import { SaveWithin } from '../saver';
import { Priority } from '../scheduler';
import { isSleeper, type Intent, type JournalEntry, type NodeState, type QueuedChange } from '../state';
import type { ChangeContext, ChangeResult, PreparedTask, PreparedWrite } from './intent';
import { abandon, dequeue, enqueue, prepare } from './queue';

type Prepared = PreparedWrite | PreparedTask;

/** The one way in which a device is changed: checked, queued for a sleeper, journaled, sent, and read back. */
export class Changes {
  readonly #running = new Map<NodeState, Map<string, AbortController>>();

  constructor(private readonly driver: Driver) {}

  /** Resolves once the change is confirmed, can't be confirmed, or waits for a sleeper. Rejects where it failed. */
  async submit(intent: Intent, by: JournalEntry['by'] = 'user', signal?: AbortSignal): Promise<ChangeResult> {
    const { clock, network, sleepers } = this.driver;
    const node = network.node(intent.nodeId);
    await network.definition(node);
    const prepared = prepare(network, node, intent);
    const change: QueuedChange = { key: prepared.key, what: prepared.what, intent, queuedAt: clock.now(), by };
    if ('run' in prepared && prepared.local) return this.#carryOut(node, prepared, change, signal);
    if (isSleeper(node) && !('immediate' in prepared && prepared.immediate)) {
      // Even one that is awake can fall asleep halfway, so the change stays in the queue until it is through.
      enqueue(network, node, change);
      if (!sleepers.isListening(node)) {
        this.#mark(node, prepared, { state: 'queued' });
        await network.flush();
        return { state: 'queued' };
      }
    }
    sleepers.assertListening(node);
    return this.#carryOut(node, prepared, change, signal);
  }

  /** Rejects where the sleeper falls asleep first. A change that fails leaves the queue, and the journal says why. */
  async deliverQueue(node: NodeState, signal: AbortSignal): Promise<void> {
    const { network, sleepers } = this.driver;
    await network.definition(node);
    for (const change of node.queue) {
      signal.throwIfAborted();
      if (!node.queue.includes(change) || this.#running.get(node)?.has(change.key)) continue;
      let prepared;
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
      await Promise.allSettled([this.#carryOut(node, prepared, change, signal)]);
      sleepers.assertListening(node);
    }
  }

  /** Ends a node's running changes whose keys start so. Each resolves as unconfirmed. */
  cancel(node: NodeState, keyPrefix: string): void {
    for (const [key, running] of this.#running.get(node) ?? []) {
      if (key.startsWith(keyPrefix)) running.abort(new ZWaveError('cancelled', 'It was cancelled.'));
    }
  }

  isBusyWith(node: NodeState): boolean {
    return this.#running.has(node);
  }

  async #carryOut(
    node: NodeState,
    prepared: Prepared,
    change: QueuedChange,
    signal?: AbortSignal,
  ): Promise<ChangeResult> {
    const { network } = this.driver;
    const running = this.#running.get(node) ?? new Map<string, AbortController>();
    const own = new AbortController();
    running.get(change.key)?.abort(new ZWaveError('cancelled', 'A later change took its place.'));
    this.#running.set(node, running.set(change.key, own));
    const context = this.#contextFor(node, change, this.driver.whileRunning(own.signal, signal));
    const mark = (write: Omit<WriteState, 'target'>): void =>
      void (own.signal.aborted || this.#mark(node, prepared, write));

    mark({ state: 'pending' });
    try {
      const result: ChangeResult =
        'run' in prepared
          ? { state: 'confirmed', result: await prepared.run(context) }
          : { state: (await this.#write(prepared, change, context)) ? 'confirmed' : 'unconfirmed' };
      dequeue(network, node, change);
      mark({ state: result.state });
      return result;
    } catch (error) {
      if (own.signal.aborted) return { state: 'unconfirmed' };
      // A write that got through is only read back at the next wake-up; a task that wrote is not run twice.
      if (node.queue.includes(change) && isInterruption(error) && !('run' in prepared && change.sent)) {
        mark({ state: 'queued' });
        return { state: 'queued' };
      }
      dequeue(network, node, change);
      mark({ state: change.sent && !hasCode(error, 'rejected') ? 'unconfirmed' : 'failed', error: messageOf(error) });
      throw error;
    } finally {
      if (running.get(change.key) === own) running.delete(change.key);
      if (running.size === 0) this.#running.delete(node);
    }
  }

  async #write(prepared: PreparedWrite, change: QueuedChange, context: ChangeContext): Promise<boolean> {
    const { network } = this.driver;
    const { node, by } = context;
    if (!change.entry) {
      const { before, undo } = await prepared.before(context);
      const note = {
        nodeId: node.id,
        what: prepared.what,
        before,
        after: prepared.after,
        by,
        undo: undo && { ...undo, nodeId: node.id },
      };
      change.entry = network.journal.begin(note);
      if (!prepared.instant) await network.flush();
    }
    const { entry } = change;
    try {
      const confirmed = (!change.sent && (await prepared.send(context))) || (await prepared.verify(context));
      network.journal.amend(entry, { outcome: confirmed ? 'confirmed' : 'unconfirmed', error: undefined });
      return confirmed;
    } catch (error) {
      // Only a refusal, or a key that we lack, proves that nothing changed: an acknowledgement can be lost.
      const failed =
        hasCode(error, 'rejected', 'missing-key', 'undecryptable', 'invalid-input') ||
        (!change.sent && hasCode(error, 'no-ack') && !isSleeper(node));
      network.journal.amend(entry, { outcome: failed ? 'failed' : 'unconfirmed', error: messageOf(error) });
      throw error;
    }
  }

  #contextFor(node: NodeState, change: QueuedChange, signal: AbortSignal): ChangeContext {
    const { driver } = this;
    const by = change.by ?? 'user';
    const options = { signal, priority: by === 'master' ? Priority.Poll : Priority.User };
    return {
      driver,
      node,
      by,
      options,
      async write(message, endpoint) {
        // An interview that resumes would otherwise show what the device said before this.
        node.interview.answers = {};
        change.sent = false;
        // A command that crosses a secure node's answer puts their nonces out of step.
        const passing = node.security === 'none' && !message.command.answer;
        const confirmed = await driver.supervised.write(node, message, { ...options, endpoint, passing });
        change.sent = true;
        if (node.queue.includes(change)) driver.network.touch(node, SaveWithin.Now);
        return confirmed;
      },
    };
  }

  #mark(node: NodeState, prepared: Prepared, write: Omit<WriteState, 'target'>): void {
    prepared.mark?.(write);
    this.driver.network.touch(node);
  }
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
