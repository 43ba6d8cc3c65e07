/** Reads a `.zlf` capture piece by piece, as far as it is whole. */
import { invalidInput } from '../../core/errors';
import type { Job } from '../../core/job';
import { concat } from '../../zwave/codec/bytes';
import { count } from '../../zwave/diagnostics/words';
import { generationOf } from '../../zwave/zniffer/firmware';
import { DATA, Fn, MessageSplitter } from '../../zwave/zniffer/messages';
import { emptyRecording, record, type Recording } from '../../zwave/zniffer/recording';
import { checkSize, LIMITS, MB } from '../limits';
import { pacer } from '../pace';
import { bytesOf } from '../packed/reader';
import {
  Ending,
  ENTRY_OVERHEAD,
  ENTRY_START_BYTES,
  HEADER_BYTES,
  headerChecksum,
  TICKS_AT_1970,
  TICKS_PER_MS,
  TO_ZNIFFER,
} from './layout';
import { TraceSplitter } from './packet-trace';

export interface CaptureFile {
  name: string;
  recording: Recording;
  notes: string[];
}

const PIECE_BYTES = MB;
/** Beyond this, a length is taken for damage. */
const LONGEST_ENTRY = 16 * MB;
const EPOCH = { high: Number(TICKS_AT_1970 >> 32n), low: Number(TICKS_AT_1970 & 0xffffffffn) };
const OLDEST_VERSION = 100;

/** It starts with its version as a small 32-bit number. One that is damaged or cut off is known by its name too. */
export async function isZlf(file: File): Promise<boolean> {
  const header = await bytesOf(file.slice(0, HEADER_BYTES));
  const [version = 0, ...rest] = header.subarray(0, 4);
  if (version < OLDEST_VERSION || rest.length < 3 || rest.some(Boolean)) return false;
  const [low = 0, high = 0] = header.subarray(HEADER_BYTES - 2);
  return /\.zlf$/i.test(file.name) || (header.length === HEADER_BYTES && headerChecksum(header) === low + 256 * high);
}

function timeOf(view: DataView, offset: number): number {
  const high = (view.getUint32(offset + 4, true) & 0x3fffffff) - EPOCH.high;
  return Math.floor((high * 2 ** 32 + (view.getUint32(offset, true) - EPOCH.low)) / TICKS_PER_MS);
}

class Entries {
  readonly recording = emptyRecording();
  /** A file can hold several Zniffers' streams, each under its session's number. */
  readonly splitters = new Map<number, MessageSplitter | TraceSplitter>();
  damaged = false;
  #at = 0;

  /** Gives how many of the bytes were whole entries. */
  take(bytes: Uint8Array): number {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let offset = 0;
    while (offset + ENTRY_OVERHEAD <= bytes.length) {
      const length = view.getUint32(offset + 9, true);
      const end = offset + ENTRY_OVERHEAD + length;
      this.damaged = length > LONGEST_ENTRY;
      if (end > bytes.length || this.damaged) break;
      this.#at = timeOf(view, offset);
      const splitter = this.#splitterOf(view.getUint8(offset + 8), view.getUint8(end - 1));
      splitter?.push(bytes.subarray(offset + ENTRY_START_BYTES, end - 1), this.#keep);
      offset = end;
    }
    return offset;
  }

  #splitterOf(session: number, ending: number): MessageSplitter | TraceSplitter | undefined {
    const traced = ending === Ending.trace || ending === Ending.traceDiagnostic;
    if (session & TO_ZNIFFER || (!traced && ending !== Ending.serial)) return undefined;
    const key = traced ? -1 - session : session;
    if (!this.splitters.has(key)) this.splitters.set(key, traced ? new TraceSplitter() : new MessageSplitter());
    if (traced) this.recording.generation = 'modern';
    return this.splitters.get(key);
  }

  readonly #keep = (message: Uint8Array): void => {
    const [chipType, , , minor] = message[0] !== DATA && message[1] === Fn.version ? message.subarray(3) : [];
    if (message[0] === DATA) record(this.recording, this.#at, message);
    else if (chipType !== undefined && minor !== undefined)
      Object.assign(this.recording, { version: message.slice(3), generation: generationOf(chipType) });
  };
}

export async function readZlf(file: File, job: Job): Promise<CaptureFile> {
  checkSize(file.size, LIMITS.captureBytes, 'The capture');
  if (file.size < HEADER_BYTES) throw invalidInput('This capture is cut off within its header, before any frame.');
  const entries = new Entries();
  const pace = pacer(job);
  let rest: Uint8Array = new Uint8Array();
  for (let done = HEADER_BYTES; done < file.size && !entries.damaged; done += PIECE_BYTES) {
    await pace({ step: 'Reading the capture', done, total: file.size });
    const bytes = concat(rest, await bytesOf(file.slice(done, done + PIECE_BYTES)));
    rest = bytes.subarray(entries.take(bytes));
  }

  const { recording, damaged } = entries;
  const splitters = [...entries.splitters.values()];
  const skipped = splitters.reduce((sum, splitter) => sum + splitter.skipped, 0);
  const cutOff = rest.length > 0 || splitters.some(({ waiting }) => waiting);
  const notes = [];
  if (damaged || cutOff) {
    const frames = count(recording.end, 'frame');
    notes.push(`The file is ${damaged ? 'damaged' : 'cut off'} after ${frames}. It was read as far as that.`);
  }
  if (skipped) notes.push(`Left out, as part of no frame: ${count(skipped, 'byte')}.`);
  if (!recording.end && !notes.length) notes.push('The capture holds no radio frames.');
  return { name: file.name, recording, notes };
}
