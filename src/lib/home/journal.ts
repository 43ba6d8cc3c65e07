import type { Clock } from '../core/clock';
import { messageOf } from '../core/errors';
import type { Actor } from './model';

/** `Undo` is what its system needs to put the old value back. */
export interface Entry<Undo = unknown> {
  /** Unique within its journal; later entries have greater ids. */
  id: number;
  at: number;
  /** The Z-Wave node. Undefined for a change to the stick or the whole network. */
  nodeId?: number;
  /** The id of a device of another system. */
  device?: string;
  what: string;
  before?: string;
  after?: string;
  by: Actor;
  /** The rule, calendar or scene that asked. */
  byName?: string;
  /** `unconfirmed` is also what an entry stays at where the tab closed in mid-write. */
  outcome: 'unconfirmed' | 'confirmed' | 'failed';
  error?: string;
  undo?: Undo;
  undone?: boolean;
}

export type JournalNote<Undo = unknown> = Omit<Entry<Undo>, 'id' | 'at' | 'by' | 'outcome' | 'error' | 'undone'> & {
  by?: Actor;
};

/** The record of every change to a device or the stick. An entry is made before its change is sent. */
export class Journal<Undo> {
  constructor(
    private readonly clock: Clock,
    private lastId: number,
    private readonly store: (entry: Entry<Undo>) => void,
  ) {}

  begin(note: JournalNote<Undo>): Entry<Undo> {
    const entry: Entry<Undo> = {
      ...note,
      by: note.by ?? 'user',
      id: ++this.lastId,
      at: this.clock.now(),
      outcome: 'unconfirmed',
    };
    this.store(entry);
    return entry;
  }

  amend(entry: Entry<Undo>, changes: Partial<Omit<Entry<Undo>, 'id'>>): void {
    this.store(Object.assign(entry, changes));
  }

  /** Records `change`: confirmed where it resolves to anything but false, failed where it rejects. */
  async record<T>(note: JournalNote<Undo>, change: () => Promise<T>): Promise<T> {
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
