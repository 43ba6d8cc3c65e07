import { SOF } from '../../zwave/link/frame';
import type { Job } from '../../core/job';
import { pacer } from '../pace';
import { FrameTable } from './frame-table';
import { LineParser, type LogFormat } from './lines';
import { linesOf } from './stream';

export interface ParsedLog {
  format: LogFormat;
  frames: FrameTable;
  /** Frames other than ACK, NAK and CAN. */
  dataFrames: number;
  /** False where the log gives only the time of day, or no time. */
  dated: boolean;
  homeId?: number;
}

/** Reads the files in order, as one log. Undefined where they hold no data frame. */
export async function readLog(files: Blob[], job: Job): Promise<ParsedLog | undefined> {
  const frames = new FrameTable();
  let dataFrames = 0;
  const parser = new LineParser((frame) => {
    frames.add(frame);
    if (frame.bytes[0] === SOF) dataFrames++;
  });

  const total = files.reduce((sum, { size }) => sum + size, 0);
  const pace = pacer(job);
  let before = 0;
  for (const file of files) {
    for await (const { lines, bytesRead } of linesOf(file)) {
      for (const line of lines) parser.push(line);
      await pace({ step: 'Reading the log', done: before + bytesRead, total });
    }
    parser.end();
    before += file.size;
  }
  const { format, homeId, times } = parser;
  return format && dataFrames ? { format, frames, dataFrames, dated: times.dated, homeId } : undefined;
}

/** When the first frame among these lines was logged (NaN for no time); undefined where there is none. */
export function firstFrameTime(lines: string[]): number | undefined {
  let first: number | undefined;
  const parser = new LineParser(({ at }) => (first ??= at));
  for (const line of lines) if (first === undefined) parser.push(line);
  return first;
}
