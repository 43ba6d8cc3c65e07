import { expect, test } from 'vitest';
import { fromHex } from '../../codec/bytes';
import { association } from '../association';
import { readMultiChannelMembers } from '../multi-channel-association';
import { parseCommand } from '../parse';

async function read(...reports) {
  const applied = [];
  const askAll = async () => reports.map((hex) => parseCommand(fromHex(hex)).message.fields);
  const members = await readMultiChannelMembers({ askAll, apply: (change) => applied.push(change) }, 2);
  expect(applied.map(({ group }) => group.members)).toEqual(members ? [members] : []);
  return members;
}

test('members are joined from several reports, with bit addresses spelt out and padding dropped', async () => {
  expect(await read('8e03 02 08 01 04', '8e03 02 08 00 00 0985 0000')).toEqual([
    { nodeId: 4 },
    { nodeId: 9, endpoint: 1 },
    { nodeId: 9, endpoint: 3 },
  ]);
});

test.each([
  ['its last report', ['8e03 02 08 01 04']],
  ['a middle report', ['8e03 02 08 02 04', '8e03 02 08 00 05']],
])('an answer that lacks %s is not taken for the whole group', async (_, reports) =>
  expect(await read(...reports)).toBeUndefined(),
);

test('Association reads the groups that Multi Channel Association does not count', async () => {
  const asked = [];
  const classes = { 0x85: { facts: { groupCount: 3 } }, 0x8e: { facts: { groupCount: 2 } } };
  await association.interview[1].run({
    endpoint: { classes },
    askAll: async ({ fields }) => (asked.push(fields.group), []),
  });
  expect(asked).toEqual([3]);
});
