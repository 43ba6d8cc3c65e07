/** Neighbours, routes and noise. */
import { bitmask, list, reserved, tail, when } from '../../codec/fields';
import { struct } from '../../codec/layout';
import { stickFunction } from './declare';
import {
  acceptance,
  boolean,
  callbackId,
  named,
  NODE_MASK_BYTES,
  nodeId,
  repeaters,
  rssi,
  speed,
  txStatus,
} from './fields';

export const getRoutingInfo = stickFunction(0x80, 'GetRoutingInfo', {
  request: {
    nodeId,
    removeBad: boolean,
    removeNonRepeaters: boolean,
    _callbackId: { ...reserved(8), read: (): number => 0 },
  },
  response: { nodeIds: bitmask(1, NODE_MASK_BYTES) },
});

export const NeighborUpdateStatus = { started: 0x21, done: 0x22, failed: 0x23 } as const;

/** The time that it takes grows with the network, so callers pass their own limit. */
export const requestNeighborUpdate = stickFunction(0x48, 'RequestNodeNeighborUpdate', {
  request: { nodeId, callbackId },
  callback: { callbackId, status: named(NeighborUpdateStatus) },
  final: ({ status }) => status !== NeighborUpdateStatus.started,
});

const delivery = { ...acceptance, callback: { callbackId, txStatus } };

export const assignReturnRoute = stickFunction(0x46, 'AssignReturnRoute', {
  request: { nodeId, destinationNodeId: nodeId, callbackId },
  ...delivery,
});

export const deleteReturnRoute = stickFunction(0x47, 'DeleteReturnRoute', {
  request: { nodeId, callbackId },
  ...delivery,
});

export const assignSucReturnRoute = stickFunction(0x51, 'AssignSUCReturnRoute', {
  request: { nodeId, callbackId },
  ...delivery,
  mislabelledCallback: true,
});

export const deleteSucReturnRoute = stickFunction(0x55, 'DeleteSUCReturnRoute', {
  request: { nodeId, callbackId },
  ...delivery,
  mislabelledCallback: true,
});

export const assignPriorityReturnRoute = stickFunction(0x4f, 'AssignPriorityReturnRoute', {
  request: { nodeId, destinationNodeId: nodeId, repeaters, speed, callbackId },
  ...delivery,
});

export const assignPrioritySucReturnRoute = stickFunction(0x58, 'AssignPrioritySUCReturnRoute', {
  request: { nodeId, repeaters, speed, callbackId },
  ...delivery,
});

export const RouteKind = { none: 0, lastWorking: 1, nextToLastWorking: 2, priority: 0x10 } as const;

const route = struct({ repeaters, speed });

/** Gives the priority route, or else the last one that worked. */
export const getPriorityRoute = stickFunction(0x92, 'GetPriorityRoute', {
  request: { nodeId },
  response: { nodeId, routeKind: named(RouteKind), route: when(({ routeKind }) => routeKind, route) },
});

/** Without a route, it clears the priority route. With 16-bit ids, firmware cuts the result off its response. */
export const setPriorityRoute = stickFunction(0x93, 'SetPriorityRoute', {
  request: { nodeId, route: tail(route, 5) },
  response: { nodeId, accepted: tail(boolean) },
  refusal: ({ accepted }) => accepted === false && 'it does not accept that route',
});

/** One raw value for each channel; see `measured`. */
export const getBackgroundRssi = stickFunction(0x3b, 'GetBackgroundRSSI', {
  request: {},
  response: { rssi: list(rssi) },
});
