/** A group's members, with the changes to them that wait. */
import type { AssociationTarget } from '../../../command-classes/framework/model';
import type { NodeState } from '../../state';
import type { GroupAddress, GroupView } from './groups';

export function sameTarget(a: AssociationTarget, b: AssociationTarget): boolean {
  return a.nodeId === b.nodeId && a.endpoint === b.endpoint;
}

export function isFull({ capacity, members }: GroupView): boolean {
  return capacity !== undefined && members !== undefined && members.length >= capacity;
}

/** The key of the change that adds or removes this member. */
export function memberKey({ endpoint, group }: GroupAddress, target: AssociationTarget): string {
  return `association-${endpoint}-${group}-${target.nodeId}-${target.endpoint ?? ''}`;
}

/** The additions and removals that wait for a sleeper. */
export function queuedMembers(
  node: NodeState,
  group: GroupAddress,
): { key: string; target: AssociationTarget; member: boolean }[] {
  return node.queue.flatMap(({ key, intent: { kind, input } }) => {
    if (kind !== 'setAssociation') return [];
    const target = { nodeId: input.targetNodeId, endpoint: input.targetEndpoint };
    return key === memberKey(group, target) ? [{ key, target, member: input.member === true }] : [];
  });
}

/** The group without the members whose removal is queued, since those make room in time. */
export function withoutLeaving(node: NodeState, view: GroupView): GroupView {
  const leaving = queuedMembers(node, view).filter(({ member }) => !member);
  return {
    ...view,
    members: view.members?.filter((member) => !leaving.some(({ target }) => sameTarget(member, target))),
  };
}
