import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import * as api from '../../../serial-api/functions';
import { isLongRange } from '../../radio/radio';
import { answers, from700, type StickHandler } from '../handler';
import { CONTROLLER_NODE, UNKNOWN_NODE } from '../memory';
import { libraryOf } from '../models';

const NODES_PER_SEGMENT = 1024;

function numbersOf(version: string): { major: number; minor: number; patch: number } {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map(Number);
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
    const { manufacturerId, productType, productId, sdk, firmware = sdk } = stick.model;
    const { major, minor } = numbersOf(firmware);
    const all = stick.model.functions ?? stick.handlers.map(({ fn }) => fn.id);
    const functions = all.filter((id) => !stick.spec.without?.includes(id));
    return { firmwareMajor: major, firmwareMinor: minor, manufacturerId, productType, productId, functions };
  }),

  answers(
    api.getProtocolVersion,
    (_, { model }) => {
      const version = model.series >= 700 ? model.sdk : libraryOf(model).replace('Z-Wave ', '');
      return { protocolType: 0, ...numbersOf(version), build: 0 };
    },
    from700,
  ),
  answers(api.getLibraryVersion, (_, { model }) => ({ library: libraryOf(model), libraryType: model.libraryType })),
  answers(api.memoryGetId, (_, { id, memory }) => ({ homeId: memory.homeId, nodeId: id })),
  answers(api.getSucNodeId, (_, { memory }) => ({ nodeId: memory.sucNodeId })),
  answers(api.isFailedNode, ({ nodeId }, { failed, memory }) => ({
    failed: failed.has(nodeId) && memory.nodes.has(nodeId),
  })),

  answers(api.getNodeProtocolInfo, ({ nodeId }, { id, memory, faults }) =>
    nodeId === id
      ? { ...CONTROLLER_NODE, listening: !faults.markedNotListening }
      : (memory.nodes.get(nodeId) ?? UNKNOWN_NODE),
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
