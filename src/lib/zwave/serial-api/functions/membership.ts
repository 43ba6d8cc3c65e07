/** Adding and removing nodes, and the stick's own place in a network. */
import { bytes, flag, id, reserved, tail, when } from '../../codec/fields';
import type { Siblings } from '../../codec/layout';
import { stickFunction } from './declare';
import { acceptance, boolean, callbackId, named, nodeDescription, nodeId, txStatus } from './fields';

export const AddMode = {
  any: 1,
  controller: 2,
  endNode: 3,
  existing: 4,
  stop: 5,
  stopFailed: 6,
  smartStartInclude: 8,
  smartStartListen: 9,
} as const;

export const AddStatus = {
  ready: 1,
  nodeFound: 2,
  addingEndNode: 3,
  addingController: 4,
  protocolDone: 5,
  done: 6,
  failed: 7,
  notPrimary: 0x23,
} as const;

const bySmartStart = ({ mode }: Siblings): boolean => mode === AddMode.smartStartInclude;

export const addNode = stickFunction(0x4a, 'AddNodeToNetwork', {
  request: {
    highPower: flag,
    networkWide: flag,
    longRange: flag,
    _reserved: reserved(1),
    mode: named(AddMode, 4),
    callbackId,
    nwiHomeId: when(bySmartStart, bytes(4)),
    authHomeId: when(bySmartStart, bytes(4)),
  },
  callback: { callbackId, status: named(AddStatus), nodeId: optionalNodeId(), node: nodeDescription() },
  callbackTimeout: 10_000,
});

export const RemoveMode = { any: 1, controller: 2, endNode: 3, stop: 5 } as const;

/** Some sticks answer a stop with `stopped` after an exclusion that failed. */
export const RemoveStatus = {
  ready: 1,
  nodeFound: 2,
  removingEndNode: 3,
  removingController: 4,
  stopped: 5,
  done: 6,
  failed: 7,
  notPrimary: 0x23,
} as const;

export const removeNode = stickFunction(0x4b, 'RemoveNodeFromNetwork', {
  request: { highPower: flag, networkWide: flag, _reserved: reserved(2), mode: named(RemoveMode, 4), callbackId },
  callback: { callbackId, status: named(RemoveStatus), nodeId: optionalNodeId(), node: nodeDescription() },
  callbackTimeout: 10_000,
});

/** Reads as node 0 where a status that concerns no node leaves the id out or cuts it short. */
function optionalNodeId(): typeof nodeId {
  return {
    ...nodeId,
    read: (reader, siblings) =>
      reader.remaining * 8 >= (reader.options.nodeIdBits ?? 8) ? nodeId.read(reader, siblings) : 0,
  };
}

export const isFailedNode = stickFunction(0x62, 'IsFailedNode', { request: { nodeId }, response: { failed: boolean } });

/** The bits of the response to RemoveFailedNode and ReplaceFailedNode. Zero means that the work has started. */
export const FailedNodeRefusal = { notPrimary: 2, noCallback: 4, notFailed: 8, busy: 16, failed: 32 } as const;

export const FailedNodeStatus = {
  nodeOk: 0,
  removed: 1,
  notRemoved: 2,
  readyToReplace: 3,
  replaced: 4,
  notReplaced: 5,
} as const;

const failedNodeWork = {
  request: { nodeId, callbackId },
  response: { refused: id(8) },
  refusal({ refused }: { refused: number }): string | false {
    if (refused & FailedNodeRefusal.notPrimary) return 'it is not the primary controller';
    if (refused & FailedNodeRefusal.notFailed) return 'the node is not in its list of failed nodes';
    if (refused & FailedNodeRefusal.busy) return 'it is busy with another removal';
    return refused !== 0 && 'it could not start';
  },
  callback: { callbackId, status: named(FailedNodeStatus) },
};

export const removeFailedNode = stickFunction(0x61, 'RemoveFailedNode', failedNodeWork);
export const replaceFailedNode = stickFunction(0x63, 'ReplaceFailedNode', failedNodeWork);

/** The modes from 0x80 on exist where the stick has SmartStart. */
export const LearnMode = {
  legacyStop: 0x00,
  legacyDirect: 0x01,
  legacyNetworkWideInclusion: 0x02,
  legacyNetworkWideExclusion: 0x03,
  stop: 0x80,
  inclusion: 0x81,
  directExclusion: 0x82,
  networkWideExclusion: 0x83,
  smartStart: 0x84,
} as const;

export const LearnStatus = { started: 1, protocolDone: 5, done: 6, failed: 7 } as const;

export const setLearnMode = stickFunction(0x50, 'SetLearnMode', {
  request: { mode: named(LearnMode), callbackId },
  ...acceptance,
  responseOptional: true,
  callback: { callbackId, status: named(LearnStatus), nodeId: optionalNodeId(), node: nodeDescription() },
});

export const exploreRequestInclusion = stickFunction(0x5e, 'ExploreRequestInclusion', { request: {}, ...acceptance });
export const exploreRequestExclusion = stickFunction(0x5f, 'ExploreRequestExclusion', { request: {}, ...acceptance });
export const replicationComplete = stickFunction(0x44, 'ReplicationCommandComplete', { request: {} });

export const NetworkUpdateStatus = { done: 0, aborted: 1, wait: 2, disabled: 3, overflow: 4 } as const;

export const requestNetworkUpdate = stickFunction(0x53, 'RequestNetworkUpdate', {
  request: { callbackId },
  ...acceptance,
  callback: { callbackId, status: named(NetworkUpdateStatus) },
});

export const SucStatus = { succeeded: 5, failed: 6 } as const;

/** No callback comes where the node is the stick itself. */
export const setSucNodeId = stickFunction(0x54, 'SetSUCNodeId', {
  request: { nodeId, enable: boolean, txOptions: id(8), sis: boolean, callbackId },
  ...acceptance,
  callback: { callbackId, status: tail(named(SucStatus)) },
});

export const sendSucId = stickFunction(0x57, 'SendSUCId', {
  request: { nodeId, txOptions: id(8), callbackId },
  ...acceptance,
  callback: { callbackId, txStatus },
});
