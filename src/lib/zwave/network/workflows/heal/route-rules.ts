/** What makes a route, for the driver's checks and the page's editor alike. */
import { FIRST_LONG_RANGE_ID } from '../../../codec/node-ids';
import { isSilent, nodeLabel, type NodeState } from '../../state';

export const MOST_REPEATERS = 4;
export const SPEEDS_KBPS = [9.6, 40, 100];

export function canRepeat({ id, protocol }: NodeState, ownNodeId: number | undefined): boolean {
  return protocol?.listening === true && id < FIRST_LONG_RANGE_ID && id !== ownNodeId;
}

/** By either one's table. Undefined where neither has been read. */
export function areNeighbours(one: NodeState, other: NodeState): boolean | undefined {
  if (!one.neighbours && !other.neighbours) return undefined;
  return Boolean(one.neighbours?.nodeIds.includes(other.id) || other.neighbours?.nodeIds.includes(one.id));
}

/** What speaks against a path, ends included, by the neighbour tables, which may be stale, and by who is answering. */
export function doubtsAbout(path: NodeState[], label: (node: NodeState) => string = nodeLabel): string[] {
  return path.flatMap((node, at) => {
    const previous = path[at - 1];
    if (!previous) return [];
    if (at < path.length - 1 && isSilent(node)) return [`${label(node)} is not answering.`];
    return areNeighbours(previous, node) === false ? [`${label(previous)} and ${label(node)} are not neighbours.`] : [];
  });
}
