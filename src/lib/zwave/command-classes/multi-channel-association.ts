import { fromBitmask } from '../codec/bytes';
import { bits, checked, flag, list, u8 } from '../codec/fields';
import { fieldText, struct, type Field } from '../codec/layout';
import { defineClass, type Asker } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import {
  MULTI_CHANNEL_ASSOCIATION,
  OWN_GROUP,
  groupAnswer,
  groupCountChanges,
  groupsCounted,
  recordMembers,
  type GroupFacts,
} from './shared/groups';
import type { AssociationTarget } from './framework/model';

const MARKER = 0x00;

interface EndpointTarget {
  nodeId: number;
  /** `endpoint` is a bit mask of endpoints 1 to 7. */
  bitAddress: boolean;
  endpoint: number;
}

const nodeIds: Field<number[]> = {
  ...list(checked(u8, (nodeId) => nodeId === MARKER && 'there is no node 0')),
  read(reader) {
    const ids: number[] = [];
    while (reader.remaining > 0 && reader.peek() !== MARKER) ids.push(reader.uint(8));
    return ids;
  },
};

const endpointTarget = struct({ nodeId: u8, bitAddress: flag, endpoint: bits(7) });

/** They follow a marker, which is left out where there are none. */
const endpoints: Field<EndpointTarget[]> = {
  read(reader, siblings) {
    if (reader.remaining > 0) reader.uint(8);
    const targets: EndpointTarget[] = [];
    while (reader.remaining >= 2) targets.push(endpointTarget.read(reader, siblings));
    return targets;
  },
  write(writer, targets, siblings) {
    if (targets.length > 0) writer.uint(8, MARKER);
    for (const target of targets) endpointTarget.write(writer, target, siblings);
  },
  text: (targets) => fieldText(list(endpointTarget), targets),
};

const command = commandsOf(MULTI_CHANNEL_ASSOCIATION);
const Set = command(0x01, 'Set', { group: u8, nodeIds, endpoints });
const Report = command(0x03, 'Report', { group: u8, maxNodes: u8, reportsToFollow: u8, nodeIds, endpoints });
const Get = command(0x02, 'Get', { group: u8 }, { answer: Report, ...groupAnswer });
/** With no targets, it empties the group. */
const Remove = command(0x04, 'Remove', { group: u8, nodeIds, endpoints });
const GroupingsReport = command(0x06, 'Groupings Report', { groupCount: u8 });
const GroupingsGet = command(0x05, 'Groupings Get', {}, { answer: GroupingsReport });

function membersOf({ nodeIds, endpoints }: FieldsOf<typeof Report>): AssociationTarget[] {
  const addressed = endpoints.flatMap(({ nodeId, bitAddress, endpoint }) =>
    (bitAddress ? fromBitmask(Uint8Array.of(endpoint), 1) : [endpoint]).map((index) => ({ nodeId, endpoint: index })),
  );
  return [...nodeIds.map((nodeId) => ({ nodeId })), ...addressed];
}

export async function readMultiChannelMembers(
  asker: Pick<Asker, 'askAll' | 'apply'>,
  group: number,
): Promise<AssociationTarget[] | undefined> {
  return recordMembers(asker, group, await asker.askAll(Get({ group })), membersOf);
}

/** It is interviewed before Association, which reads only the groups that are left. */
export const multiChannelAssociation = defineClass<GroupFacts>()({
  id: MULTI_CHANNEL_ASSOCIATION,
  name: 'Multi Channel Association',
  version: 5,
  commands: { Set, Get, Report, Remove, GroupingsGet, GroupingsReport },

  interview: [
    { stage: 'complete', scope: 'model', run: ({ ask }) => ask(GroupingsGet()) },
    {
      stage: 'complete',
      scope: 'device',
      async run(asker) {
        for (const group of groupsCounted(asker.endpoint, MULTI_CHANNEL_ASSOCIATION)) {
          await readMultiChannelMembers(asker, group);
        }
      },
    },
  ],

  changes: (message) => (GroupingsReport.is(message) ? groupCountChanges(message.fields.groupCount) : []),

  reply(message) {
    if (GroupingsGet.is(message)) return GroupingsReport({ groupCount: 1 });
    if (Get.is(message)) return Report({ ...OWN_GROUP, endpoints: [] });
  },
});
