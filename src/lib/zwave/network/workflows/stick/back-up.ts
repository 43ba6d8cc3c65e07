import type { Radio } from '../../radio/radio';
import { readMemory, type Backup } from '../backup/transfer';
import { messageOf, WaveportError } from '../../../../core/errors';
import type { StickHost } from './host';

/**
 * Reads the memory and keeps a copy; the caller holds the radio. A copy that guards a risky step is `required`, so that
 * the step doesn't go on where it could not be stored.
 */
export function backUp(host: StickHost, radio: Radio, reason: string, required = true): Promise<Backup> {
  const { clock, network, signal, stick } = radio;
  return host.job({ kind: 'backup', title: 'Backing up the stick', critical: true, signal }, async (job) => {
    const backup = await readMemory(stick, clock, job);
    try {
      if (required) host.requireLastingStorage();
      await network.flush();
      await host.backups().add(backup.bytes, stick.info, reason, clock.now(), required);
    } catch (error) {
      if (required)
        throw new WaveportError(
          'storage',
          `The backup could not be stored, so nothing was changed: ${messageOf(error)}`,
        );
      host.storageFailed(error);
    }
    host.backupsChanged();
    return backup;
  });
}
