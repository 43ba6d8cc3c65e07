import { isAutomatic } from '../home/model';
import { startingWith, type Database } from './database';
import { MOST_AUTOMATIC_ENTRIES, MOST_JOURNAL_ENTRIES } from './limits';

/** The ids of a journal's entries, oldest first. The table has no index of who asked, so they are sorted here. */
interface Ledger {
  own: number[];
  automatic: number[];
  last: number;
}

/** Keeps each journal within its two bounds. */
export class JournalBounds {
  readonly #ledgers = new Map<number, Ledger>();

  constructor(private readonly db: Database) {}

  /** Call it in the transaction that has stored the entry `newest`. A full journal is read once, and then only its news. */
  async trim(homeId: number, newest: number): Promise<void> {
    if (newest <= MOST_AUTOMATIC_ENTRIES) return;
    const { journal } = this.db;
    const ledger = this.#ledgers.get(homeId) ?? { own: [], automatic: [], last: 0 };
    if (newest <= ledger.last) return;
    const news = await journal
      .where(':id')
      .between([homeId, ledger.last + 1], startingWith(homeId)[1])
      .toArray();
    this.#ledgers.set(homeId, ledger);
    const { own, automatic } = ledger;
    for (const { id, by } of news) {
      (isAutomatic(by) ? automatic : own).push(id);
      ledger.last = id;
    }
    // Without automation the ids themselves count, also where an imported journal has gaps.
    const tooMany =
      automatic.length > 0
        ? own.length - MOST_JOURNAL_ENTRIES
        : own.findIndex((id) => id > newest - MOST_JOURNAL_ENTRIES);
    const dropped = [...own.splice(0, tooMany), ...automatic.splice(0, automatic.length - MOST_AUTOMATIC_ENTRIES)];
    if (dropped.length > 0) await journal.bulkDelete(dropped.map((id) => [homeId, id]));
  }

  forget(homeId: number): void {
    this.#ledgers.delete(homeId);
  }
}
