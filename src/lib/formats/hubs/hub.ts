/** What the readers of hubs' files share. */
import { isNodeId } from '../../zwave/codec/node-ids';
import { defined } from '../../zwave/hub/loose';
import type { HubNetwork, HubNode, HubValue } from '../../zwave/hub/model';
import { addName, type Contents } from '../import/contents';
import type { Source } from '../import/source';

/** The latest moment that the nodes speak of. A file's own time is often only that of a copy, so it comes second. */
function lastMoment(nodes: HubNode[]): number | undefined {
  let last = 0;
  for (const { facts, values } of nodes) {
    last = Math.max(last, facts.lastSeen ?? 0);
    for (const { at = 0 } of values) last = Math.max(last, at);
  }
  return last || undefined;
}

export function addHub(contents: Contents, { modified }: Source, hub: Omit<HubNetwork, 'at'>): void {
  const { homeId, nodes } = hub;
  for (const { id, name, room } of nodes) addName(contents, { homeId, node: id, name, room });
  contents.hubs.push(defined({ ...hub, at: lastMoment(nodes) ?? modified }));
}

/** Adds values of one class on one endpoint, under Z-Wave JS's names. An undefined value is left out. */
export type Put = (
  property: string | number,
  value: unknown,
  more?: Pick<HubValue, 'propertyKey' | 'metadata'>,
) => void;

export function putter(node: HubNode, endpoint: number, commandClass: number): Put {
  return (property, value, more) => {
    if (value !== undefined) node.values.push({ commandClass, endpoint, property, value, ...more });
  };
}

export interface HubGroup {
  id: number;
  name?: string;
  capacity?: number;
  members: { nodeId: number; endpoint?: number }[];
}

/** For the hubs that keep one list of groups, whichever class they came by. */
export function putGroups(node: HubNode, groups: HubGroup[]): void {
  const classes = node.endpoints[0]?.classes ?? {};
  const put = putter(node, 0, 0x8e in classes ? 0x8e : 0x85);
  const known = groups.filter(({ id }) => id >= 1 && id <= 0xff);
  if (known.length) put('groupCount', Math.max(...known.map(({ id }) => id)));
  for (const { id: propertyKey, name, capacity, members } of known) {
    const real = members.filter(({ nodeId }) => isNodeId(nodeId));
    const plain = real.filter(({ endpoint }) => endpoint === undefined);
    put('maxNodes', capacity || undefined, { propertyKey });
    put(
      'nodeIds',
      plain.map(({ nodeId }) => nodeId),
      { propertyKey },
    );
    put(
      'endpoints',
      real.filter((member) => !plain.includes(member)),
      { propertyKey },
    );
    if (0x59 in classes) putter(node, 0, 0x59)('name', name, { propertyKey });
  }
}

/** A number in a file's text, decimal or with `0x`. */
export function numberIn(text: string | undefined): number | undefined {
  return text && /^\s*(-?\d+(\.\d+)?|0x[0-9a-f]+)\s*$/i.test(text) ? Number(text) : undefined;
}

export function flagIn(text: string | undefined): boolean | undefined {
  return text && /^\s*(true|false)\s*$/i.test(text) ? /true/i.test(text) : undefined;
}
