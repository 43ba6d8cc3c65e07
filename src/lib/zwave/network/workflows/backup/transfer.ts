/** Copies a stick's whole memory out or in, and makes sure of the result. */
import { sameBytes } from '../../../codec/bytes';
import type { Clock } from '../../../../core/clock';
import { invalidInput, WaveportError } from '../../../../core/errors';
import { measuring, type Job } from '../../../../core/job';
import type { Stick } from '../../../serial-api/stick';
import { sameNetwork, trySummary, type ImageSummary } from './image';
import { withMemory, type OnBytes } from './memory';

const MOST_READS = 3;
const MOST_WRITES = 2;
/** Enough to learn how much the stick takes at once. */
const PROBE_BYTES = 512;

export interface Backup {
  bytes: Uint8Array;
  /** Absent for a memory in a format that nvmedit can't read. */
  summary?: ImageSummary;
}

/** A copy counts where it holds the network that the stick reports, or else where two reads agree. */
export async function readMemory(stick: Stick, clock: Clock, job: Job): Promise<Backup> {
  const network = { homeId: stick.info.homeId, nodeIds: await stick.readNodeIds() };
  const progress = (step: string): OnBytes => {
    const report = measuring(job, clock, step);
    return (done, total) => {
      job.signal.throwIfAborted();
      report(done, total);
    };
  };

  return withMemory(stick, async ({ memory }) => {
    let before: Uint8Array | undefined;
    for (let read = 1; read <= MOST_READS; read++) {
      const bytes = await memory.read(progress(before ? 'Reading it again to compare' : "Reading the stick's memory"));
      job.report({ step: 'Checking the copy' });
      const summary = await trySummary(bytes);
      if (sameNetwork(network, summary) || (before && sameBytes(before, bytes))) return { bytes, summary };
      before = bytes;
    }
    throw new WaveportError(
      'stick-refused',
      "The stick's memory reads differently each time. Try another USB port or cable.",
    );
  });
}

/** `onVerified` runs once the memory has been read back, before the stick starts on it. It can't be cancelled. */
export function writeMemory(
  stick: Stick,
  clock: Clock,
  { bytes, summary }: Backup,
  job: Job,
  onVerified: () => Promise<void>,
): Promise<void> {
  return withMemory(stick, async ({ memory, restartAfterwards }) => {
    await memory.read(() => {}, Math.min(PROBE_BYTES, bytes.length));
    if (bytes.length > memory.size) throw invalidInput("The backup is larger than this stick's memory.");
    for (let write = 1; write <= MOST_WRITES; write++) {
      await memory.write(bytes, measuring(job, clock, "Writing the stick's memory"));
      const stored = await memory.read(measuring(job, clock, 'Reading it back'), bytes.length);
      // Firmware may tidy its file system when the memory is closed. A first difference is still worth a second write.
      const equivalent = write === MOST_WRITES && summary && sameNetwork(summary, await trySummary(stored));
      if (!sameBytes(stored, bytes) && !equivalent) continue;
      await onVerified();
      job.report({ step: 'Restarting the stick' });
      return restartAfterwards();
    }
    throw new WaveportError('stick-refused', "The stick's memory does not hold what was written to it.");
  });
}
