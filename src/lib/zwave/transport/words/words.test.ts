import { expect, test } from 'vitest';
import { samplesFor } from '../../../../../test/support/generated-commands';
import { fromHex, toHex } from '../../codec/bytes';
import { commandName } from '../../command-classes/parse';
import { COMMAND_CLASSES } from '../../command-classes/registry';
import { decodeCommand } from '../decode';

test.each([
  ['32 02 21 34 00 00 11 d8 00 00', 'Power 456.8 W'],
  ['31 05 01 22 00 d7', 'Air temperature 21.5 °C'],
  ['25 03 ff', 'Switch: on'],
  ['26 03 0a 50 04', 'Level 10, on its way to 80'],
  ['20 01 ff', 'Sent on'],
  ['62 03 ff 11 00 fe fe', 'Lock: locked'],
  ['80 03 05', 'Battery 5 %'],
  ['80 03 ff', 'The battery is low'],
  ['71 05 16 01 00 ff 06 02 00', 'Unlocked by hand'],
  ['71 05 00 00 00 ff 07 00 01 08', 'Motion detection: over'],
  ['5b 03 07 03 02', 'Button 2: pressed twice'],
  ['70 06 05 01 ff', 'Parameter 5: -1'],
  ['85 03 02 05 00', 'Group 2: empty'],
  ['84 06 00 0e 10 01', 'Wakes every 1 h, telling node 1'],
  ['6c 02 05 ff 00', 'Done'],
  ['8f 01 02 03 80 03 5a 02 84 07', 'Battery 90 %; Awake'],
])('%s from a device reads "%s"', (hex, meaning) => {
  expect(decodeCommand(fromHex(hex), 'stick').meaning).toBe(meaning);
});

test.each([
  ['00', 'Ping'],
  ['25 01 00', 'Turn off'],
  ['26 01 32 05', 'Set level to 50 over 5 s'],
  ['62 01 00', 'Unlock'],
  ['40 01 01', 'Set mode to heat'],
  ['43 01 01 22 00 d7', 'Set heating setpoint to 21.5 °C'],
  ['31 04 01 00', 'Ask for air temperature'],
  ['85 04 02', 'Remove everyone from group 2'],
  ['63 01 03 01 31 32 33 34', 'Set User Code: user id 3, user id status Enabled'],
])('%s to a device reads "%s"', (hex, meaning) => {
  expect(decodeCommand(fromHex(hex), 'host').meaning).toBe(meaning);
});

test.each([
  ['84 06 00 0e 10 01', [{ value: 3600, unit: 's' }, { value: 1 }]],
  [
    '80 05 5a 22 00 d7',
    [
      { value: 90, unit: '%' },
      { value: 21.5, unit: '°C' },
    ],
  ],
  ['86 14 25 02', [{ value: 2 }]],
  ['85 03 01 05 00 01 07', [{ value: [1, 7] }]],
  ['70 0b 00 01 00 48 69', [{ value: 'Hi' }]],
  ['63 0b 01 00 03 01 04 31 32 33 34', [{ value: 1 }]],
])('%s carries its values', (hex, values) => {
  expect(decodeCommand(fromHex(hex), 'stick').values).toEqual(values);
});

/** All that these hold is a key, a nonce, a code or a checksum of codes. */
const ONLY_SECRETS = [
  'Security 0 Network Key Set',
  'Security 0 Nonce Report',
  'User Credential All Users Checksum Report',
  'User Credential Admin Code Set',
  'User Code Admin Code Set',
  'User Code Admin Code Report',
  'User Code Checksum Report',
];

const isWrapper = ({ classId, title }) =>
  classId === 0x55 || /Encapsulation/.test(title) || (classId === 0x6c && title === 'Get');

test('every command has words, and every Report and Set has values', () => {
  const without = new Set();
  for (const command of COMMAND_CLASSES.flatMap(({ commands }) => Object.values(commands))) {
    if (isWrapper(command)) continue;
    let carries = false;
    for (const { bytes } of samplesFor(command, 12)) {
      for (const from of ['stick', 'host'] as const) {
        const { meaning, values } = decodeCommand(bytes, from);
        expect(meaning, toHex(bytes)).not.toMatch(/^$|undefined|NaN|\[object/);
        expect(values?.filter(({ value }) => value === undefined) ?? [], toHex(bytes)).toEqual([]);
        carries ||= values?.length > 0;
      }
    }
    if (!carries && /\b(Report|Set)\b/.test(command.title)) without.add(commandName(command));
  }
  expect([...without]).toEqual(ONLY_SECRETS);
});

test.each([
  '63 03 03 01',
  '63 0d 01 00 03 01 04',
  '63 0e 04',
  '6f 01 07 02 02 04',
  '71 05 00 00 00 ff 06 06 08 63 03 03 01',
])('the code after %s changes neither words nor values', (head) => {
  const [one, other] = ['31323334', '39383736'].map((code) =>
    decodeCommand(fromHex(`${head} ${code} ${head.startsWith('63 0d') ? '0000' : ''}`), 'stick'),
  );
  expect(one.invalid).toBeUndefined();
  expect(one).toEqual(other);
});
