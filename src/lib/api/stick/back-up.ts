import { readMemory, type Backup } from '../../zwave/network/workflows/backup/transfer';
import type { Driver } from '../../zwave/network/driver';
import { messageOf, WaveportError } from '../../core/errors';
import type { Session } from '../../session/session';
import { backupsOf } from './shared';

/**
 * Reads the memory and keeps a copy; the caller holds the radio. A copy that guards a risky step is `required`, so that
 * the step doesn't go on where it could not be stored.
 */
export function backUp(session: Session, driver: Driver, reason: string, required = true): Promise<Backup> {
  const { clock, network, signal, stick } = driver;
  return session.jobs.run({ kind: 'backup', title: 'Backing up the stick', critical: true, signal }, async (job) => {
    const backup = await readMemory(stick, clock, job);
    try {
      if (required) session.environment.store.requireLasting();
      await network.flush();
      await backupsOf(session).add(backup.bytes, stick.info, reason, clock.now(), required);
    } catch (error) {
      if (required)
        throw new WaveportError(
          'storage',
          `The backup could not be stored, so nothing was changed: ${messageOf(error)}`,
        );
      session.publisher.publish('storageError', messageOf(error));
    }
    session.publisher.bump('backupsRevision');
    return backup;
  });
}
