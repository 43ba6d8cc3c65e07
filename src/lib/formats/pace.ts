/** Long loops in the files worker give way now and then, because a cancel arrives as a message. */
import { WaveportError } from '../core/errors';
import type { Job, Progress } from '../core/job';

const BUSY_MS = 120;

/** Lets waiting messages in. A timer would do that too, but a browser makes it last 4 ms. */
async function rest(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });
  port1.close();
}

function stopIfCancelled({ signal }: Job): void {
  if (signal.aborted) throw new WaveportError('cancelled', 'Cancelled.');
}

/** Await what it gives between pieces of work. */
export function pacer(job: Job): (progress: Progress) => Promise<void> {
  let rested = performance.now();
  return async (progress) => {
    if (performance.now() - rested > BUSY_MS) {
      job.report(progress);
      await rest();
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
