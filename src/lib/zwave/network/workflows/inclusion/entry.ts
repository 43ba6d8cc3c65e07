import { hasCode, messageOf } from '../../../../core/errors';
import type { JournalEntry } from '../../state';
import type { Run } from './run';

/**
 * Stores a run's journal entry, and only then lets the stick listen: a stick goes on adding or removing after the tab has
 * died. The caller completes the entry once it knows which device came.
 */
export async function enteredFirst<T>(
  { driver }: Run,
  note: Pick<JournalEntry, 'nodeId' | 'what'>,
  listen: () => Promise<T>,
): Promise<[JournalEntry, T]> {
  const { journal } = driver.network;
  const entry = await journal.begin(note);
  try {
    return [entry, await listen()];
  } catch (error) {
    // A stick that was lost meanwhile may have finished by itself.
    const failed = hasCode(error, 'cancelled', 'timeout', 'rejected', 'stick-refused');
    journal.amend(entry, { outcome: failed ? 'failed' : 'unconfirmed', error: messageOf(error) });
    throw error;
  }
}
