/** What a hub knows of a node, whichever hub it is. Plain data, checked, and free of keys, PINs and codes. */
import type { Endpoint } from '../command-classes/framework/model';
import type { NodeState, NodeStatistics } from '../network/state';
import type { StickInfo } from '../serial-api/types';

/** Values go by Z-Wave JS's names, which most hubs use. The readers of other hubs' files translate into them. */
export interface HubValueId {
  commandClass: number;
  endpoint: number;
  property: string | number;
  propertyKey?: string | number;
}

export interface HubValue extends HubValueId {
  /** Undefined where the hub has never read it. */
  value?: unknown;
  metadata?: Record<string, unknown>;
  /** When the hub read it. */
  at?: number;
}

export type HubEndpoint = Pick<Endpoint, 'genericClass' | 'specificClass' | 'classes'>;

/** The parts that need no translation. */
export type PlainFacts = Pick<
  NodeState,
  | 'protocol'
  | 'security'
  | 'dsk'
  | 'manufacturerId'
  | 'productType'
  | 'productId'
  | 'firmware'
  | 'zwavePlus'
  | 'manufacturer'
  | 'product'
  | 'description'
  | 'lastSeen'
  | 'wakeUp'
  | 'stickRoute'
  | 'priorityReturnRoutes'
>;

export interface HubNode {
  id: number;
  name?: string;
  room?: string;
  status?: NodeState['status'];
  facts: PlainFacts;
  statistics?: Partial<NodeStatistics>;
  neighbours?: number[];
  /** By index. */
  endpoints: Record<number, HubEndpoint>;
  values: HubValue[];
}

export interface HubNetwork {
  /** Who knew it, as a page says it. */
  source: string;
  /** Undefined where the file doesn't say, as Home Assistant's diagnostics don't. */
  homeId?: number;
  /** When the hub knew it. */
  at?: number;
  stick?: Partial<StickInfo>;
  nodes: HubNode[];
}

export function emptyHubNode(id: number): HubNode {
  return { id, facts: {}, endpoints: {}, values: [] };
}

export function hubEndpoint(node: HubNode, index: number): HubEndpoint {
  return (node.endpoints[index] ??= { classes: {} });
}

export function isSameId(a: HubValueId, b: HubValueId): boolean {
  return (
    a.commandClass === b.commandClass &&
    a.endpoint === b.endpoint &&
    a.property === b.property &&
    a.propertyKey === b.propertyKey
  );
}
