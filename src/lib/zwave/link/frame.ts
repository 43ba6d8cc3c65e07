/** A data frame is SOF, length, type, function id, payload, checksum. The length counts all but SOF and itself. */
import { invalidInput } from '../../core/errors';

export const SOF = 0x01;
export const ACK = 0x06;
export const NAK = 0x15;
export const CAN = 0x18;

export const PAYLOAD_OFFSET = 4;
const SHORTEST_LENGTH = 3;
const MOST_PAYLOAD = 0xff - SHORTEST_LENGTH;
const UNFINISHED_FRAME_MS = 1500;

export interface Frame {
  /** Callbacks and unsolicited frames are requests too. */
  type: 'request' | 'response';
  functionId: number;
  payload: Uint8Array;
}

function checksum(frame: Uint8Array): number {
  let sum = 0xff;
  for (let at = 1; at < frame.length - 1; at++) sum ^= frame[at] ?? 0;
  return sum;
}

export function encodeFrame({ type, functionId, payload }: Frame): Uint8Array {
  if (payload.length > MOST_PAYLOAD) throw invalidInput(`A serial frame holds at most ${MOST_PAYLOAD} bytes.`);
  const bytes = new Uint8Array(PAYLOAD_OFFSET + payload.length + 1);
  bytes.set([SOF, payload.length + SHORTEST_LENGTH, type === 'response' ? 1 : 0, functionId]);
  bytes.set(payload, PAYLOAD_OFFSET);
  bytes[bytes.length - 1] = checksum(bytes);
  return bytes;
}

/** Reads exactly one data frame. The payload shares its memory with `bytes`. */
export function decodeFrame(
  bytes: Uint8Array,
): { frame: Frame; invalid?: undefined } | { frame?: undefined; invalid: string } {
  if (bytes[0] !== SOF) return { invalid: 'it does not start with SOF (01)' };
  if (bytes.length < SHORTEST_LENGTH + 2) return { invalid: 'it is too short for a frame' };
  if (bytes[1] !== bytes.length - 2)
    return { invalid: `its length byte says ${bytes[1]}, but ${bytes.length - 2} bytes follow` };
  if (bytes[bytes.length - 1] !== checksum(bytes)) return { invalid: 'its checksum is wrong' };
  if ((bytes[2] ?? 0) > 1) return { invalid: 'it is neither a request nor a response' };
  const type = bytes[2] ? 'response' : 'request';
  return { frame: { type, functionId: bytes[3] ?? 0, payload: bytes.subarray(PAYLOAD_OFFSET, -1) } };
}

export type Token =
  | { kind: 'frame'; bytes: Uint8Array; frame: Frame }
  | { kind: 'ack' | 'nak' | 'can' | 'bad-checksum' | 'noise'; bytes: Uint8Array };

const SIGNALS: Readonly<Record<number, 'ack' | 'nak' | 'can'>> = { [ACK]: 'ack', [NAK]: 'nak', [CAN]: 'can' };

/** Cuts a byte stream into tokens, wherever its chunks happen to end. */
export class FrameParser {
  #unfinished: number[] = [];
  #startedAt = 0;

  /** `now` is in ms. It lets a frame that was never finished be dropped without a timer. */
  push(chunk: Uint8Array, now = 0): Token[] {
    // Most reads are one whole frame.
    if (!this.#unfinished.length && chunk[1] === chunk.length - 2) {
      const bytes = new Uint8Array(chunk);
      const { frame } = decodeFrame(bytes);
      if (frame) return [{ kind: 'frame', bytes, frame }];
    }
    const tokens: Token[] = [];
    if (this.#unfinished.length && now - this.#startedAt > UNFINISHED_FRAME_MS)
      tokens.push({ kind: 'noise', bytes: Uint8Array.from(this.#unfinished.splice(0)) });
    chunk.forEach((byte, at) => {
      // A frame that has lost a byte of 0x01 takes the next frame's SOF as its last, and its checksum still holds.
      if (this.#unfinished.length - 1 === this.#unfinished[1] && startsFrame(chunk.subarray(at)))
        tokens.push({ kind: 'bad-checksum', bytes: Uint8Array.from(this.#unfinished.splice(0)) });
      this.#take(byte, now, tokens);
    });
    return tokens;
  }

  reset(): void {
    this.#unfinished = [];
  }

  #take(byte: number, now: number, tokens: Token[]): void {
    const held = this.#unfinished;
    if (!held.length) {
      if (byte !== SOF) return void tokens.push({ kind: SIGNALS[byte] ?? 'noise', bytes: Uint8Array.of(byte) });
      this.#startedAt = now;
    }
    held.push(byte);

    if ((held.length === 2 && byte < SHORTEST_LENGTH) || (held.length === 3 && byte > 1)) {
      // No frame starts like this, so that SOF was noise and a real one may follow it.
      this.#unfinished = [];
      tokens.push({ kind: 'noise', bytes: Uint8Array.of(SOF) });
      for (const later of held.slice(1)) this.#take(later, now, tokens);
    } else if (held.length - 2 === held[1]) {
      this.#unfinished = [];
      const bytes = Uint8Array.from(held);
      const { frame } = decodeFrame(bytes);
      tokens.push(frame ? { kind: 'frame', bytes, frame } : { kind: 'bad-checksum', bytes });
    }
  }
}

function startsFrame(bytes: Uint8Array): boolean {
  return bytes[0] === SOF && decodeFrame(bytes.subarray(0, (bytes[1] ?? 0) + 2)).frame !== undefined;
}
