/** Radio frames as bytes. It shares nothing with the reader in zwave/zniffer, so that each checks the other. */
import { concat, crc16, toBitmask } from '../../codec/bytes';
import type { Speed } from '../radio/propagation';
import { isLongRange } from '../radio/radio';
import type { Crossing } from '../radio/sending';

export interface Envelope {
  type: keyof typeof HEADER_TYPES;
  homeId: number;
  source: number;
  destination: number;
  /** From 1 to 15. */
  sequence: number;
  speed: Speed;
  threeChannels?: boolean;
  payload?: Uint8Array;
  route?: Pick<Crossing, 'kind' | 'hop' | 'failedHop'> & { repeaters: number[] };
  /** Of an explorer frame or its result. */
  repeaters?: number[];
  members?: number[];
}

/** Something on the air. */
export interface Burst {
  kind: 'frame' | 'beam' | 'beam-end';
  speed: Speed;
  longRange: boolean;
  bytes: Uint8Array;
}

const HEADER_TYPES = { singlecast: 1, broadcast: 1, routed: 1, multicast: 2, ack: 3, explorer: 5, 'search-result': 5 };
const ROUTED_ON_THREE_CHANNELS = 8;
const ROUTE_STATUS = { out: 0, back: 0b011, error: 0b101 };
const MASK_BYTES = 29;
const MOST_REPEATERS = 4;
const LONG_RANGE = { noiseFloor: -100, txPower: 14 };

const bytesOfId = (homeId: number): number[] => [24, 16, 8, 0].map((shift) => (homeId >>> shift) & 0xff);
const xorOf = (bytes: Iterable<number>): number => [...bytes].reduce((sum, byte) => sum ^ byte, 0xff);
const padded = (repeaters: number[]): number[] => [...repeaters, 0, 0, 0, 0].slice(0, MOST_REPEATERS);

function addressing(envelope: Envelope): number[] {
  const { type, destination, sequence, route, members, repeaters = [], threeChannels } = envelope;
  if (members) return [MASK_BYTES, ...toBitmask(members, 1, MASK_BYTES)];
  if (route) {
    const failedRepeater = route.failedHop ? route.failedHop - 1 : 0;
    const next = (route.kind === 'out' ? route.hop : route.hop - 1) & 0x0f;
    const header = [ROUTE_STATUS[route.kind] | (failedRepeater << 4), (route.repeaters.length << 4) | next];
    return [destination, ...header, ...route.repeaters, ...(threeChannels ? [0] : [])];
  }
  const way = [((MOST_REPEATERS - repeaters.length) << 4) | repeaters.length, ...padded(repeaters)];
  if (type === 'explorer') return [destination, 0x20, 0, 0xfa, ...way];
  if (type === 'search-result') return [destination, 0x22, 0b111, 0, ...way, destination, sequence, ...way];
  return [destination];
}

function classicHeader(envelope: Envelope, wantsAck: boolean): number[] {
  const { type, source, sequence, route, threeChannels } = envelope;
  const control = threeChannels
    ? [(wantsAck ? 0x80 : 0) | (route ? ROUTED_ON_THREE_CHANNELS : HEADER_TYPES[type]), 0, 0, sequence]
    : [(route ? 0x80 : 0) | (wantsAck ? 0x40 : 0) | HEADER_TYPES[type], sequence, 0];
  return [source, ...control, ...addressing(envelope)];
}

function longRangeHeader({ type, source, destination, sequence }: Envelope, wantsAck: boolean): number[] {
  const ids = [source >> 4, ((source & 0x0f) << 4) | (destination >> 8), destination & 0xff];
  const { noiseFloor, txPower } = LONG_RANGE;
  const control = (wantsAck ? 0x80 : 0) | HEADER_TYPES[type];
  // An acknowledgement tells how strongly the frame arrived; 127 is "not measured".
  return [...ids, 0, control, sequence, noiseFloor, txPower, ...(type === 'ack' ? [127] : [])];
}

export function encode(envelope: Envelope): Burst {
  const { type, homeId, source, destination, payload = [] } = envelope;
  const longRange = isLongRange(source, destination);
  const speed = longRange || envelope.threeChannels ? 100 : envelope.speed;
  const wantsAck = type === 'singlecast' || type === 'explorer';
  const bytes = concat(bytesOfId(homeId), (longRange ? longRangeHeader : classicHeader)(envelope, wantsAck), payload);
  bytes[7] = bytes.length + (speed === 100 ? 2 : 1);
  const check = speed === 100 ? [crc16(bytes) >> 8, crc16(bytes) & 0xff] : [xorOf(bytes)];
  return { kind: 'frame', speed, longRange, bytes: concat(bytes, check) };
}

export function beamOf(nodeId: number, homeId: number): [start: Burst, end: Burst] {
  const longRange = isLongRange(nodeId);
  const speed = longRange ? 100 : 40;
  const hash = xorOf(bytesOfId(homeId));
  const bytes = longRange
    ? Uint8Array.of(0x55, 0x50 | (nodeId >> 8), nodeId, hash)
    : Uint8Array.of(0x55, nodeId, 1, [0x0a, 0x4a, 0x55].includes(hash) ? hash + 1 : hash);
  return [
    { kind: 'beam', speed, longRange, bytes },
    { kind: 'beam-end', speed, longRange, bytes: new Uint8Array() },
  ];
}

const MESSAGE_TYPES = { frame: 1, beam: 4, 'beam-end': 5 };
/** Each speed's channel and code. */
const RECEPTION: Record<Speed, number> = { 100: 0x02, 40: 0x21, 9.6: 0x40 };
const LONG_RANGE_RECEPTION = 0x63;

/** The Zniffer's serial message for what it heard. */
export function messageOf({ kind, speed, longRange, bytes }: Burst, region: number, signal: number): Uint8Array {
  const start = [0x21, MESSAGE_TYPES[kind], 0, 0, longRange ? LONG_RANGE_RECEPTION : RECEPTION[speed], region, signal];
  return concat(start, kind === 'frame' ? [0x21, 0x03, bytes.length] : [], bytes);
}
