/** What the three association classes share. */
import type { Asker } from '../framework/class';
import { same } from '../framework/command';
import type { AssociationTarget, Change, Endpoint } from '../framework/model';

export const ASSOCIATION = 0x85;
export const MULTI_CHANNEL_ASSOCIATION = 0x8e;

/** Association Group Information's profile General: Lifeline. */
export const LIFELINE_PROFILE = 0x0001;

export interface GroupFacts {
  groupCount: number;
}

/** The controller has the lifeline that Z-Wave Plus asks of every node. It sends no reports, so the group has no room. */
export const OWN_GROUP = { group: 1, maxNodes: 0, reportsToFollow: 0, nodeIds: [] };

export const groupAnswer = {
  matches: same('group'),
  more: ({ reportsToFollow }: { reportsToFollow: number }): boolean => reportsToFollow > 0,
};

/** The groups that one of the two classes has counted. Older devices have fewer Multi Channel groups than plain ones. */
export function groupsCounted(endpoint: Readonly<Endpoint>, classId: number): number[] {
  const facts: Partial<GroupFacts> = endpoint.classes[classId]?.facts ?? {};
  return Array.from({ length: facts.groupCount ?? 0 }, (_, at) => at + 1);
}

/** Whether this group is read and written through Multi Channel Association, which shows both kinds of member. */
export function isMultiChannelGroup(endpoint: Readonly<Endpoint>, group: number): boolean {
  return groupsCounted(endpoint, MULTI_CHANNEL_ASSOCIATION).includes(group);
}

export function groupCountChanges(groupCount: number): Change<GroupFacts>[] {
  const groups = Array.from({ length: groupCount }, (_, at) => ({ kind: 'group' as const, id: at + 1, group: {} }));
  return [{ kind: 'facts', facts: { groupCount } }, ...groups];
}

/** Members are recorded from a whole answer, since its last report can't be told from a complete list. */
export function recordMembers<R extends { maxNodes: number; reportsToFollow: number }>(
  { apply }: Pick<Asker, 'apply'>,
  id: number,
  reports: R[],
  membersOf: (report: R) => AssociationTarget[],
): AssociationTarget[] | undefined {
  const [first] = reports;
  if (!first || reports.length <= first.reportsToFollow) return undefined;
  // Some devices fill a group's free places with node 0, and a report may arrive twice.
  const listed = reports.flatMap(membersOf).filter(({ nodeId }) => nodeId > 0);
  const members = [...new Map(listed.map((member) => [`${member.nodeId}/${member.endpoint}`, member])).values()];
  apply({ kind: 'group', id, group: { capacity: first.maxNodes, members } });
  return members;
}
