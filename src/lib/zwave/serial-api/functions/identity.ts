/** What the stick is, and which nodes it knows. None of this uses the radio. */
import { fromBitmask, toBitmask } from '../../codec/bytes';
import { Malformed } from '../../codec/cursor';
import { bitmask, bits, bytes, enumeration, flag, id, mapped, reserved, tail, u16, u8 } from '../../codec/fields';
import type { Field } from '../../codec/layout';
import { FIRST_LONG_RANGE_ID } from '../../codec/node-ids';
import { stickFunction } from './declare';
import { boolean, NODE_MASK_BYTES, nodeId } from './fields';

export const getInitData = stickFunction(0x02, 'GetInitData', {
  request: {},
  response: {
    apiVersion: u8,
    _reserved: reserved(4),
    sis: flag,
    secondary: flag,
    timers: flag,
    endNode: flag,
    nodeIds: mapped(
      bytes(u8),
      (mask) => fromBitmask(mask, 1),
      (ids) => toBitmask(ids, 1, NODE_MASK_BYTES),
    ),
    chipType: tail(u8),
    chipVersion: tail(u8),
  },
});

export const getControllerCapabilities = stickFunction(0x05, 'GetControllerCapabilities', {
  request: {},
  response: {
    _reserved: reserved(2),
    noNodesIncluded: flag,
    suc: flag,
    realPrimary: flag,
    sisPresent: flag,
    otherNetwork: flag,
    secondary: flag,
  },
});

export const getCapabilities = stickFunction(0x07, 'GetSerialApiCapabilities', {
  request: {},
  response: {
    firmwareMajor: u8,
    firmwareMinor: u8,
    manufacturerId: id(16),
    productType: id(16),
    productId: id(16),
    functions: mapped(
      bytes(),
      (mask) => fromBitmask(mask.subarray(0, 32), 1),
      (ids) => toBitmask(ids, 1, 32),
    ),
  },
});

export const getProtocolVersion = stickFunction(0x09, 'GetProtocolVersion', {
  request: {},
  response: { protocolType: u8, major: u8, minor: u8, patch: u8, build: tail(u16, 2), commit: tail(bytes(16), 16) },
});

const zeroTerminated: Field<string> = {
  read(reader) {
    let text = '';
    for (let code = reader.uint(8); code; code = reader.uint(8)) text += String.fromCharCode(code);
    return text;
  },
  write: (writer, text) => writer.bytes([...new TextEncoder().encode(text), 0]),
};

export const LIBRARY_TYPES: Readonly<Record<number, string>> = {
  1: 'Static controller',
  2: 'Portable controller',
  3: 'Enhanced end node',
  4: 'End node',
  5: 'Installer',
  6: 'Routing end node',
  7: 'Bridge controller',
};

export const getLibraryVersion = stickFunction(0x15, 'GetLibraryVersion', {
  request: {},
  response: { library: zeroTerminated, libraryType: enumeration(LIBRARY_TYPES) },
});

export const memoryGetId = stickFunction(0x20, 'MemoryGetId', {
  request: {},
  response: {
    homeId: id(32),
    // This answer is how the id width is found, so its own length decides.
    nodeId: { ...nodeId, read: (reader): number => reader.uint(reader.remaining > 1 ? 16 : 8) } satisfies Field<number>,
  },
});

/** An id that the stick doesn't know gives all zeros. */
export const getNodeProtocolInfo = stickFunction(0x41, 'GetNodeProtocolInfo', {
  request: { nodeId },
  response: {
    listening: flag,
    routing: flag,
    _reserved: reserved(1),
    speed40k: flag,
    speed9k6: flag,
    protocolVersion: bits(3),
    optionalFunctionality: flag,
    sensor1000ms: flag,
    sensor250ms: flag,
    beaming: flag,
    routingEndNode: flag,
    specificDevice: flag,
    controller: flag,
    security: flag,
    _reservedSpeeds: reserved(6),
    speedLongRange: flag,
    speed100k: flag,
    basicClass: id(8),
    genericClass: id(8),
    specificClass: tail(id(8)),
  },
});

export const getSucNodeId = stickFunction(0x56, 'GetSUCNodeId', { request: {}, response: { nodeId } });

/** As Silicon Labs' own host reads it. Z-Wave JS counts 128 nodes to a segment, and agrees on the first. */
const SEGMENT_BYTES = 128;
const firstOfSegment = (segment: unknown): number => FIRST_LONG_RANGE_ID + Number(segment) * SEGMENT_BYTES * 8;

const segmentNodes: Field<number[]> = {
  read(reader, siblings) {
    if (!reader.remaining) throw new Malformed('it has no node list');
    return bitmask(firstOfSegment(siblings.segment), u8).read(reader, siblings);
  },
  write: (writer, ids, { segment }) =>
    writer.bytes([SEGMENT_BYTES, ...toBitmask(ids, firstOfSegment(segment), SEGMENT_BYTES)]),
};

export const getLongRangeNodes = stickFunction(0xda, 'GetLongRangeNodes', {
  request: { segment: u8 },
  response: { more: boolean, segment: u8, nodeIds: segmentNodes },
});
