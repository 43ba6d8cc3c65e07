/** A log that has been read and gone through: its summary for the page, and its rows on demand. */
import type { Observations } from '../../zwave/diagnostics/observations';
import { decodeFrame } from '../../zwave/link/frame';
import { decodePart, memoryGetId, type NodeIdBits } from '../../zwave/serial-api/functions';
import type { Job } from '../../core/job';
import type { Keys } from '../../zwave/transport/types';
import { paced } from '../pace';
import type { LogFormat } from './lines';
import { logNodeOf, observationsOf, type LogNode } from './observations';
import { Pass } from './pass';
import type { ParsedLog } from './read';
import { LogRows } from './rows';
import { timelineOf, type Timeline } from './timeline';

/** What is known here that may decrypt a log. */
export interface KnownKeys {
  byHomeId: Record<number, Keys>;
  /** Imported with no stick connected. */
  waiting: Keys;
  /** Assumed for a log that doesn't state its own. */
  homeId?: number;
}

export interface LogSummary extends Timeline {
  name: string;
  format: LogFormat;
  /** With ACK, NAK and CAN. */
  frames: number;
  dataFrames: number;
  /** False where the log gives only the time of day. */
  dated: boolean;
  /** Where the log states it. */
  homeId?: number;
  ownNodeId: number;
  nodeIdBits: NodeIdBits[];
  counts: Pass['counts'] & { strayBytes: number };
  nodes: LogNode[];
  observations: Observations;
}

export interface OpenLog {
  parsed: ParsedLog;
  summary: LogSummary;
  rows: LogRows;
}

/** Looked for ahead of the pass, since it decides which keys to try and S2 needs it from the first frame on. */
function statedHomeId({ frames, homeId }: ParsedLog): number | undefined {
  for (let index = 0; homeId === undefined && index < frames.length; index++) {
    const frame = frames.byte(index, 3) === memoryGetId.id ? decodeFrame(frames.bytes(index)).frame : undefined;
    if (frame?.type === 'response') homeId = decodePart(memoryGetId, 'response', frame.payload).fields?.homeId;
  }
  return homeId;
}

export async function analyseLog(name: string, parsed: ParsedLog, known: KnownKeys, job: Job): Promise<OpenLog> {
  const { frames, format, dataFrames, dated } = parsed;
  const homeId = statedHomeId(parsed);
  const assumed = homeId ?? known.homeId ?? 0;
  const pass = new Pass(frames, { homeId: assumed, keys: { ...known.byHomeId[assumed], ...known.waiting } });
  await paced(job, 'Decoding the frames', frames.length, (index) => pass.take(index));
  pass.end();

  const timeline = timelineOf(frames, pass);
  const { ownNodeId, used } = pass.width;
  const nodes = [...pass.conversations.nodes.values()].filter(({ id }) => id !== ownNodeId).sort((a, b) => a.id - b.id);
  const observations = observationsOf(pass, nodes, parsed, timeline.span);
  const about = { name, format, frames: frames.length, dataFrames, dated, homeId, ownNodeId, nodeIdBits: [...used] };
  const counts = { ...pass.counts, strayBytes: parsed.stray.bytes };
  return {
    parsed,
    summary: { ...about, ...timeline, counts, nodes: nodes.map(logNodeOf), observations },
    rows: new LogRows(frames, pass),
  };
}
