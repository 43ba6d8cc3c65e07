/**
 * Splits a command that is too long for one frame. Its command byte is irregular: the low three bits are the top of the
 * datagram's size. So segments are read and written with `parseSegment` and `encodeSegment`.
 */
import { bits, bytes, flag, id, reserved, u8, when } from '../codec/fields';
import { decodeLayout, type Decoded } from '../codec/layout';
import { defineClass } from './framework/class';
import { commandsOf, encodeMessage } from './framework/command';
import { beforeCrc, hasValidCrc, withCrc } from './crc16';

const CLASS_ID = 0x55;
const SIZE_BITS = 0x07;

const content = {
  headerExtension: when(({ extended }) => extended, bytes(u8)),
  payload: beforeCrc,
  checksum: id(16),
};

const command = commandsOf(CLASS_ID);
const FirstSegment = command(0xc0, 'First Segment', {
  size: u8,
  sessionId: bits(4),
  extended: flag,
  _reserved: reserved(3),
  ...content,
});
const SubsequentSegment = command(0xe0, 'Subsequent Segment', {
  size: u8,
  sessionId: bits(4),
  extended: flag,
  offset: bits(11),
  ...content,
});
const SegmentRequest = command(0xc8, 'Segment Request', {
  sessionId: bits(4),
  _reserved: reserved(1),
  offset: bits(11),
});
const SegmentComplete = command(0xe8, 'Segment Complete', { sessionId: bits(4), _reserved: reserved(4) });
const SegmentWait = command(0xf0, 'Segment Wait', { pendingSegments: u8 });

export interface Segment {
  sessionId: number;
  /** Of the whole datagram. */
  size: number;
  offset: number;
  payload: Uint8Array;
}

/** What a subsequent segment adds to its payload. */
export const SEGMENT_OVERHEAD = 7;
export const LONGEST_DATAGRAM = 0x7ff;

export function isSegment([classId, commandByte = 0]: Uint8Array): boolean {
  return classId === CLASS_ID && [FirstSegment.id, SubsequentSegment.id].includes(commandByte & ~SIZE_BITS);
}

export function parseSegment(frame: Uint8Array): Decoded<Segment> {
  const [, commandByte = 0] = frame;
  if (!hasValidCrc(frame)) return { invalid: 'its CRC is wrong' };
  const { fields, invalid } =
    (commandByte & ~SIZE_BITS) === FirstSegment.id
      ? decodeLayout(FirstSegment.layout, frame.subarray(2))
      : decodeLayout(SubsequentSegment.layout, frame.subarray(2));
  if (!fields) return { invalid };
  const { sessionId, size: lowSize, offset = 0, payload } = fields as Partial<Segment> & Omit<Segment, 'offset'>;
  const size = ((commandByte & SIZE_BITS) << 8) | lowSize;
  if (offset + payload.length > size) return { invalid: 'it runs past the end of its datagram' };
  return { fields: { sessionId, size, offset, payload } };
}

export function encodeSegment({ sessionId, size, offset, payload }: Segment): Uint8Array {
  const fields = { size: size & 0xff, sessionId, extended: false, payload, checksum: 0 };
  const frame = encodeMessage(offset ? SubsequentSegment({ ...fields, offset }) : FirstSegment(fields));
  frame[1] = (frame[1] ?? 0) | (size >> 8);
  return withCrc(frame.subarray(0, -2));
}

export const transportService = defineClass()({
  id: CLASS_ID,
  name: 'Transport Service',
  version: 2,
  commands: { FirstSegment, SubsequentSegment, SegmentRequest, SegmentComplete, SegmentWait },
});
