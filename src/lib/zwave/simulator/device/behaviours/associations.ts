import { association } from '../../../command-classes/association';
import { associationGroupInfo } from '../../../command-classes/association-group-info';
import type { FieldsOf } from '../../../command-classes/framework/command';
import { LIFELINE_PROFILE } from '../../../command-classes/shared/groups';
import { ClassId } from '../../../command-classes/framework/ids';
import type { AssociationTarget } from '../../../command-classes/framework/model';
import { multiChannelAssociation } from '../../../command-classes/multi-channel-association';
import type { GroupSpec } from '../../spec';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

const Plain = association.commands;
const Multi = multiChannelAssociation.commands;
const Info = associationGroupInfo.commands;

type Change = Omit<FieldsOf<typeof Multi.Set>, 'endpoints'> & Partial<FieldsOf<typeof Multi.Set>>;

const ALL_GROUPS = 0;
const CONTROL_KEY_PROFILE = 0x2001;
const LONGEST_NAME = 42;
const GROUPS_PER_REPORT = 3;
const BASIC_SET = { commandClass: ClassId.Basic, command: 0x01 };
/** The Report of each class that a lifeline usually carries. */
const REPORT_IDS: Readonly<Record<number, number>> = {
  0x25: 0x03,
  0x26: 0x03,
  0x30: 0x03,
  0x31: 0x05,
  0x32: 0x02,
  0x40: 0x03,
  0x43: 0x03,
  0x5b: 0x03,
  0x62: 0x03,
  0x71: 0x05,
  0x80: 0x03,
};

const same = (a: AssociationTarget, b: AssociationTarget): boolean =>
  a.nodeId === b.nodeId && a.endpoint === b.endpoint;

function targetsOf({ nodeIds, endpoints = [] }: Change): AssociationTarget[] {
  return [...nodeIds.map((nodeId) => ({ nodeId })), ...endpoints.map(({ nodeId, endpoint }) => ({ nodeId, endpoint }))];
}

function add(change: Change, { groups }: DeviceEndpoint): 'fail' | undefined {
  const group = groups[change.group - 1];
  if (!group) return 'fail';
  for (const target of targetsOf(change)) {
    if (group.members.some((member) => same(member, target))) continue;
    if (group.members.length >= group.capacity) return 'fail';
    group.members.push(target);
  }
}

/** With no targets it removes all that its class can see. */
function remove(change: Change, { groups }: DeviceEndpoint): void {
  const targets = targetsOf(change);
  const goes = (member: AssociationTarget): boolean =>
    targets.length
      ? targets.some((target) => same(member, target))
      : !!change.endpoints || member.endpoint === undefined;
  for (const [at, group] of groups.entries()) {
    if ([ALL_GROUPS, at + 1].includes(change.group)) group.members = group.members.filter((member) => !goes(member));
  }
}

function summary(group: number, { capacity, members }: GroupSpec): FieldsOf<typeof Plain.Report> {
  const nodeIds = members.filter(({ endpoint }) => endpoint === undefined).map(({ nodeId }) => nodeId);
  return { group, maxNodes: capacity, reportsToFollow: 0, nodeIds };
}

const NO_GROUP: GroupSpec = { name: '', capacity: 0, members: [] };

export const associationBehaviour: Behaviour = {
  classId: association.id,
  handlers: [
    on(Plain.Set, add),
    on(Plain.Remove, remove),
    on(Plain.Get, ({ group }, { groups }) => Plain.Report(summary(group, groups[group - 1] ?? NO_GROUP))),
    on(Plain.GroupingsGet, (_, { groups }) => Plain.GroupingsReport({ groupCount: groups.length })),
    on(Plain.SpecificGroupGet, () => Plain.SpecificGroupReport({ group: 0 })),
  ],
};

export const multiChannelAssociationBehaviour: Behaviour = {
  classId: multiChannelAssociation.id,
  handlers: [
    on(Multi.Set, add),
    on(Multi.Remove, remove),
    on(Multi.Get, ({ group }, { groups }) => {
      const found = groups[group - 1] ?? NO_GROUP;
      const endpoints = found.members.flatMap(({ nodeId, endpoint }) =>
        endpoint === undefined ? [] : [{ nodeId, endpoint, bitAddress: false }],
      );
      return Multi.Report({ ...summary(group, found), endpoints });
    }),
    on(Multi.GroupingsGet, (_, { groups }) => Multi.GroupingsReport({ groupCount: groups.length })),
  ],
};

export const associationGroupInfoBehaviour: Behaviour = {
  classId: associationGroupInfo.id,
  handlers: [
    on(Info.NameGet, ({ group }, { groups }) =>
      Info.NameReport({ group, name: (groups[group - 1]?.name ?? '').slice(0, LONGEST_NAME) }),
    ),
    on(Info.InfoGet, ({ listMode, group: asked }, endpoint) => {
      const ids = listMode ? endpoint.groups.map((_, at) => at + 1) : [asked];
      const infos = ids.map((group) => ({ group, profile: group === 1 ? LIFELINE_PROFILE : CONTROL_KEY_PROFILE }));
      return Array.from({ length: Math.ceil(infos.length / GROUPS_PER_REPORT) }, (_, at) =>
        Info.InfoReport({
          listMode,
          dynamic: false,
          groups: infos.slice(at * GROUPS_PER_REPORT, (at + 1) * GROUPS_PER_REPORT),
        }),
      );
    }),
    on(Info.CommandListGet, ({ group }, { classIds }) => {
      const reports = classIds.flatMap((commandClass) => {
        const command = REPORT_IDS[commandClass];
        return command ? [{ commandClass, command }] : [];
      });
      return Info.CommandListReport({ group, commands: group === 1 ? reports : [BASIC_SET] });
    }),
  ],
};
