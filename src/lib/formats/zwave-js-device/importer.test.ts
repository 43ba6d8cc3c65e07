import { expect, test } from 'vitest';
import { deviceFile, entryOf } from '../../../../test/support/definition-files';
import { readDocuments } from '../import/read';

const read = async (...files) => Object.values((await readDocuments(files)).contents.definitions);
const withParameter = (parameter) =>
  entryOf('ws1.json', deviceFile({ paramInformation: [{ '#': '1', label: 'Mode', ...parameter }] }));

test('reads a file with comments that uses a shipped template', async () => {
  const [entry] = await read(
    entryOf(
      'ws1.json',
      `// Mine\n${JSON.stringify(deviceFile({ compat: { mapBasicSet: 'event', commandClasses: { remove: { Supervision: { endpoints: '*' } } } } }))}`,
    ),
  );
  expect(entry).toMatchObject({
    source: 'imported',
    overrides: true,
    quirks: [{ basicSet: 'event', removeClasses: [{ classId: 0x6c }] }],
  });
  expect(entry.endpoints[0].parameters).toMatchObject([
    { number: 1, label: 'Indicator', optionsOnly: true, options: [{ value: 0 }, { value: 1 }] },
  ]);
});

test('uses a template that comes with it', async () => {
  const template = entryOf('templates/acme.json', {
    level: { valueSize: 1, minValue: 0, maxValue: 255, defaultValue: 9 },
  });
  const [entry] = await read(withParameter({ $import: 'templates/acme.json#level' }), template);
  expect(entry.endpoints[0].parameters).toMatchObject([{ max: 255, default: 9, signed: false }]);
});

test.each([
  [withParameter({ $import: 'templates/acme.json#level' }), 'not among the known templates'],
  [withParameter({ $import: '#paramInformation/1' }), 'refers back to itself'],
  [withParameter({ valueSize: 8, minValue: 0, maxValue: 1 }), 'paramInformation.0.valueSize'],
  [withParameter({ valueSize: 1 }), 'neither a range nor options'],
  [withParameter({ '#': '1[0x100]', valueSize: 1, minValue: 0, maxValue: 1 }), 'does not fit its size'],
  [withParameter({ $if: 'firmware > 1', valueSize: 1, minValue: 0, maxValue: 1 }), "can't be read"],
  [entryOf('a.json', deviceFile({ manufacturerId: '134' })), 'Expected an id such as'],
  [
    entryOf('a.json', deviceFile({ compat: { commandClasses: { add: { Lamp: { isSupported: true } } } } })),
    'no command class named "Lamp"',
  ],
  [
    entryOf(
      'a.json',
      deviceFile({
        compat: { overrideQueries: { 'Thermostat Mode': { method: 'getSupportedModes', result: 'all' } } },
      }),
    ),
    'getSupportedModes',
  ],
])('refuses a broken file with the cause (%#)', async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});
