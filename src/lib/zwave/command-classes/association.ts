import { list, u8 } from '../codec/fields';
import { defineClass, type Asker } from './framework/class';
import { commandsOf } from './framework/command';
import {
  ASSOCIATION,
  OWN_GROUP,
  groupAnswer,
  groupCountChanges,
  groupsCounted,
  isMultiChannelGroup,
  recordMembers,
  type GroupFacts,
} from './shared/groups';
import type { AssociationTarget } from './framework/model';

const command = commandsOf(ASSOCIATION);
const Set = command(0x01, 'Set', { group: u8, nodeIds: list(u8) });
const Report = command(0x03, 'Report', { group: u8, maxNodes: u8, reportsToFollow: u8, nodeIds: list(u8) });
const Get = command(0x02, 'Get', { group: u8 }, { answer: Report, ...groupAnswer });
/** With no node ids, it empties the group. */
const Remove = command(0x04, 'Remove', { group: u8, nodeIds: list(u8) });
const GroupingsReport = command(0x06, 'Groupings Report', { groupCount: u8 });
const GroupingsGet = command(0x05, 'Groupings Get', {}, { answer: GroupingsReport });
const SpecificGroupReport = command(0x0c, 'Specific Group Report', { group: u8 });
const SpecificGroupGet = command(0x0b, 'Specific Group Get', {}, { answer: SpecificGroupReport });

export async function readPlainMembers(
  asker: Pick<Asker, 'askAll' | 'apply'>,
  group: number,
): Promise<AssociationTarget[] | undefined> {
  const reports = await asker.askAll(Get({ group }));
  return recordMembers(asker, group, reports, ({ nodeIds }) => nodeIds.map((nodeId) => ({ nodeId })));
}

export const association = defineClass<GroupFacts>()({
  id: ASSOCIATION,
  name: 'Association',
  version: 4,
  commands: { Set, Get, Report, Remove, GroupingsGet, GroupingsReport, SpecificGroupGet, SpecificGroupReport },

  interview: [
    { stage: 'complete', scope: 'model', run: ({ ask }) => ask(GroupingsGet()) },
    {
      stage: 'complete',
      scope: 'device',
      async run(asker) {
        for (const group of groupsCounted(asker.endpoint, ASSOCIATION)) {
          if (!isMultiChannelGroup(asker.endpoint, group)) await readPlainMembers(asker, group);
        }
      },
    },
  ],

  changes: (message) => (GroupingsReport.is(message) ? groupCountChanges(message.fields.groupCount) : []),

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.nodeIds }] : undefined),

  reply(message) {
    if (GroupingsGet.is(message)) return GroupingsReport({ groupCount: 1 });
    if (Get.is(message)) return Report(OWN_GROUP);
    if (SpecificGroupGet.is(message)) return SpecificGroupReport({ group: 0 });
  },
});
