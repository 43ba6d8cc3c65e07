/** A log's rows, filtered by its typed columns and decoded only when they are shown or searched. */
import { toHex } from '../../zwave/codec/bytes';
import type { Job } from '../../core/job';
import { blankFrame, decodeCommand, decodeFrame, type DecodedFrame } from '../../zwave/transport/decode';
import { blankCommand } from '../../zwave/transport/secrets';
import { paced } from '../pace';
import type { FrameTable } from './frame-table';
import { Flag, PROBLEM, type Pass } from './pass';

export interface LogFilter {
  /** Every word must be in the row's text or bytes, or the whole phrase in its meaning. */
  text?: string;
  nodeId?: number;
  from?: 'stick' | 'host';
  /** `commands` is what goes over the air, and `frames` all but ACK, NAK and CAN. `all` where left out. */
  show?: 'all' | 'frames' | 'commands' | 'problems';
}

export interface LogRow extends DecodedFrame {
  /** Its place among all the log's frames. */
  id: number;
  at?: number;
  /** In the file, from 1. */
  line: number;
  nodeIdBits: 8 | 16;
  /** With any key, PIN or code set to zero. */
  bytes: Uint8Array;
  /** What an encrypted frame held, blanked likewise. */
  plaintext?: Uint8Array;
  /** What went wrong with a sound frame. */
  problem?: string;
}

/** An exchange's frames lie close together, so the search for them is bounded whatever the log's size. */
const EXCHANGE_WITHIN_FRAMES = 20_000;
const MOST_IN_EXCHANGE = 50;

export class LogRows {
  constructor(
    private readonly frames: FrameTable,
    private readonly pass: Pass,
  ) {}

  row(id: number): LogRow {
    const { frames, pass } = this;
    const flags = pass.flags[id] ?? 0;
    const options = { from: frames.sender(id), nodeIdBits: flags & Flag.wide ? 16 : 8 } as const;
    const frame = decodeFrame(frames.bytes(id), options);
    const plaintextId = pass.plaintextIds[id];
    if (plaintextId) {
      const plaintext = blankCommand(pass.plaintexts.get(plaintextId - 1).slice());
      const inner = decodeCommand(plaintext, frame.from);
      const encapsulations = [...frame.encapsulations, frame.name, ...inner.encapsulations];
      Object.assign(frame, { encrypted: false }, inner, { encapsulations, plaintext });
    }
    const problem =
      flags & Flag.notAcknowledged ? 'not acknowledged' : flags & Flag.unanswered ? 'never answered' : undefined;
    const at = frames.time(id);
    return Object.assign(frame, {
      id,
      at: Number.isNaN(at) ? undefined : at,
      line: frames.line(id),
      nodeIdBits: options.nodeIdBits,
      nodeId: pass.nodeIds[id] || undefined,
      // A copy, or the whole log's buffer would go along with it to the page.
      bytes: (frame.secret ? blankFrame(frames.bytes(id), options) : frames.bytes(id)).slice(),
      text: problem ? `${frame.text} (${problem})` : frame.text,
      problem,
    });
  }

  /** The request that this frame belongs to, with its response, callback and report. */
  exchange(id: number): LogRow[] {
    const { openers, flags } = this.pass;
    const opener = openers[id] ?? openers.length;
    const ids: number[] = [];
    for (let at = opener; at < Math.min(openers.length, opener + EXCHANGE_WITHIN_FRAMES); at++) {
      if (openers[at] === opener && flags[at] !== Flag.signal) ids.push(at);
    }
    return ids.slice(0, MOST_IN_EXCHANGE).map((at) => this.row(at));
  }

  /** The ids of the frames that pass, in order. */
  async matching({ text = '', nodeId, from, show = 'all' }: LogFilter, job: Job): Promise<Uint32Array> {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    const { frames, pass } = this;
    const wanted = { all: 0, frames: 0, commands: Flag.command, problems: PROBLEM }[show];
    const ids = new Uint32Array(frames.length);
    let count = 0;
    await paced(job, 'Searching', frames.length, (id) => {
      const flags = pass.flags[id] ?? 0;
      if ((wanted && !(flags & wanted)) || (show === 'frames' && flags & Flag.signal)) return;
      if ((nodeId && pass.nodeIds[id] !== nodeId) || (from && frames.sender(id) !== from)) return;
      if (!words.length || holdsWords(this.row(id), words)) ids[count++] = id;
    });
    return ids.slice(0, count);
  }
}

function holdsWords(
  { meaning, text, functionName, encapsulations, invalid = '', bytes }: LogRow,
  words: string[],
): boolean {
  if (meaning.toLowerCase().includes(words.join(' '))) return true;
  const said = `${text} ${functionName} ${encapsulations.join(' ')} ${invalid}`.toLowerCase();
  return words.every(
    (word) => said.includes(word) || (/^(0x)?[0-9a-f]+$/.test(word) && toHex(bytes).includes(word.replace('0x', ''))),
  );
}
