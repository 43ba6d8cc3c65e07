/** What the Serial API layer offers to the layers above it. Plain data, apart from `StickEvents`' errors. */

export interface StickInfo {
  homeId: number;
  ownNodeId: number;
  /** Classic and Long Range, the stick's own included. */
  nodeIds: number[];
  manufacturerId: number;
  productType: number;
  productId: number;
  firmware: string;
  /** Such as `Z-Wave 7.18`. */
  library: string;
  libraryType: number;
  sdkVersion?: string;
  series?: 300 | 400 | 500 | 700 | 800;
  chip?: string;
  primary: boolean;
  suc: boolean;
  sisPresent: boolean;
  /** 0 where the network has none; undefined where the stick can't say. */
  sucNodeId?: number;
  longRange: boolean;
  region?: number;
  /** The ids of the functions that it lists. */
  functions: number[];
  setupCommands: number[];
  /** The longest command that one frame carries. */
  maxPayload: number;
  maxPayloadLongRange?: number;
}

/** What the stick remembers of a node; reading it needs no radio traffic. */
export interface ProtocolInfo {
  listening: boolean;
  /** The wake-up period of a FLiRS device, in ms. */
  frequentListening: false | 250 | 1000;
  routing: boolean;
  beaming: boolean;
  controller: boolean;
  maxSpeedKbps: number;
  basicClass: number;
  genericClass: number;
  specificClass: number;
}

export interface NodeInformation {
  nodeId: number;
  basicClass: number;
  genericClass: number;
  specificClass: number;
  supported: number[];
  controlled: number[];
}

/** How a transmission went. Old sticks give only the status; RSSI is in dBm, and absent where not measured. */
export interface TransmitReport {
  acknowledged: boolean;
  status: number;
  txTimeMs?: number;
  /** For a stick on the network: the time there and back, which is none of the radio's. */
  networkDelayMs?: number;
  repeaters?: number[];
  ackRssi?: number;
  repeaterRssi?: (number | undefined)[];
  routeSpeedKbps?: number;
  routingAttempts?: number;
  failedLink?: { from: number; to: number };
  txPower?: number;
  noiseFloor?: number;
  destinationRssi?: number;
  destinationNoiseFloor?: number;
}

export interface SendOptions {
  /** False keeps the stick from flooding explorer frames when its known routes fail. */
  explore?: boolean;
  /** Aborts the transmission; the promise settles once the stick is free again. */
  signal?: AbortSignal;
}

export interface ReceivedCommand {
  nodeId: number;
  /** Cut by its own length byte. */
  bytes: Uint8Array;
  cast: 'singlecast' | 'multicast' | 'broadcast';
  rssi?: number;
}

export type { LinkCounters } from '../link/link';

export interface NetworkUpdate {
  updateType: number;
  nodeId: number;
  /** The bytes after the node id. */
  payload: Uint8Array;
  /** What a SmartStart node calls itself: bytes 8 to 11 of its DSK, with three bits forced. */
  nwiHomeId?: Uint8Array;
  node?: Omit<NodeInformation, 'nodeId'>;
}

export type StickHealth = 'ready' | 'jammed' | 'unresponsive' | 'bootloader';

export interface StickEvents {
  /** Every data frame, whole, and every ACK, NAK and CAN byte, in both directions; before any event that it causes. */
  frame: { from: 'stick' | 'host'; bytes: Uint8Array };
  command: ReceivedCommand;
  nodeInformation: NodeInformation;
  /** Every other ApplicationUpdate: a node added or removed elsewhere, a SmartStart request. */
  update: NetworkUpdate;
  health: StickHealth;
  /** The stick started anew, by itself or on request, and its volatile settings have been set up again. */
  restarted: undefined;
  /** The port is gone or the stick is beyond recovery. Every open call has been rejected with this error. */
  lost: Error;
}
