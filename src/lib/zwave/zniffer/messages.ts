/** The Zniffer's serial protocol. It has no ACK and no checksum, so a message is known only by its shape. */
import { concat } from '../codec/bytes';

export const COMMAND = 0x23;
export const DATA = 0x21;

export const Fn = {
  version: 0x01,
  setRegion: 0x02,
  regions: 0x03,
  start: 0x04,
  stop: 0x05,
  setChannels: 0x06,
  channels: 0x07,
  longRangeRegions: 0x08,
  setBaudRate: 0x0e,
  regionName: 0x13,
  channelsName: 0x14,
} as const;

/** The second byte of a data message. */
export const DataType = { frame: 0x01, beamStart: 0x04, beamStop: 0x05 } as const;
export const BEAM_TAG = 0x55;
/** What stands before the radio frame in its message. */
export const FRAME_OFFSET = 10;

const FUNCTIONS = new Set<number>(Object.values(Fn));
/** No answer is near this long, and a stray start byte must not swallow the frames behind it. */
const LONGEST_ANSWER = 64;
const BEAM_START_LENGTH = 11;
const BEAM_STOP_LENGTH = 7;

export const command = (fn: number, ...payload: number[]): Uint8Array =>
  Uint8Array.of(COMMAND, fn, payload.length, ...payload);

/** The length of the message that starts at `at`: 0 where none does, and Infinity where it is too early to tell. */
function lengthAt(bytes: Uint8Array, at: number): number {
  const [start, type] = [bytes[at], bytes[at + 1]];
  if (start !== COMMAND && start !== DATA) return 0;
  if (type === undefined) return Infinity;
  if (start === COMMAND) {
    const length = bytes[at + 2];
    if (!FUNCTIONS.has(type)) return 0;
    if (length === undefined) return Infinity;
    return length > LONGEST_ANSWER ? 0 : 3 + length;
  }
  if (type === DataType.beamStop) return BEAM_STOP_LENGTH;
  if (type !== DataType.beamStart && type !== DataType.frame) return 0;
  if (at + FRAME_OFFSET > bytes.length) return Infinity;
  if (type === DataType.beamStart) return bytes[at + 7] === BEAM_TAG ? BEAM_START_LENGTH : 0;
  return bytes[at + 7] === DATA && bytes[at + 8] === 0x03 ? FRAME_OFFSET + (bytes[at + 9] ?? 0) : 0;
}

/** Cuts messages from a stream, however it is divided. */
export class MessageSplitter {
  /** Bytes that belonged to no message. */
  skipped = 0;
  #rest?: Uint8Array;

  /** A message has begun and not ended. */
  get waiting(): boolean {
    return this.#rest !== undefined;
  }

  /** A message is a view of `chunk`, so copy what is to be kept. */
  push(chunk: Uint8Array, deliver: (message: Uint8Array) => void): void {
    const bytes = this.#rest ? concat(this.#rest, chunk) : chunk;
    let at = 0;
    while (at < bytes.length) {
      const length = lengthAt(bytes, at);
      if (at + length > bytes.length) break;
      if (length) deliver(length === bytes.length ? bytes : bytes.subarray(at, at + length));
      else this.skipped++;
      at += length || 1;
    }
    this.#rest = at < bytes.length ? Uint8Array.from(bytes.subarray(at)) : undefined;
  }
}
