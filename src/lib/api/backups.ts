import { withRadioIdle } from '../zwave/network/workflows/stick/host';
import type { BackupEntry, RestoreSide } from '../zwave/network/workflows/stick/shelf';
import { invalidInput } from '../core/errors';
import { contentOf, oneOf, requireConfirmation, type FileInput } from './input';
import type { Session } from '../session/session';
import type { BackupContents, RestoreResult } from '../zwave/network/workflows/stick/restore';
import { backupsOf, stickHost } from './stick-host';

/** A file, its bytes, or the id of a stored backup. */
export type BackupSource = FileInput | string;

export interface InterruptedRestore {
  at: number;
  wanted: RestoreSide['network'];
  previous: RestoreSide['network'];
  /** The memory was written and read back, but the stick doesn't run it yet. */
  verified: boolean;
}

declare module '../session/types' {
  interface Live {
    backupsRevision: number;
    /** A restore on a stick of the connected model never ended. */
    interruptedRestore: InterruptedRestore | undefined;
  }
}

export interface BackupsApi {
  /** Gives the stick's raw memory as a `Uint8Array`, and keeps a copy. */
  backup(): Promise<Uint8Array>;
  /** The stored copies of every network, newest first. */
  backups(): Promise<BackupEntry[]>;
  /** Gives a stored copy's bytes. */
  backupFile(id: string): Promise<Uint8Array>;
  /** Deletes a stored copy. */
  deleteBackup(id: string): Promise<void>;
  /** Whether to offer a backup before a risky change: the stick allows one, none is stored, and none was declined. */
  backupAdvised(): Promise<boolean>;
  /** Stops the offer of a backup for this network. */
  declineBackup(): Promise<void>;
  /**
   * Gives the home id, nodes, series, version and region in a `File`, in bytes, or in the stored copy with this id.
   * Rejects a file that is cut short or no backup.
   */
  inspectBackup(source: BackupSource): Promise<BackupContents>;
  /**
   * Replaces the stick's network: backs it up, converts, writes, reads back and reconnects. Gives `restored`, or
   * `replug` where the stick has yet to restart.
   */
  restore(source: BackupSource, options: { confirmed: true }): Promise<RestoreResult>;
  /** After an interrupted restore: `finish`, `go-back` or `dismiss`. */
  resolveRestore(choice: 'finish' | 'go-back' | 'dismiss'): Promise<RestoreResult | undefined>;
}

const DECLINED = ['preference', 'backup-declined'] as const;
const workflow = (): Promise<typeof import('../zwave/network/workflows/stick/restore')> =>
  import('../zwave/network/workflows/stick/restore');

const readSource = async (source: BackupSource): Promise<Uint8Array | string> =>
  typeof source === 'string'
    ? source
    : (await import('../formats/stick-image')).unpackedImage(await contentOf(source, 'a backup'));

export function backupsApi(session: Session): BackupsApi {
  const { publisher } = session;

  return {
    async backup() {
      const { backUp } = await import('../zwave/network/workflows/stick/back-up');
      const { driver } = session;
      return (
        await withRadioIdle(driver, 'a backup is running', () =>
          backUp(stickHost(session), driver, 'On request', false),
        )
      ).bytes;
    },
    backups: () => backupsOf(session).list(),
    backupFile: async (id) => (await backupsOf(session).get(id)).bytes,
    async deleteBackup(id) {
      await backupsOf(session).delete(id);
      publisher.bump('backupsRevision');
    },
    async backupAdvised() {
      const driver = session.openDriver;
      if (!driver?.network.devices().length || (await driver.network.records.get(...DECLINED))) return false;
      const { hasMemoryAccess } = await import('../zwave/network/workflows/backup/memory');
      const stored = await backupsOf(session).list();
      return hasMemoryAccess(driver.stick) && !stored.some(({ stick }) => stick.homeId === driver.network.info.homeId);
    },
    async declineBackup() {
      const [kind, id] = DECLINED;
      await session.network.records.put({ kind, id, data: true });
      publisher.bump('backupsRevision');
    },
    inspectBackup: async (source) => (await workflow()).inspect(stickHost(session), await readSource(source)),
    async restore(source, options) {
      requireConfirmation(options?.confirmed, 'A restore replaces the network on the stick.');
      return (await workflow()).restore(stickHost(session), session.driver, await readSource(source));
    },
    async resolveRestore(choice) {
      oneOf(choice, 'The choice', ['finish', 'go-back', 'dismiss']);
      const { info } = session.driver.stick;
      const note = await backupsOf(session).note(info);
      if (!note) throw invalidInput('No restore was interrupted on this stick.');
      if (choice !== 'dismiss')
        return (await workflow()).resume(stickHost(session), session.driver, note, choice === 'go-back');
      await backupsOf(session).setNote(info, undefined);
      publisher.publish('interruptedRestore', undefined);
      return undefined;
    },
  };
}
