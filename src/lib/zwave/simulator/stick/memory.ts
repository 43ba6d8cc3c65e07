import type { getNodeProtocolInfo } from '../../serial-api/functions/identity';
import type { FieldsOf } from '../../serial-api/functions/declare';
import { ROUTING_END_NODE, type Device } from '../device/device';
import { isLongRange } from '../radio/radio';

export type NodeRecord = FieldsOf<typeof getNodeProtocolInfo, 'response'>;

/** What a stick keeps without power. Its neighbour table and routes are in the mesh. */
export interface StickMemory {
  homeId: number;
  ownNodeId: number;
  sucNodeId: number;
  /** It joined another controller's network. */
  secondary: boolean;
  /** Its own id is not among them. */
  nodes: Map<number, NodeRecord>;
  /** The region that it uses from its next restart on. */
  region: number;
  /** Absent before SDK 7.21, which starts with 8 bits each time. */
  nodeIdBits?: 8 | 16;
  /** In dBm. */
  power: number;
  calibration: number;
  longRangePower: number;
  longRangeChannel: number;
}

export const UNKNOWN_NODE: NodeRecord = {
  listening: false,
  routing: false,
  speed40k: false,
  speed9k6: false,
  protocolVersion: 0,
  optionalFunctionality: false,
  sensor1000ms: false,
  sensor250ms: false,
  beaming: false,
  routingEndNode: false,
  specificDevice: false,
  controller: false,
  security: false,
  speedLongRange: false,
  speed100k: false,
  basicClass: 0,
  genericClass: 0,
  specificClass: 0,
};

const ANY_NODE: NodeRecord = { ...UNKNOWN_NODE, protocolVersion: 3, specificDevice: true, beaming: true };

export const CONTROLLER_NODE: NodeRecord = {
  ...ANY_NODE,
  listening: true,
  routing: true,
  controller: true,
  speed9k6: true,
  speed40k: true,
  speed100k: true,
  basicClass: 2,
  genericClass: 2,
  specificClass: 1,
};

/** What a stick learns of a device when it includes it. */
export function recordOf({ id, spec, maxSpeedKbps }: Device): NodeRecord {
  const classic = !isLongRange(id);
  return {
    ...ANY_NODE,
    listening: !spec.wakeUp && !spec.flirs,
    routing: classic,
    routingEndNode: true,
    optionalFunctionality: true,
    sensor1000ms: spec.flirs === true,
    sensor250ms: spec.flirs === 250,
    speed9k6: classic,
    speed40k: classic && maxSpeedKbps >= 40,
    speed100k: classic && maxSpeedKbps >= 100,
    speedLongRange: !classic,
    basicClass: ROUTING_END_NODE,
    genericClass: spec.deviceClass[0],
    specificClass: spec.deviceClass[1],
  };
}
