/** The open capture, from a file or from the air. It shares a worker with the radio, so long work is done in slices. */
import { sleep, type Clock } from '../../core/clock';
import type { Job } from '../../core/job';
import type { Keys } from '../../zwave/transport/types';
import { Analysis } from '../../zwave/zniffer/analysis';
import { record, trim, type Recording } from '../../zwave/zniffer/recording';
import type { CaptureState } from './types';

/** A quarter of an hour of the busiest air, or days of an ordinary house. */
export const MOST_LIVE_FRAMES = 200_000;
const SLICE_FRAMES = 8192;

export type KeysOf = (homeId: number) => Keys;

export class Capture {
  analysis: Analysis;
  readonly notes: string[] = [];
  readonly #resumptions = new Set<number>();

  constructor(
    readonly id: number,
    readonly recording: Recording,
    keysOf: KeysOf,
    readonly name?: string,
  ) {
    this.analysis = new Analysis(recording, keysOf, this.#resumptions);
  }

  get state(): CaptureState {
    const { id, name, notes, recording } = this;
    return { id, name, notes, frames: recording.end - recording.first, dropped: recording.first };
  }

  add(at: number, message: Uint8Array): void {
    record(this.recording, at, message);
    trim(this.recording, MOST_LIVE_FRAMES);
    this.analysis.advance();
  }

  /** The time before the next frame was not listened to. */
  resume(): void {
    this.#resumptions.add(this.recording.end);
  }

  /** Goes through all that is kept. The former analysis stands until this one has caught up. */
  async analyse(keysOf: KeysOf, clock: Clock, job?: Job): Promise<void> {
    const analysis = new Analysis(this.recording, keysOf, this.#resumptions);
    while (!analysis.advance(SLICE_FRAMES)) {
      job?.report({ step: 'Following the conversations', done: analysis.next, total: this.recording.end });
      await sleep(clock, 0, job?.signal);
    }
    this.analysis = analysis;
  }
}
