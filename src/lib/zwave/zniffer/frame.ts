/** Reads a radio frame from a data message: the MAC header of ITU-T G.9959 or of Long Range, and the routing header. */
import { crc16, fromBitmask } from '../codec/bytes';
import { BROADCAST_ID } from '../codec/node-ids';
import { hasThreeChannels, type Generation } from './firmware';
import { DataType, FRAME_OFFSET } from './messages';

export type FrameKind =
  | 'singlecast'
  | 'broadcast'
  | 'multicast'
  | 'ack'
  | 'routed'
  | 'routed-ack'
  | 'routed-error'
  | 'explorer'
  | 'search-result'
  | 'inclusion-request'
  | 'beam'
  | 'beam-end'
  | 'bad-checksum'
  /** Its checksum is good, and its header is of no known form. */
  | 'unknown';

export interface RadioFrame {
  kind: FrameKind;
  channel: number;
  region: number;
  /** In kbit/s. */
  speed: number;
  longRange: boolean;
  /** As the Zniffer gives it; see `dbmOf`. */
  signal: number;
  /** On the air, with the checksum. */
  length: number;
  homeId: number;
  /** The two ends of the whole way. */
  source: number;
  destination: number;
  /** The two ends of the hop on which it was heard. */
  sender: number;
  receiver: number;
  sequence: number;
  wantsAck: boolean;
  /** In the order of the outward way, also in a frame that travels back. */
  repeaters: readonly number[];
  /** The command, which may hold a key or a code. */
  payload: Uint8Array;
  /** The members of a multicast. */
  destinations?: number[];
  /** Of a routed error: who got no answer, and from whom. */
  failedLink?: [number, number];
  /** Of a beam, which has no room for a home id. */
  homeIdHash?: number;
  /** Of a Long Range frame, in dBm. */
  txPower?: number;
  noiseFloor?: number;
}

const SPEEDS = [9.6, 40, 100, 100];
const LONG_RANGE_SPEED = 3;
const LONG_RANGE_BROADCAST_ID = 0xfff;
const Header = { singlecast: 1, multicast: 2, ack: 3, explorer: 5, routed: 8 } as const;
const EXPLORER_KINDS = ['explorer', 'inclusion-request', 'search-result'] as const;
const MOST_REPEATERS = 4;
const LONGEST_MASK = 29;
const NO_BYTES = new Uint8Array();
const NO_REPEATERS: readonly number[] = [];

const signed = (byte: number): number => (byte << 24) >> 24;

/** The bytes of a message, up to the checksum. Each reader gives the offset of the payload, or -1 for a broken header. */
type ByteAt = (offset: number) => number;

function idsAt(byte: ByteAt, start: number, count: number): number[] {
  const ids = [];
  for (let at = 0; at < count; at++) ids.push(byte(start + at));
  return ids;
}

function readRoute(frame: RadioFrame, byte: ByteAt, at: number, threeChannels: boolean): number {
  const [status, hops] = [byte(at), byte(at + 1)];
  const count = hops >> 4;
  const inbound = (status & 1) !== 0;
  // The field names the repeater that is next. On the way back it counts down, and ends at 15.
  const hop = (hops + Number(inbound)) & 0x0f;
  if (count < 1 || count > MOST_REPEATERS || hop > count) return -1;
  frame.repeaters = idsAt(byte, at + 2, count);
  const { source, destination, repeaters } = frame;
  const way = inbound ? [destination, ...repeaters, source] : [source, ...repeaters, destination];
  frame.sender = way[inbound ? hop + 1 : hop] ?? 0;
  frame.receiver = way[inbound ? hop : hop + 1] ?? 0;
  frame.kind = status & 4 ? 'routed-error' : status & 2 ? 'routed-ack' : 'routed';
  // NWK:0010.1: an error numbers the repeater that got no acknowledgement.
  const failed = status >> 4;
  if (status & 4 && failed < count) frame.failedLink = [way[failed + 1] ?? 0, way[failed + 2] ?? 0];
  const end = at + 2 + count + Number(threeChannels);
  return status & 8 ? end + 1 + (byte(end) >> 4) : end;
}

function readExplorer(frame: RadioFrame, byte: ByteAt, at: number): number {
  const kind = EXPLORER_KINDS[byte(at) & 0x1f];
  const count = byte(at + 3) & 0x0f;
  if (!kind || count > MOST_REPEATERS) return -1;
  frame.kind = kind;
  frame.repeaters = idsAt(byte, at + 4, count);
  // Each repeater adds itself to a search as it passes it on.
  if (kind !== 'search-result') frame.sender = frame.repeaters.at(-1) ?? frame.source;
  // An inclusion request goes on with the home id that it asks.
  return at + 8 + (kind === 'inclusion-request' ? 4 : 0);
}

function readMulticast(frame: RadioFrame, byte: ByteAt, at: number): number {
  const maskLength = byte(at) & 0x1f;
  if (maskLength < 1 || maskLength > LONGEST_MASK) return -1;
  frame.kind = 'multicast';
  frame.destination = frame.receiver = BROADCAST_ID;
  frame.destinations = fromBitmask(Uint8Array.from(idsAt(byte, at + 1, maskLength)), 1 + 32 * (byte(at) >> 5));
  return at + 1 + maskLength;
}

function readClassic(frame: RadioFrame, byte: ByteAt, threeChannels: boolean): number {
  const control = byte(5);
  const type = control & 0x0f;
  const at = threeChannels ? 9 : 8;
  frame.source = frame.sender = byte(4);
  frame.destination = frame.receiver = byte(at);
  frame.wantsAck = (control & (threeChannels ? 0x80 : 0x40)) !== 0;
  frame.sequence = threeChannels ? byte(8) : byte(6) & 0x0f;
  if (type === Header.routed || (type === Header.singlecast && !threeChannels && control & 0x80))
    return readRoute(frame, byte, at + 1, threeChannels);
  if (type === Header.multicast) return readMulticast(frame, byte, at);
  if (type === Header.explorer) return readExplorer(frame, byte, at + 1);
  if (type === Header.ack) frame.kind = 'ack';
  else if (type === Header.singlecast) frame.kind = frame.destination === BROADCAST_ID ? 'broadcast' : 'singlecast';
  else return -1;
  return at + 1;
}

function readLongRange(frame: RadioFrame, byte: ByteAt): number {
  const control = byte(8);
  frame.source = frame.sender = (byte(4) << 4) | (byte(5) >> 4);
  frame.destination = frame.receiver = ((byte(5) & 0x0f) << 8) | byte(6);
  frame.wantsAck = (control & 0x80) !== 0;
  frame.sequence = byte(9);
  frame.noiseFloor = signed(byte(10));
  frame.txPower = signed(byte(11));
  if ((control & 7) === Header.ack) frame.kind = 'ack';
  else if ((control & 7) !== Header.singlecast) return -1;
  else frame.kind = frame.destination === LONG_RANGE_BROADCAST_ID ? 'broadcast' : 'singlecast';
  return control & 0x40 ? 13 + (byte(12) & 7) : 12;
}

function readBeam(frame: RadioFrame, message: Uint8Array): RadioFrame {
  const [first = 0, second = 0, hash] = message.subarray(8);
  frame.kind = 'beam';
  frame.destination = frame.receiver = frame.longRange ? ((first & 0x0f) << 8) | second : first;
  if (frame.longRange || second === 1) frame.homeIdHash = hash;
  return frame;
}

function xorOf(bytes: Uint8Array): number {
  let sum = 0xff;
  for (let at = 0; at < bytes.length; at++) sum ^= bytes[at] ?? 0;
  return sum;
}

export const carriesCommand = ({ kind }: RadioFrame): boolean =>
  kind === 'singlecast' ||
  kind === 'routed' ||
  kind === 'explorer' ||
  kind === 'broadcast' ||
  kind === 'multicast' ||
  kind === 'inclusion-request';

/** Whether a beam can be this network's. A classic beam steps over three values of the hash. */
export function hashFits({ homeIdHash, longRange }: RadioFrame, homeId: number): boolean {
  const hash = (0xff ^ homeId ^ (homeId >>> 8) ^ (homeId >>> 16) ^ (homeId >>> 24)) & 0xff;
  const avoided = !longRange && (hash === 0x0a || hash === 0x4a || hash === 0x55);
  return homeIdHash === undefined || homeIdHash === hash + Number(avoided);
}

/** Never throws. What can't be read is of the kind `bad-checksum` or `unknown`, and has only its reception's fields. */
export function readFrame(message: Uint8Array, generation?: Generation): RadioFrame {
  const speedCode = (message[4] ?? 0) & 0x1f;
  const frame: RadioFrame = {
    kind: 'unknown',
    channel: (message[4] ?? 0) >> 5,
    region: message[5] ?? 0,
    speed: SPEEDS[speedCode] ?? 100,
    longRange: speedCode === LONG_RANGE_SPEED,
    signal: message[6] ?? 0,
    length: 0,
    homeId: 0,
    source: 0,
    destination: 0,
    sender: 0,
    receiver: 0,
    sequence: 0,
    wantsAck: false,
    repeaters: NO_REPEATERS,
    payload: NO_BYTES,
  };
  if (message[1] === DataType.beamStart) return readBeam(frame, message);
  if (message[1] === DataType.beamStop) return { ...frame, kind: 'beam-end', signal: 0 };

  const bytes = message.subarray(FRAME_OFFSET);
  frame.length = bytes.length;
  // Either check comes out as zero over a frame that ends in it.
  if ((frame.speed < 100 ? xorOf(bytes) : crc16(bytes)) !== 0) return { ...frame, kind: 'bad-checksum' };
  const end = bytes.length - (frame.speed < 100 ? 1 : 2);
  const byte: ByteAt = (offset) => bytes[offset] ?? 0;
  const start = frame.longRange
    ? readLongRange(frame, byte)
    : readClassic(frame, byte, hasThreeChannels(frame.region, generation));
  if (start < 0 || start > end || speedCode >= SPEEDS.length) return { ...frame, kind: 'unknown' };
  frame.homeId = ((byte(0) << 24) | (byte(1) << 16) | (byte(2) << 8) | byte(3)) >>> 0;
  if (carriesCommand(frame)) frame.payload = bytes.subarray(start, end);
  return frame;
}
