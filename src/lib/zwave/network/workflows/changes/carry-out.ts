import { hasCode, messageOf } from '../../../../core/errors';
import { isSleeper, type Intent, type JournalEntry, type QueuedChange } from '../../state';
import type { ChangeContext, ChangeResult, Prepared, PreparedWrite } from './intent';

/** One attempt at a change whose turn has come. A write is journaled, sent and read back; a task does that itself. */
export async function carryOut(
  prepared: Prepared,
  change: QueuedChange,
  context: ChangeContext,
): Promise<ChangeResult> {
  context.options.signal.throwIfAborted();
  if ('run' in prepared) return { state: 'confirmed', result: await prepared.run(context) };

  const { journal } = context.radio.network;
  const entry = change.entry ?? (await enterInJournal(prepared, change, context));
  try {
    const confirmed = (!change.sent && (await prepared.send(context))) || (await prepared.verify(context));
    const state = confirmed ? 'confirmed' : 'unconfirmed';
    journal.amend(entry, { outcome: state, error: undefined });
    return { state };
  } catch (error) {
    // Only a refusal, or a key that we lack, proves that nothing changed: an acknowledgement can be lost.
    const failed =
      hasCode(error, 'rejected', 'missing-key', 'undecryptable', 'invalid-input') ||
      (!change.sent && hasCode(error, 'no-ack') && !isSleeper(context.node));
    const moved = change.sent && (prepared.reported?.() ?? entry.before) !== entry.before;
    journal.amend(entry, {
      outcome: failed ? 'failed' : 'unconfirmed',
      error: messageOf(error),
      undo: failed && !moved ? undefined : entry.undo,
    });
    throw error;
  }
}

async function enterInJournal(
  prepared: PreparedWrite,
  change: QueuedChange,
  context: ChangeContext,
): Promise<JournalEntry> {
  const { radio, node, by, byName } = context;
  const { before, undo } = await prepared.before(context);
  change.entry = await radio.network.journal.begin({
    nodeId: node.id,
    what: prepared.what,
    before,
    after: prepared.after,
    by,
    byName,
    undo: undo && ({ kind: change.intent.kind, nodeId: node.id, input: undo } as Intent),
  });
  if (node.queue.includes(change)) {
    // The next tab would otherwise make a second entry, with the new value as the old one.
    radio.network.touch(node);
    await radio.network.flush();
  }
  return change.entry;
}
