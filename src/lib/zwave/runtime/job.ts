/** The one shape in which long work reports how far it is. */
export interface Progress {
  /** What is happening now, in plain words. */
  step: string;
  done?: number;
  total?: number;
  secondsLeft?: number;
}

/** What a long job is handed. */
export interface Job {
  signal: AbortSignal;
  report(progress: Progress): void;
}
