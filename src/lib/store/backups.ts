/** Copies of sticks' memories. They can hold keys. */
import { fromHex, toHex } from '../zwave/codec/bytes';
import type { BackupEntry, BackupShelf } from '../zwave/network/workflows/stick/shelf';
import { invalidInput } from '../core/errors';
import type { StickInfo } from '../zwave/serial-api/types';
import { RestoreNotes } from './restore-notes';

/** Of a network's automatic backups, the first and this many of the newest are kept. */
export const MOST_AUTOMATIC_BACKUPS = 10;

const ENTRY = 'backup';
const CONTENT = 'backup-content';

/** The simulated house has a shelf of its own, so that its memory never lands on a real stick. */
export class Backups extends RestoreNotes implements BackupShelf {
  /** Those of every network, newest first: after a factory reset, the wanted one belongs to another. */
  async list(): Promise<BackupEntry[]> {
    const lists = (await this.store.networks()).map(({ homeId }) =>
      this.store.records(homeId).list<BackupEntry>(ENTRY),
    );
    return (await Promise.all(lists))
      .flatMap((records) => records.map(({ data }) => data))
      .filter(({ demo }) => demo === this.demo)
      .sort((a, b) => b.at - a.at);
  }

  async add(bytes: Uint8Array, stick: StickInfo, reason: string, at: number, automatic = false): Promise<BackupEntry> {
    const id = `${stick.homeId.toString(16).padStart(8, '0')}-${new Date(at).toISOString().replace(/[:.]/g, '-')}`;
    const entry: BackupEntry = { id, at, reason, size: bytes.length, stick, demo: this.demo, automatic };
    const records = this.store.records(stick.homeId);
    await records.put({ kind: CONTENT, id, data: toHex(bytes), secret: true });
    await records.put({ kind: ENTRY, id, data: entry, secret: true });
    const others = (await this.list()).filter(
      (each) => each.automatic && each.stick.homeId === stick.homeId && each.id !== id,
    );
    if (automatic) for (const old of others.slice(MOST_AUTOMATIC_BACKUPS - 1, -1)) await this.delete(old.id);
    return entry;
  }

  async get(id: string): Promise<{ entry: BackupEntry; bytes: Uint8Array }> {
    const entry = (await this.list()).find((each) => each.id === id);
    const hex = entry && (await this.store.records(entry.stick.homeId).get<string>(CONTENT, id));
    if (!entry || !hex) throw invalidInput('No backup with that id is stored here.');
    return { entry, bytes: fromHex(hex) };
  }

  async delete(id: string): Promise<void> {
    const records = this.store.records((await this.get(id)).entry.stick.homeId);
    await records.delete(ENTRY, id);
    await records.delete(CONTENT, id);
  }
}
