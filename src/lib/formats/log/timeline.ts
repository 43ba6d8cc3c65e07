import type { FrameTable } from './frame-table';
import { Flag, PROBLEM, type Pass } from './pass';

const TIMELINE_SLICES = 96;

/** One node's commands in each equal slice of the log's time, or of its frames where it has no times. */
export interface Lane {
  commands: number[];
  problems: number[];
  /** The first command in each slice, or -1. */
  firstFrames: number[];
}

export interface Timeline {
  /** Undefined where the log has no times. */
  span?: { start: number; end: number };
  lanes: Record<number, Lane>;
}

export function timelineOf(frames: FrameTable, { flags, nodeIds }: Pass): Timeline {
  let [start, end] = [Infinity, -Infinity];
  for (let index = 0; index < frames.length; index++) {
    const at = frames.time(index);
    if (at < start) start = at;
    if (at > end) end = at;
  }
  const span = start <= end ? { start, end } : undefined;
  const lanes: Record<number, Lane> = {};
  const filled = (value: number): number[] => Array<number>(TIMELINE_SLICES).fill(value);

  flags.forEach((flag, index) => {
    const nodeId = nodeIds[index];
    if (!nodeId || flag & Flag.signal || !(flag & (Flag.command | PROBLEM))) return;
    const share = span ? (frames.time(index) - start) / (end - start + 1) : index / frames.length;
    const slice = Math.floor(share * TIMELINE_SLICES) || 0;
    const lane = (lanes[nodeId] ??= { commands: filled(0), problems: filled(0), firstFrames: filled(-1) });
    lane.commands[slice] = (lane.commands[slice] ?? 0) + 1;
    if (flag & PROBLEM) lane.problems[slice] = (lane.problems[slice] ?? 0) + 1;
    if (lane.firstFrames[slice] === -1) lane.firstFrames[slice] = index;
  });
  return { span, lanes };
}
