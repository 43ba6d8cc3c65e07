import type { Clock } from '../runtime/clock';
import { messageOf } from '../runtime/errors';
import type { JournalEntry } from './state';

export type JournalNote = Pick<JournalEntry, 'nodeId' | 'what' | 'before' | 'after' | 'undo'> &
  Partial<Pick<JournalEntry, 'by'>>;

/** The record of every change to a device or the stick. An entry is made before its change is sent. */
export class Journal {
  constructor(
    private readonly clock: Clock,
    private lastId: number,
    private readonly store: (entry: JournalEntry) => void,
  ) {}

  begin(note: JournalNote): JournalEntry {
    const entry: JournalEntry = {
      ...note,
      by: note.by ?? 'user',
      id: ++this.lastId,
      at: this.clock.now(),
      outcome: 'unconfirmed',
    };
    this.store(entry);
    return entry;
  }

  amend(entry: JournalEntry, changes: Partial<Omit<JournalEntry, 'id'>>): void {
    this.store(Object.assign(entry, changes));
  }

  /** Records `change`: confirmed where it resolves to anything but false, failed where it rejects. */
  async record<T>(note: JournalNote, change: () => Promise<T>): Promise<T> {
    const entry = this.begin(note);
    try {
      const result = await change();
      if (result !== false) this.amend(entry, { outcome: 'confirmed' });
      return result;
    } catch (error) {
      this.amend(entry, { outcome: 'failed', error: messageOf(error) });
      throw error;
    }
  }
}
