import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import * as api from '../../../serial-api/functions';
import { isLongRange } from '../../radio/radio';
import { answers, from700, type StickHandler } from '../handler';
import { CONTROLLER_NODE, UNKNOWN_NODE } from '../memory';
import { libraryOf } from '../models';
import type { Stick } from '../stick';

const NODES_PER_SEGMENT = 1024;

function sdkOf({ model }: Stick): { major: number; minor: number; patch: number } {
  const [major = 0, minor = 0, patch = 0] = model.sdk.split('.').map(Number);
  return { major, minor, patch };
}

export const identity: StickHandler[] = [
  answers(api.getInitData, (_, { id, memory, model }) => ({
    apiVersion: model.series >= 700 ? 9 : 8,
    sis: memory.sucNodeId === id,
    secondary: memory.secondary,
    timers: false,
    endNode: false,
    nodeIds: [id, ...memory.nodes.keys()].filter((nodeId) => !isLongRange(nodeId)),
    chipType: model.chipType,
    chipVersion: 0,
  })),

  answers(api.getControllerCapabilities, (_, { id, memory }) => ({
    noNodesIncluded: !memory.nodes.size,
    suc: memory.sucNodeId === id,
    realPrimary: !memory.secondary,
    sisPresent: memory.sucNodeId !== 0,
    otherNetwork: memory.secondary,
    secondary: memory.secondary,
  })),

  answers(api.getCapabilities, (_, stick) => {
    const { manufacturerId, productType, productId, series } = stick.model;
    const { major, minor } = series >= 700 ? sdkOf(stick) : { major: 1, minor: 2 };
    const functions = stick.handlers.map(({ fn }) => fn.id);
    return { firmwareMajor: major, firmwareMinor: minor, manufacturerId, productType, productId, functions };
  }),

  answers(api.getProtocolVersion, (_, stick) => ({ protocolType: 0, ...sdkOf(stick), build: 0 }), from700),
  answers(api.getLibraryVersion, (_, { model }) => ({ library: libraryOf(model), libraryType: model.libraryType })),
  answers(api.memoryGetId, (_, { id, memory }) => ({ homeId: memory.homeId, nodeId: id })),
  answers(api.getSucNodeId, (_, { memory }) => ({ nodeId: memory.sucNodeId })),
  answers(api.isFailedNode, ({ nodeId }, { failed, memory }) => ({
    failed: failed.has(nodeId) && memory.nodes.has(nodeId),
  })),

  answers(api.getNodeProtocolInfo, ({ nodeId }, { id, memory }) =>
    nodeId === id ? CONTROLLER_NODE : (memory.nodes.get(nodeId) ?? UNKNOWN_NODE),
  ),

  answers(
    api.getLongRangeNodes,
    ({ segment }, { memory }) => {
      const first = FIRST_LONG_RANGE_ID + segment * NODES_PER_SEGMENT;
      const later = [...memory.nodes.keys()].filter((id) => id >= first);
      const nodeIds = later.filter((id) => id < first + NODES_PER_SEGMENT);
      return { more: nodeIds.length < later.length, segment, nodeIds };
    },
    from700,
  ),
];
