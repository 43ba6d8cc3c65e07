import { SOF } from '../../zwave/link/frame';
import type { Job } from '../../core/job';
import { pacer } from '../pace';
import { Copies, isStartOf } from './copies';
import { FrameTable } from './frame-table';
import { LineParser, type LogFormat } from './lines';
import { linesOf, topLines } from './stream';

export interface ParsedLog {
  format: LogFormat;
  frames: FrameTable;
  /** Frames other than ACK, NAK and CAN. */
  dataFrames: number;
  /** What the hub threw away between frames: how many bytes, and in how many places. */
  stray: { bytes: number; runs: number };
  /** False where the log gives only the time of day, or no time. */
  dated: boolean;
  homeId?: number;
}

/** The least that tells how many frames a whole log has. */
const SAMPLE_BYTES = 8 * 2 ** 20;

/** In the order of their times, and without a file that the one before it begins with. */
async function inOrder(files: Blob[]): Promise<Blob[]> {
  if (files.length < 2) return files;
  const timed: { file: Blob; at: number }[] = [];
  for (const file of files) timed.push({ file, at: firstFrameTime(await topLines(file)) ?? Infinity });
  timed.sort((a, b) => a.at - b.at || 0);
  const kept: Blob[] = [];
  for (const { file } of timed) {
    const last = kept.at(-1);
    if (last && (await isStartOf(last, file))) kept.pop();
    else if (last && (await isStartOf(file, last))) continue;
    kept.push(file);
  }
  return kept;
}

/** Reads the files as one log, in which what they share counts once. Undefined where they hold no data frame. */
export async function readLog(given: Blob[], job: Job): Promise<ParsedLog | undefined> {
  const files = await inOrder(given);
  const frames = new FrameTable();
  const copies = new Copies(frames);
  const stray = { bytes: 0, runs: 0 };
  let dataFrames = 0;
  let inCopy = false;
  let lastStrayAt = -1;
  const parser = new LineParser({
    frame(frame) {
      inCopy = copies.has(frame);
      if (inCopy) return;
      frames.add(frame);
      if (frame.bytes[0] === SOF) dataFrames++;
    },
    stray(bytes) {
      if (inCopy) return;
      stray.bytes += bytes;
      if (lastStrayAt !== frames.length) stray.runs++;
      lastStrayAt = frames.length;
    },
    plaintext(bytes) {
      if (!inCopy) frames.addPlaintext(bytes);
    },
  });

  const total = files.reduce((sum, { size }) => sum + size, 0);
  const pace = pacer(job);
  let before = 0;
  let estimated = false;
  for (const file of files) {
    copies.nextFile();
    for await (const { lines, bytesRead } of linesOf(file, (chunk, start) => parser.pushBytes(chunk, start))) {
      if (lines !== undefined) parser.push(lines);
      const done = before + bytesRead;
      if (!estimated && done > Math.max(total / 16, SAMPLE_BYTES)) {
        frames.expect(done / total);
        estimated = true;
      }
      await pace({ step: 'Reading the log', done, total });
    }
    parser.endFile();
    before += file.size;
  }
  const { format, homeId, times } = parser;
  return format && dataFrames ? { format, frames, dataFrames, stray, dated: times.dated, homeId } : undefined;
}

/** When the first frame among these lines was logged (NaN for no time); undefined where there is none. */
export function firstFrameTime(lines: string[]): number | undefined {
  let first: number | undefined;
  const parser = new LineParser({ frame: ({ at }) => (first ??= at) });
  for (const line of lines) if (first === undefined) parser.push(line);
  return first;
}
