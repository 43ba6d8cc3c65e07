import type { ChangeResult } from '../zwave/network/workflows/changes/intent';
import type { JournalEntry } from '../zwave/network/state';
import { invalidInput } from '../core/errors';
import type { Session } from '../session/session';

export interface JournalApi {
  /** Every change made to a device or the stick, newest first. */
  journal(): Promise<JournalEntry[]>;
  /** Puts back the value from before an entry. That is itself a change, with an entry of its own. */
  undo(entryId: number): Promise<ChangeResult>;
}

/** Newest first, with the entries that storage has not taken yet. */
export async function journalOf({ openNetwork: network, environment }: Session): Promise<JournalEntry[]> {
  if (!network) return [];
  await network.flush();
  const unsaved = network.unsavedEntries;
  const stored = await environment.store.journal(network.info.homeId);
  const entries = new Map([...stored, ...unsaved].map((entry) => [entry.id, entry]));
  return [...entries.values()].sort((a, b) => b.id - a.id);
}

export function journalApi(session: Session): JournalApi {
  const journal = (): Promise<JournalEntry[]> => journalOf(session);
  return {
    journal,
    async undo(entryId) {
      const { changes } = session.driver;
      const entry = (await journal()).find(({ id }) => id === entryId);
      if (!entry) throw invalidInput(`The journal has no entry ${entryId}.`);
      return changes.undo(entry);
    },
  };
}
