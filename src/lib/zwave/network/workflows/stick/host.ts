/** What the workflows on the stick itself are handed. They outlive a connection, so a driver is not enough. */
import type { Clock } from '../../../../core/clock';
import type { ErrorCode } from '../../../../core/errors';
import type { Job, JobDescription } from '../../../../core/job';
import type { ByteStream } from '../../../../ports/byte-stream';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import type { Network } from '../../state/network';
import type { BackupShelf } from './shelf';

export interface StickHost {
  clock: Clock;
  backups(): BackupShelf;
  /** Of the present connection, which is another after `reconnect`. */
  radio(): Radio | undefined;
  network(): Network;
  /** Why the last connect failed. */
  connectError(): { code?: ErrorCode; message: string } | undefined;
  inBootloader(): boolean;
  job<T>(description: JobDescription, work: (job: Job) => Promise<T>): Promise<T>;
  /** The stick may come back with another home id. */
  expectAnyNetwork(): void;
  /** `between` has the port to itself before the stick is greeted again. */
  reconnect(between?: (stream: ByteStream) => Promise<void>): Promise<unknown>;
  /** Rejects where this stick must not be given that network. */
  checkMayHold(homeId: number): Promise<void>;
  /** Throws where what is stored ends with the tab. */
  requireLastingStorage(): void;
  storageFailed(error: unknown): void;
  backupsChanged(): void;
}

/** Keeps every transmission back while `work` runs. */
export function withRadioIdle<T>(radio: Radio, title: string, work: () => Promise<T>): Promise<T> {
  return radio.exclusive(title, work, { from: Priority.Protocol });
}
