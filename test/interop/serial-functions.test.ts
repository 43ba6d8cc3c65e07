/** Our layouts against Z-Wave JS's: it writes the requests that we write, and reads the answers that we simulate. */
import * as peer from '@zwave-js/serial';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../src/lib/zwave/codec/bytes';
import * as fn from '../../src/lib/zwave/serial-api/functions';

const data = Uint8Array.of(1, 2, 3);
const four = Uint8Array.of(9, 8, 7, 6);
const id = { callbackId: 7 };
const node = { nodeId: 5, ...id };
const failed = { failedNodeId: 5, ...id };
const route = { repeaters: [3, 4], speed: 2, routeSpeed: 2 };
const search = { highPower: true, networkWide: true, longRange: false, ...id };
const dsk = { nwiHomeId: four, authHomeId: four.toReversed() };
const lists = { supported: [0x5e, 0x86], controlled: [0x20] };
const description = { basicClass: 4, genericClass: 16, specificClass: 1, ...lists };
const device = { genericClass: 2, specificClass: 1, deviceOptions: 1, classes: lists };
const peerDevice = {
  genericDeviceClass: 2,
  specificDeviceClass: 1,
  supportedCCs: lists.supported,
  controlledCCs: [0x20],
};

/** Our function, our fields, their class, and their options where those differ. */
const REQUESTS = [
  [fn.sendData, { ...node, command: data, txOptions: 0x25 }, 'SendDataRequest', { ...node, serializedCC: data }],
  [
    fn.sendDataBridge,
    { ...node, sourceNodeId: 1, command: data, txOptions: 0x25 },
    'SendDataBridgeRequest',
    { ...node, sourceNodeId: 1, serializedCC: data },
  ],
  [fn.sendDataAbort, {}, 'SendDataAbort'],
  [fn.sendTestFrame, { ...node, powerlevel: 3 }, 'SendTestFrameRequest', { ...id, testNodeId: 5, powerlevel: 3 }],
  [fn.requestNodeInfo, { nodeId: 5 }, 'RequestNodeInfoRequest'],
  [fn.getNodeProtocolInfo, { nodeId: 5 }, 'GetNodeProtocolInfoRequest', { requestedNodeId: 5 }],
  [fn.getLongRangeNodes, { segment: 2 }, 'GetLongRangeNodesRequest', { segmentNumber: 2 }],
  [fn.addNode, { ...search, mode: 1 }, 'AddNodeToNetworkRequest', { ...search, addNodeType: 1 }],
  [fn.addNode, { ...search, highPower: false, mode: 9, callbackId: 0 }, 'EnableSmartStartListenRequest', {}],
  [
    fn.addNode,
    { ...search, ...dsk, longRange: true, mode: 8 },
    'AddNodeDSKToNetworkRequest',
    { ...search, ...dsk, protocol: 1 },
  ],
  [fn.removeNode, { ...search, mode: 5 }, 'RemoveNodeFromNetworkRequest', { ...search, removeNodeType: 5 }],
  [fn.isFailedNode, { nodeId: 5 }, 'IsFailedNodeRequest', { failedNodeId: 5 }],
  [fn.removeFailedNode, node, 'RemoveFailedNodeRequest', failed],
  [fn.replaceFailedNode, node, 'ReplaceFailedNodeRequest', failed],
  ...[
    [fn.LearnMode.legacyStop, peer.LearnModeIntent.LegacyStop],
    [fn.LearnMode.legacyNetworkWideInclusion, peer.LearnModeIntent.LegacyNetworkWideInclusion],
    [fn.LearnMode.legacyNetworkWideExclusion, peer.LearnModeIntent.LegacyNetworkWideExclusion],
    [fn.LearnMode.inclusion, peer.LearnModeIntent.Inclusion],
    [fn.LearnMode.networkWideExclusion, peer.LearnModeIntent.NetworkWideExclusion],
  ].map(([mode, intent]) => [fn.setLearnMode, { mode, ...id }, 'SetLearnModeRequest', { intent, ...id }]),
  [
    fn.setSucNodeId,
    { ...node, enable: true, sis: true, txOptions: 0x25 },
    'SetSUCNodeIdRequest',
    { ...id, sucNodeId: 5, ownNodeId: 1, enableSUC: true, enableSIS: true },
  ],
  [fn.requestNeighborUpdate, node, 'RequestNodeNeighborUpdateRequest'],
  [fn.assignReturnRoute, { ...node, destinationNodeId: 2 }, 'AssignReturnRouteRequest'],
  [fn.deleteReturnRoute, node, 'DeleteReturnRouteRequest'],
  [fn.assignSucReturnRoute, node, 'AssignSUCReturnRouteRequest'],
  [fn.deleteSucReturnRoute, node, 'DeleteSUCReturnRouteRequest'],
  [fn.assignPriorityReturnRoute, { ...node, ...route, destinationNodeId: 2 }, 'AssignPriorityReturnRouteRequest'],
  [fn.assignPrioritySucReturnRoute, { ...node, ...route }, 'AssignPrioritySUCReturnRouteRequest'],
  [fn.getPriorityRoute, { nodeId: 5 }, 'GetPriorityRouteRequest', { destinationNodeId: 5 }],
  [fn.setPriorityRoute, { nodeId: 5, route }, 'SetPriorityRouteRequest', { destinationNodeId: 5, ...route }],
  [fn.setPriorityRoute, { nodeId: 5 }, 'SetPriorityRouteRequest', { destinationNodeId: 5 }],
  [fn.setNodeInformation, device, 'SetApplicationNodeInformationRequest', { isListening: true, ...peerDevice }],
  [fn.setRadio, { on: true }, 'SetRFReceiveModeRequest', { enabled: true }],
  [fn.setDefault, id, 'HardResetRequest'],
  [fn.enterBootloader, {}, 'EnterBootloaderRequest'],
  [fn.stopWatchdog, {}, 'StopWatchdogRequest'],
  [fn.setRegion, { region: 9 }, 'SerialAPISetup_SetRFRegionRequest'],
  [fn.setNodeIdType, { bits: 16 }, 'SerialAPISetup_SetNodeIDTypeRequest', { nodeIdType: 2 }],
  [fn.setTxStatusReport, { enabled: true }, 'SerialAPISetup_SetTXStatusReportRequest'],
  [
    fn.setPower,
    { power: -1.5, calibration: 3.3 },
    'SerialAPISetup_SetPowerlevelRequest',
    { powerlevel: -1.5, measured0dBm: 3.3 },
  ],
  [
    fn.setPower16,
    { power: 14, calibration: -1 },
    'SerialAPISetup_SetPowerlevel16BitRequest',
    { powerlevel: 14, measured0dBm: -1 },
  ],
  [fn.setLongRangePower, { power: 20 }, 'SerialAPISetup_SetLongRangeMaximumTxPowerRequest', { limit: 20 }],
  [fn.readNvmBuffer, { offset: 70_000, length: 48 }, 'ExtNVMReadLongBufferRequest'],
  [fn.writeNvmBuffer, { offset: 70_000, data }, 'ExtNVMWriteLongBufferRequest', { offset: 70_000, buffer: data }],
  [fn.nvmOperations, { operation: 0 }, 'NVMOperationsOpenRequest'],
  [fn.nvmOperations, { operation: 1, length: 9, offset: 300 }, 'NVMOperationsReadRequest'],
  [
    fn.nvmOperations,
    { operation: 2, length: 3, offset: 300, data },
    'NVMOperationsWriteRequest',
    { offset: 300, buffer: data },
  ],
  [fn.extendedNvmOperations, { operation: 1, length: 9, offset: 70_000 }, 'ExtendedNVMOperationsReadRequest'],
  [
    fn.extendedNvmOperations,
    { operation: 2, length: 3, offset: 70_000, data },
    'ExtendedNVMOperationsWriteRequest',
    { offset: 70_000, buffer: data },
  ],
];

const transmitted = {
  repeaterCount: 1,
  ackRssi: -70,
  repeaterRssi: [-60, 127, 127, 127],
  ackChannel: 1,
  txChannel: 3,
  routeScheme: 2,
  repeaters: [6],
  beam1000ms: true,
  beam250ms: false,
  speed: 2,
  routingAttempts: 3,
};
const longRange = {
  failedFrom: 6,
  failedTo: 5,
  txPower: -4,
  noiseFloor: -100,
  destinationTxPower: 2,
  destinationRssi: -80,
  destinationNoiseFloor: -95,
};

/** Our function, part and fields, and what they must read. */
const ANSWERS = [
  [fn.memoryGetId, 'response', { homeId: 0xfedcba98, nodeId: 5 }, { homeId: 0xfedcba98, ownNodeId: 5 }],
  [fn.getSucNodeId, 'response', { nodeId: 5 }, { sucNodeId: 5 }],
  [
    fn.getLongRangeNodes,
    'response',
    { more: true, segment: 0, nodeIds: [256, 300] },
    { moreNodes: true, nodeIds: [256, 300] },
  ],
  [fn.getSetupCommands, 'response', { subCommands: [1, 2, 0x11, 0x80] }, { supportedCommands: [1, 2, 0x11, 0x80] }],
  [
    fn.getRegionInfo,
    'response',
    { region: 9, longRange: true, classic: false, includesRegion: 1 },
    { supportsLongRange: true, supportsZWave: false, includesRegion: 1 },
  ],
  [
    fn.getLongRangeChannel,
    'response',
    { channel: 2, automatic: true, supportsAutomatic: false },
    { channel: 2, autoChannelSelectionActive: true, supportsAutoChannelSelection: false },
  ],
  [
    fn.getNvmId,
    'response',
    { manufacturer: 0x1f, memoryType: 0x80, sizeExponent: 18 },
    { nvmManufacturerId: 0x1f, memorySize: 18 },
  ],
  [fn.nvmOperations, 'response', { status: 0xff, length: 3, offset: 300, data }, { status: 0xff, offsetOrSize: 300 }],
  [fn.extendedNvmOperations, 'response', { status: 0, length: 3, offset: 70_000, data }, { offsetOrSize: 70_000 }],
  [fn.setPriorityRoute, 'response', { nodeId: 5, accepted: false }, { success: false }],
  [
    fn.serialApiStarted,
    'unsolicited',
    { ...device, wakeUpReason: 3, watchdog: true, longRange: true },
    { ...peerDevice, supportsLongRange: true, watchdogEnabled: true },
  ],
  [
    fn.addNode,
    'callback',
    { ...node, status: 3, node: description },
    { status: 3, statusContext: { nodeId: 5, supportedCCs: lists.supported } },
  ],
  [
    fn.applicationUpdate,
    'unsolicited',
    { updateType: 0x84, nodeId: 5, node: description },
    { nodeInformation: { nodeId: 5, controlledCCs: [0x20] } },
  ],
  [
    fn.applicationUpdate,
    'unsolicited',
    { updateType: 0x87, nodeId: 0, nwiHomeId: four, joining: description },
    { genericDeviceClass: 16, supportedCCs: lists.supported },
  ],
  [
    fn.applicationUpdate,
    'unsolicited',
    { updateType: 0x85, nodeId: 0, nwiHomeId: four, joining: description },
    {
      updateType: 0x85,
      nwiHomeId: expect.objectContaining({ ...four }),
      specificDeviceClass: 1,
      supportedCCs: lists.supported,
    },
  ],
  [
    fn.applicationUpdate,
    'unsolicited',
    { updateType: fn.UpdateType.nodeAdded, nodeId: 5, node: description },
    { updateType: peer.ApplicationUpdateTypes.Node_Added, nodeId: 5 },
  ],
  [
    fn.applicationUpdate,
    'unsolicited',
    { updateType: fn.UpdateType.nodeRemoved, nodeId: 5 },
    { updateType: peer.ApplicationUpdateTypes.Node_Removed, nodeId: 5 },
  ],
  [
    fn.addNode,
    'callback',
    { ...node, status: fn.AddStatus.done },
    { status: peer.AddNodeStatus.Done, statusContext: { nodeId: 5 } },
  ],
  [
    fn.removeNode,
    'callback',
    { ...node, status: fn.RemoveStatus.removingEndNode, node: description },
    { status: peer.RemoveNodeStatus.RemovingSlave, statusContext: { nodeId: 5 } },
  ],
  [
    fn.removeFailedNode,
    'callback',
    { ...id, status: fn.FailedNodeStatus.removed },
    { removeStatus: peer.RemoveFailedNodeStatus.NodeRemoved },
  ],
  [
    fn.replaceFailedNode,
    'response',
    { refused: fn.FailedNodeRefusal.notFailed },
    { replaceStatus: peer.ReplaceFailedNodeStartFlags.NodeNotFound },
  ],
  ...[
    [fn.FailedNodeStatus.nodeOk, peer.ReplaceFailedNodeStatus.NodeOK],
    [fn.FailedNodeStatus.readyToReplace, peer.ReplaceFailedNodeStatus.FailedNodeReplace],
    [fn.FailedNodeStatus.replaced, peer.ReplaceFailedNodeStatus.FailedNodeReplaceDone],
  ].map(([status, replaceStatus]) => [fn.replaceFailedNode, 'callback', { ...id, status }, { replaceStatus }]),
  // Z-Wave JS reads this callback's node id as one byte in either width, and Silicon Labs' host doesn't. We use only its status.
  ...[
    [fn.LearnStatus.started, peer.LearnModeStatus.Started],
    [fn.LearnStatus.protocolDone, peer.LearnModeStatus.ProtocolDone],
    [fn.LearnStatus.done, peer.LearnModeStatus.Completed],
    [fn.LearnStatus.failed, peer.LearnModeStatus.Failed],
  ].map(([ours, status]) => [fn.setLearnMode, 'callback', { ...node, status: ours }, { status }]),
  [
    fn.bridgeApplicationCommand,
    'unsolicited',
    { rxStatus: 0, destinationNodeId: 1, nodeId: 5, command: data, multicastMask: new Uint8Array(), rssi: -50 },
    { targetNodeId: 1, rssi: -50 },
  ],
  [
    fn.sendDataBridge,
    'callback',
    { ...id, txStatus: 0, txTicks: 300, route: transmitted, ...longRange },
    {
      txReport: {
        txTicks: 300,
        ackRSSI: -70,
        repeaterNodeIds: [6],
        beam1000ms: true,
        routeSpeed: 2,
        routingAttempts: 3,
        failedRouteLastFunctionalNodeId: 6,
        txPower: -4,
        measuredNoiseFloor: -100,
        destinationAckMeasuredRSSI: -80,
        destinationAckMeasuredNoiseFloor: -95,
      },
    },
  ],
];

const titled = (rows) => rows.map((row) => [row[0].name, ...row]);

describe.each([8, 16])('with %i-bit node ids', (bits) => {
  const context = { nodeIdType: bits / 8, ownNodeId: 1, sdkVersion: '7.22.0' };

  it.each(titled(REQUESTS))('both write %s alike', async (_, what, fields, name, options = fields) => {
    const theirs = await new peer[name](options).serialize(context);
    expect(toHex(fn.encodePart(what, 'request', fields, bits))).toBe(toHex(theirs));
  });

  it.each(titled(ANSWERS))('both read %s alike', (_, what, part, fields, expected) => {
    const bytes = fn.encodePart(what, part, fields, bits);
    expect(peer.Message.parse(bytes, context)).toMatchObject(expected);
    expect(fn.decodePart(what, part, bytes.subarray(4, -1), bits).fields).toMatchObject(fields);
  });
});
