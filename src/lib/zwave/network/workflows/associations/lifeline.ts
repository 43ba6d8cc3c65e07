/** A lifeline is the group through which a device reports to the controller. Without it, changes go unnoticed. */
import type { DeviceDefinition } from '../../../command-classes/framework/definition';
import { ClassId } from '../../../command-classes/framework/ids';
import type { AssociationTarget } from '../../../command-classes/framework/model';
import { hasCode } from '../../../../core/errors';
import type { ChangeResult } from '../changes/intent';
import type { Changes } from '../changes/changes';
import type { Network } from '../../state/network';
import { rootOf, type JournalEntry, type NodeState } from '../../state';
import { groupsOf, type GroupView } from './groups';
import { isFull } from './members';

/** From this version on, endpoint 0 is a valid target, and makes the device say which endpoint a report is from. */
const ROOT_TARGET_VERSION = 3;

export interface Lifeline extends GroupView {
  /** The form in which the controller belongs in it. */
  target: AssociationTarget;
}

function lifelinesOf(node: NodeState, definition: DeviceDefinition | undefined, ownNodeId: number): Lifeline[] {
  const hasEndpoints = Object.keys(node.endpoints).length > 1;
  const version = rootOf(node).classes[ClassId.MultiChannelAssociation]?.version ?? 0;
  const usable = groupsOf(node, definition).filter(
    ({ lifeline, members, capacity }) => lifeline && members && capacity !== 0,
  );
  return usable.map((view) => {
    const forced = definition?.endpoints[view.endpoint]?.groups.find(({ id }) => id === view.group)?.multiChannel;
    const multiChannel = view.takesEndpoints && (forced ?? (hasEndpoints && version >= ROOT_TARGET_VERSION));
    return { ...view, target: multiChannel ? { nodeId: ownNodeId, endpoint: 0 } : { nodeId: ownNodeId } };
  });
}

const ownMembers = ({ members = [], target }: Lifeline): AssociationTarget[] =>
  members.filter(({ nodeId }) => nodeId === target.nodeId);

/** The lifeline groups that have been read and don't hold the controller in any form. */
export function missingLifelines(
  node: NodeState,
  definition: DeviceDefinition | undefined,
  ownNodeId: number,
): Lifeline[] {
  const all = lifelinesOf(node, definition, ownNodeId);
  // A Multi Channel lifeline on the root carries the endpoints' reports too, so theirs would only double them.
  const covered = all.some(
    (line) => line.endpoint === 0 && ownMembers(line).some(({ endpoint }) => endpoint !== undefined),
  );
  return all.filter((line) => ownMembers(line).length === 0 && !(covered && line.endpoint > 0 && line.group === 1));
}

/** The lifelines that hold the controller as a plain node, so that the endpoints' reports can't be told apart. */
export function plainLifelines(
  node: NodeState,
  definition: DeviceDefinition | undefined,
  ownNodeId: number,
): Lifeline[] {
  return lifelinesOf(node, definition, ownNodeId).filter((line) => {
    const own = ownMembers(line);
    return line.target.endpoint !== undefined && own.length > 0 && own.every(({ endpoint }) => endpoint === undefined);
  });
}

/**
 * Puts the controller in each lifeline that lacks it, in the right form. To make room it removes members whose nodes no
 * longer exist, and never a living one. Each step is journaled, and waits for a sleeper. Rejects with the first failure.
 */
export async function ensureLifelines(
  { network, changes }: { network: Network; changes: Changes },
  node: NodeState,
  by: JournalEntry['by'],
  signal?: AbortSignal,
): Promise<ChangeResult[]> {
  const definition = await network.definition(node);
  const results: ChangeResult[] = [];
  const set = async ({ endpoint, group }: Lifeline, target: AssociationTarget, member: boolean): Promise<void> => {
    const input = { endpoint, group, targetNodeId: target.nodeId, targetEndpoint: target.endpoint, member };
    results.push(await changes.submit({ kind: 'setAssociation', nodeId: node.id, input }, { actor: by }, signal));
  };
  const join = async (line: Lifeline): Promise<void> => {
    try {
      await set(line, line.target, true);
    } catch (error) {
      // Some devices refuse the Multi Channel form, and a plain lifeline is better than none.
      if (!hasCode(error, 'rejected') || line.target.endpoint === undefined) throw error;
      await set(line, { nodeId: network.ownNodeId }, true);
    }
  };

  for (const line of plainLifelines(node, definition, network.ownNodeId)) {
    await set(line, { nodeId: network.ownNodeId }, false);
    await join(line);
  }
  const missing = (): Lifeline[] => missingLifelines(node, definition, network.ownNodeId);
  for (const line of missing()) {
    if (!missing().some(({ endpoint, group }) => endpoint === line.endpoint && group === line.group)) continue;
    const gone = line.members?.find(({ nodeId }) => !network.nodes.has(nodeId));
    if (gone && isFull(line)) await set(line, gone, false);
    await join(line);
  }
  return results;
}
