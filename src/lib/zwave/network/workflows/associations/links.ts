/** Who controls whom across the network, and what is wrong with it. */
import type { DeviceDefinition } from '../../../command-classes/framework/definition';
import type { AssociationTarget } from '../../../command-classes/framework/model';
import type { NodeState } from '../../state';
import { groupsOf, type GroupView } from './groups';
import { memberKey } from './members';
import { missingLifelines, plainLifelines } from './lifeline';
import { problemsOf, type Problem } from './problems';

export interface NetworkLink {
  key: string;
  sourceId: number;
  group: GroupView;
  target: AssociationTarget;
  /** `absent` is a lifeline that should be there, and `plain` one that hides which endpoint reports. */
  state: 'present' | 'absent' | 'plain';
  problems: Problem[];
}

export function linksOf(
  source: NodeState,
  definition: DeviceDefinition | undefined,
  ownNodeId: number,
  nodeById: (id: number) => NodeState | undefined,
): NetworkLink[] {
  const link = (
    group: GroupView,
    target: AssociationTarget,
    state: NetworkLink['state'],
    problems: Problem[] = [],
  ): NetworkLink => ({
    key: `${source.id}/${memberKey(group, target)}`,
    sourceId: source.id,
    group,
    target,
    state,
    problems,
  });
  const plain = plainLifelines(source, definition, ownNodeId).map((line) => memberKey(line, { nodeId: ownNodeId }));
  const present = groupsOf(source, definition).flatMap((group) =>
    (group.members ?? []).map((target) => {
      const problems = problemsOf({ source, group, target, targetNode: nodeById(target.nodeId), ownNodeId });
      return link(group, target, plain.includes(memberKey(group, target)) ? 'plain' : 'present', problems);
    }),
  );
  return [
    ...present,
    ...missingLifelines(source, definition, ownNodeId).map((line) => link(line, line.target, 'absent')),
  ];
}
