/** The little of ESPHome's native API that a Z-Wave proxy needs: its frames, and protobuf's numbers and byte strings. */
import { concatBytes } from '@noble/hashes/utils.js';

/** The ids in ESPHome's api.proto. */
export const Type = {
  hello: 1,
  helloAnswer: 2,
  disconnect: 5,
  disconnectAnswer: 6,
  ping: 7,
  pingAnswer: 8,
  deviceInfo: 9,
  deviceInfoAnswer: 10,
  zwaveFrame: 128,
  zwaveRequest: 129,
} as const;

export interface Message {
  type: number;
  body: Uint8Array;
}

/** By field number. */
export type Fields = Record<number, number | Uint8Array>;

/** A frame's first byte. */
export const PLAIN = 0;
export const ENCRYPTED = 1;

const LONGEST_BODY = 0xffff;
const LONGEST_VARINT = 10;
const WireType = { varint: 0, fixed64: 1, bytes: 2, fixed32: 5 };

function varint(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...varint(value >>> 7)];
}

/** Undefined where the bytes end first. */
function readVarint(bytes: Uint8Array, start: number): { value: number; end: number } | undefined {
  let value = 0;
  for (const [index, byte] of bytes.subarray(start, start + LONGEST_VARINT).entries()) {
    value += (byte & 0x7f) * 128 ** index;
    if (byte < 0x80) return { value, end: start + index + 1 };
  }
  if (bytes.length >= start + LONGEST_VARINT) throw new RangeError('A number does not end.');
  return undefined;
}

export function encodeFields(fields: Fields): Uint8Array {
  const encode = (number: number, value: number | Uint8Array): number[] =>
    typeof value === 'number'
      ? [...varint((number << 3) | WireType.varint), ...varint(value)]
      : [...varint((number << 3) | WireType.bytes), ...varint(value.length), ...value];
  return Uint8Array.from(Object.entries(fields).flatMap(([number, value]) => encode(Number(number), value)));
}

/** Throws where the body is malformed. */
export function decodeFields(body: Uint8Array): Fields {
  const fields: Fields = {};
  let at = 0;
  function number(): number {
    const read = readVarint(body, at);
    if (!read) throw new RangeError('A field is cut short.');
    at = read.end;
    return read.value;
  }
  function take(length: number): Uint8Array {
    if (at + length > body.length) throw new RangeError('A field is cut short.');
    at += length;
    return body.slice(at - length, at);
  }
  while (at < body.length) {
    const tag = number();
    const [field, wireType] = [tag >>> 3, tag & 7];
    if (wireType === WireType.varint) fields[field] = number();
    else if (wireType === WireType.bytes) fields[field] = take(number());
    else if (wireType === WireType.fixed32) take(4);
    else if (wireType === WireType.fixed64) take(8);
    else throw new RangeError('A field is of no known type.');
  }
  return fields;
}

const word = (value: number): Uint8Array => Uint8Array.of(value >> 8, value);
const wordAt = (bytes: Uint8Array, at: number): number => new DataView(bytes.buffer, bytes.byteOffset).getUint16(at);

export const plainFrame = ({ type, body }: Message): Uint8Array =>
  Uint8Array.from([PLAIN, ...varint(body.length), ...varint(type), ...body]);

export const encryptedFrame = (payload: Uint8Array): Uint8Array =>
  concatBytes(Uint8Array.of(ENCRYPTED), word(payload.length), payload);

/** A message as it stands inside the encryption. */
export const pack = ({ type, body }: Message): Uint8Array => concatBytes(word(type), word(body.length), body);

export function unpack(plain: Uint8Array): Message {
  if (plain.length < 4 || plain.length < 4 + wordAt(plain, 2)) throw new RangeError('A message is cut short.');
  return { type: wordAt(plain, 0), body: plain.subarray(4, 4 + wordAt(plain, 2)) };
}

/** Cuts the first frame off, or gives undefined while it is incomplete. An encrypted frame's type is inside its body. */
export function firstFrame(bytes: Uint8Array): (Message & { end: number }) | undefined {
  const cut = (type: number, start: number, length: number): ReturnType<typeof firstFrame> =>
    bytes.length < start + length ? undefined : { type, body: bytes.slice(start, start + length), end: start + length };
  if (bytes[0] === ENCRYPTED) return bytes.length < 3 ? undefined : cut(0, 3, wordAt(bytes, 1));
  const length = readVarint(bytes, 1);
  if (length && length.value > LONGEST_BODY) throw new RangeError('A frame is too long.');
  const type = length && readVarint(bytes, length.end);
  return length && type && cut(type.value, type.end, length.value);
}
