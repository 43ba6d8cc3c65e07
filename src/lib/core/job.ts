import { SECOND, type Clock } from './clock';

/** The one shape in which long work reports how far it is. */
export interface Progress {
  /** What is happening now, in plain words. */
  step: string;
  done?: number;
  total?: number;
  secondsLeft?: number;
}

export interface JobDescription {
  /** Lets a page find its own job, such as `heal`. */
  kind: string;
  title: string;
  nodeId?: number;
  /** Closing the tab now could do harm. */
  critical?: boolean;
  /** True where left out. */
  cancellable?: boolean;
  /** Ends the job too; usually the driver's. */
  signal?: AbortSignal;
}

/** What a long job is handed. */
export interface Job {
  signal: AbortSignal;
  report(progress: Progress): void;
}

/** Reports one step of a job as a share of its whole, with the time left at the pace so far. */
export function measuring(job: Job, clock: Clock, step: string): (done: number, total: number) => void {
  let first: { at: number; done: number } | undefined;
  return (done, total) => {
    // A step may resume halfway, or start over.
    if (!first || done < first.done) first = { at: clock.now(), done };
    const seconds = (clock.now() - first.at) / SECOND;
    const paced = seconds >= 1 && done > first.done;
    job.report({
      step,
      done,
      total,
      secondsLeft: paced ? Math.ceil(((total - done) * seconds) / (done - first.done)) : undefined,
    });
  };
}
