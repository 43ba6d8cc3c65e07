/** Commands to and from nodes. */
import { bytes, enumeration, flag, i8, id, list, reserved, tail, u16, u8, when } from '../../codec/fields';
import { struct, type Siblings } from '../../codec/layout';
import { stickFunction } from './declare';
import {
  acceptance,
  callbackId,
  named,
  nodeDescription,
  nodeId,
  repeaters,
  rssi,
  SPEED_NAMES,
  txStatus,
} from './fields';

const command = bytes(u8);
const txOptions = id(8);

const route = struct({
  repeaterCount: u8,
  ackRssi: rssi,
  repeaterRssi: list(rssi, 4),
  ackChannel: u8,
  txChannel: u8,
  routeScheme: u8,
  repeaters,
  _reserved: reserved(1),
  beam1000ms: flag,
  beam250ms: flag,
  _reservedToo: reserved(2),
  speed: enumeration(SPEED_NAMES, 3),
  routingAttempts: u8,
});

/** Each generation of firmware sends more of it. A tick is 10 ms. The last five fields are for Long Range. */
const transmitReport = {
  callbackId,
  txStatus,
  txTicks: tail(u16, 2),
  route: tail(route, 15),
  failedFrom: tail(u8),
  failedTo: tail(u8),
  txPower: tail(i8),
  noiseFloor: tail(rssi),
  destinationTxPower: tail(i8),
  destinationRssi: tail(rssi),
  destinationNoiseFloor: tail(rssi),
};

export const sendData = stickFunction(0x13, 'SendData', {
  request: { nodeId, command, txOptions, callbackId },
  ...acceptance,
  callback: transmitReport,
  commandOffset: (idBytes) => idBytes + 1,
});

export const sendDataBridge = stickFunction(0xa9, 'SendDataBridge', {
  request: { sourceNodeId: nodeId, nodeId, command, txOptions, _route: reserved(32), callbackId },
  ...acceptance,
  callback: transmitReport,
  commandOffset: (idBytes) => 2 * idBytes + 1,
});

export const sendDataMulticast = stickFunction(0x14, 'SendDataMulticast', {
  request: { nodeIds: list(nodeId, u8), command, txOptions, callbackId },
  ...acceptance,
  callback: { callbackId, txStatus },
});

export const sendDataMulticastBridge = stickFunction(0xab, 'SendDataMulticastBridge', {
  request: { sourceNodeId: nodeId, nodeIds: list(nodeId, u8), command, txOptions, callbackId },
  ...acceptance,
  callback: { callbackId, txStatus },
});

export const sendDataAbort = stickFunction(0x16, 'SendDataAbort', { request: {} });

export const RxStatus = { broadcast: 0x04, multicast: 0x08, foreignFrame: 0x40, foreignHomeId: 0x80 } as const;

export const applicationCommand = stickFunction(0x04, 'ApplicationCommand', {
  unsolicited: { rxStatus: id(8), nodeId, command, rssi: tail(rssi) },
  commandOffset: (idBytes) => idBytes + 2,
});

export const bridgeApplicationCommand = stickFunction(0xa8, 'BridgeApplicationCommand', {
  unsolicited: {
    rxStatus: id(8),
    destinationNodeId: nodeId,
    nodeId,
    command,
    /** Empty unless the frame is a multicast. */
    multicastMask: tail({
      ...bytes(u8),
      read: (reader): Uint8Array => reader.bytes(Math.min(reader.uint(8), reader.remaining)),
    }),
    rssi: tail(rssi),
  },
  commandOffset: (idBytes) => 2 * idBytes + 2,
});

export const UpdateType = {
  sucChanged: 0x10,
  nodeRemoved: 0x20,
  nodeAdded: 0x40,
  routingPending: 0x80,
  requestFailed: 0x81,
  requestDone: 0x82,
  nopPowerReceived: 0x83,
  nodeInformation: 0x84,
  smartStartRequest: 0x85,
  smartStartIncluded: 0x86,
  smartStartLongRangeRequest: 0x87,
} as const;

const asksToJoin = ({ updateType }: Siblings): boolean =>
  updateType === UpdateType.smartStartRequest || updateType === UpdateType.smartStartLongRangeRequest;
const isIncluded = ({ updateType }: Siblings): boolean => updateType === UpdateType.smartStartIncluded;
const isSmartStart = (siblings: Siblings): boolean => asksToJoin(siblings) || isIncluded(siblings);

export const applicationUpdate = stickFunction(0x49, 'ApplicationUpdate', {
  unsolicited: {
    updateType: named(UpdateType),
    nodeId,
    _reserved: when(isIncluded, reserved(8)),
    _rxStatus: when(isSmartStart, reserved(8)),
    nwiHomeId: when(isSmartStart, bytes(4)),
    /** A SmartStart node's description. Its length counts the command classes alone. */
    joining: when(asksToJoin, nodeDescription(3)),
    node: when((siblings) => !isSmartStart(siblings), nodeDescription()),
  },
});

/** The node's answer, or the failure, comes as an ApplicationUpdate. */
export const requestNodeInfo = stickFunction(0x60, 'RequestNodeInfo', { request: { nodeId }, ...acceptance });

export const sendNodeInformation = stickFunction(0x12, 'SendNodeInformation', {
  request: { nodeId, txOptions, callbackId },
  ...acceptance,
  callback: { callbackId, txStatus },
});

/** `powerlevel` is the dB below normal power, 0 to 9. */
export const sendTestFrame = stickFunction(0xbe, 'SendTestFrame', {
  request: { nodeId, powerlevel: u8, callbackId },
  ...acceptance,
  callback: { callbackId, txStatus },
});
