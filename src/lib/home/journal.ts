import type { Clock } from '../core/clock';
import { messageOf, WaveportError } from '../core/errors';
import { isAutomatic, type Actor } from './model';

/** `Undo` is what its system needs to put the old value back. */
export interface Entry<Undo = unknown> {
  /** Unique within its journal; later entries have greater ids. */
  id: number;
  at: number;
  /** The Z-Wave node. Undefined for a change to the stick or the whole network. */
  nodeId?: number;
  /** The id of a device of another system. */
  device?: string;
  deviceName?: string;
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

export interface JournalStorage<Undo> {
  /** Resolves to whether the entry is stored. One that isn't is kept, and tried again. */
  saveNow(entry: Entry<Undo>): Promise<boolean>;
  /** For what nothing waits on. */
  saveSoon(entry: Entry<Undo>): void;
}

/** The record of every change to a device or the stick. An entry is stored before its change is sent. */
export class Journal<Undo> {
  constructor(
    private readonly clock: Clock,
    private lastId: number,
    private readonly storage: JournalStorage<Undo>,
  ) {}

  /**
   * Resolves once the change may be sent. Where storage refuses the entry, a person's change still goes ahead: the page
   * tells them, and a full disk must not lock them out. With nobody there to be told, it rejects with `storage`.
   */
  async begin(note: JournalNote<Undo>): Promise<Entry<Undo>> {
    const entry = this.#newEntry(note);
    const saved = await this.storage.saveNow(entry);
    if (saved || !(entry.by === 'master' || isAutomatic(entry.by))) return entry;
    const error = "It was not sent, because the browser's storage did not take its journal entry.";
    this.amend(entry, { outcome: 'failed', error, undo: undefined });
    throw new WaveportError('storage', `${entry.what}: ${error}`);
  }

  /** Enters what has happened already, or will never be sent. */
  add(note: JournalNote<Undo>): Entry<Undo> {
    const entry = this.#newEntry(note);
    this.storage.saveSoon(entry);
    return entry;
  }

  amend(entry: Entry<Undo>, changes: Partial<Omit<Entry<Undo>, 'id'>>): void {
    this.storage.saveSoon(Object.assign(entry, changes));
  }

  /** Records `change`: confirmed where it resolves to anything but false, failed where it rejects. */
  async record<T>(note: JournalNote<Undo>, change: () => Promise<T>): Promise<T> {
    const entry = await this.begin(note);
    try {
      const result = await change();
      if (result !== false) this.amend(entry, { outcome: 'confirmed' });
      return result;
    } catch (error) {
      this.amend(entry, { outcome: 'failed', error: messageOf(error) });
      throw error;
    }
  }

  #newEntry(note: JournalNote<Undo>): Entry<Undo> {
    return { ...note, by: note.by ?? 'user', id: ++this.lastId, at: this.clock.now(), outcome: 'unconfirmed' };
  }
}
