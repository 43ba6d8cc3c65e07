import type { Entry as JournalEntry } from '../../home/journal';
import type { QueuedChange } from '../../zwave/network/state';

/** What an undo will do, and which later change it throws away. `entries` is the journal, newest first. */
export function undoQuestion(entry: JournalEntry, entries: JournalEntry[], queue: QueuedChange[] = []): string {
  const { id, nodeId, device, what, before, after } = entry;
  const question = `“${what}” goes back to ${before === undefined ? 'how it was' : `“${before}”`}.`;
  const waiting = queue.find((change) => change.what === what);
  if (waiting) return `${question} That replaces the change to “${waiting.after}”, which is still waiting.`;
  const latest = entries.find(
    (other) => other.nodeId === nodeId && other.device === device && other.what === what && other.outcome !== 'failed',
  );
  const overtaken = latest && latest.id > id && latest.after !== after && latest.after !== before;
  return overtaken
    ? `${question} It has been changed again since, to “${latest.after}”, and that is lost too.`
    : question;
}
