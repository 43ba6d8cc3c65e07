/** Long loops in the files worker give way now and then, because a cancel arrives as a message. */
import { WaveportError } from '../core/errors';
import type { Job, Progress } from '../core/job';

/** A browser makes each rest last 4 ms. */
const BUSY_MS = 120;

function stopIfCancelled({ signal }: Job): void {
  if (signal.aborted) throw new WaveportError('cancelled', 'Cancelled.');
}

/** Await what it gives between pieces of work. */
export function pacer(job: Job): (progress: Progress) => Promise<void> {
  let rested = performance.now();
  return async (progress) => {
    if (performance.now() - rested > BUSY_MS) {
      job.report(progress);
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
    stopIfCancelled(job);
  };
}

/** Calls `visit` with each number below `total`. */
export async function paced(job: Job, step: string, total: number, visit: (index: number) => void): Promise<void> {
  const pace = pacer(job);
  for (let done = 0; done < total;) {
    await pace({ step, done, total });
    for (const end = Math.min(total, done + 1024); done < end; done++) visit(done);
  }
}
