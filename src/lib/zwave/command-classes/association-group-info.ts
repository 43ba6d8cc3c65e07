import { hexId } from '../codec/bytes';
import { bits, countOf, flag, id, list, reserved, sized, text, u8 } from '../codec/fields';
import { struct, type Field } from '../codec/layout';
import { defineClass, type Asker } from './framework/class';
import { commandsOf } from './framework/command';
import { LIFELINE_PROFILE, OWN_GROUP, groupAnswer } from './shared/groups';

/** From here on, a class id takes two bytes. */
const FIRST_EXTENDED_CLASS = 0xf1;

const sentCommand: Field<{ commandClass: number; command: number }> = {
  read(reader) {
    const commandClass = reader.uint((reader.peek() ?? 0) >= FIRST_EXTENDED_CLASS ? 16 : 8);
    return { commandClass, command: reader.uint(8) };
  },
  write(writer, { commandClass, command }) {
    writer.uint(commandClass > 0xff ? 16 : 8, commandClass);
    writer.uint(8, command);
  },
  text: ({ commandClass, command }) => `${hexId(commandClass)} ${hexId(command)}`,
};

const { matches } = groupAnswer;
const command = commandsOf(0x59);
const NameReport = command(0x02, 'Name Report', { group: u8, name: text(u8) });
const NameGet = command(0x01, 'Name Get', { group: u8 }, { answer: NameReport, matches });
const InfoReport = command(0x04, 'Info Report', {
  listMode: flag,
  dynamic: flag,
  _count: countOf('groups', bits(6)),
  groups: list(struct({ group: u8, _mode: reserved(8), profile: id(16), _eventCode: reserved(24) }), '_count'),
});
const InfoGet = command(
  0x03,
  'Info Get',
  { refreshCache: flag, listMode: flag, _reserved: reserved(6), group: u8 },
  {
    answer: InfoReport,
    matches: (question, { groups }) => question.listMode || groups.some(({ group }) => group === question.group),
  },
);
const CommandListReport = command(0x06, 'Command List Report', { group: u8, commands: sized(list(sentCommand), u8) });
const CommandListGet = command(
  0x05,
  'Command List Get',
  { allowCache: flag, _reserved: reserved(7), group: u8 },
  { answer: CommandListReport, matches },
);

async function describeGroups({ ask, apply, definition, endpoint }: Asker): Promise<void> {
  const groups = Object.keys(endpoint.groups).map(Number);
  const defined = definition?.endpoints[endpoint.index]?.groups ?? [];
  const profiled: number[] = [];
  for (const group of groups) {
    // The definition's label is shown in place of the device's own.
    const name = defined.find(({ id }) => id === group)?.label;
    if (name) apply({ kind: 'group', id: group, group: { name } });
    else await ask(NameGet({ group }));
    // List mode gives every profile for one question. Those that didn't fit in its first report are asked for singly.
    if (!profiled.includes(group)) {
      const report = await ask(InfoGet({ refreshCache: false, listMode: group === 1 && groups.length > 1, group }));
      profiled.push(...(report?.groups.map((info) => info.group) ?? []));
    }
    await ask(CommandListGet({ allowCache: true, group }));
  }
}

/** It is interviewed after the two association classes, which count the groups. */
export const associationGroupInfo = defineClass()({
  id: 0x59,
  name: 'Association Group Information',
  version: 3,
  commands: { NameGet, NameReport, InfoGet, InfoReport, CommandListGet, CommandListReport },

  interview: [{ stage: 'complete', scope: 'model', describes: true, run: describeGroups }],

  changes(message) {
    if (NameReport.is(message)) {
      return [{ kind: 'group', id: message.fields.group, group: { name: message.fields.name.trim() } }];
    }
    if (CommandListReport.is(message)) {
      return [{ kind: 'group', id: message.fields.group, group: { commands: message.fields.commands } }];
    }
    if (!InfoReport.is(message)) return [];
    const groups = message.fields.groups.filter(({ group }) => group > 0);
    return groups.map(({ group, profile }) => ({ kind: 'group', id: group, group: { profile } }));
  },

  reply(message) {
    const { group } = OWN_GROUP;
    if (NameGet.is(message)) return NameReport({ group, name: 'Lifeline' });
    if (CommandListGet.is(message)) return CommandListReport({ group, commands: [] });
    if (InfoGet.is(message)) {
      const { listMode } = message.fields;
      return InfoReport({ listMode, dynamic: false, groups: [{ group, profile: LIFELINE_PROFILE }] });
    }
  },
});
