import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { entryOf, openhabXml } from '../../../../test/support/definition-files';
import { readDocuments } from '../import/read';

const read = async (file) => Object.values((await readDocuments([file])).contents.definitions);
const readXml = async (options) => (await read(entryOf('ws1.xml', openhabXml(options))))[0];
const jar = (files) => ({
  path: 'binding.jar',
  bytes: zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, entryOf(path, text).bytes]))),
});
const CHANNELS =
  '<thing:thing-descriptions><channel-type id="meter_kwh"><item-type>Number</item-type></channel-type></thing:thing-descriptions>';

test('reads a thing type, and keeps only the text of its HTML', async () => {
  expect(await readXml({ products: '0001:0001, 00A2:*' })).toMatchObject({
    id: 'openhab/acme_ws1_00_000',
    manufacturer: 'Acme & Söhne',
    product: 'WS1',
    description: 'Wall switch',
    products: [
      [1, 1],
      [0xa2, -1],
    ],
    notes: [{ value: 'For 5 & 10 A.' }],
    instructions: { inclusion: '• Press up twice\n• Wait' },
    endpoints: {
      0: {
        parameters: [{ number: 1, label: 'Indicator', min: 0, max: 3 }],
        groups: [{ id: 1, label: 'Reports', capacity: 5, lifeline: true }],
      },
    },
  });
});

test.each([
  ['config_4_2_0000FF00', '', { size: 2, mask: 0xff00, min: 0, max: 255, signed: false }],
  ['config_4_4_80000000_wo', '', { mask: 0x80000000, max: 1, writeOnly: true }],
  ['config_4_1_wo', '', { mask: undefined, writeOnly: true }],
  ['config_4_1', '<default>-5</default>', { signed: true, default: -5 }],
  ['config_4_1', '<description>From -10 to 10</description>', { signed: true }],
  ['config_4_1', '<description>Takes 0-255</description>', { signed: false, max: 255 }],
  ['config_4_1', '<options><option value="1">A</option></options>', { optionsOnly: true }],
  ['config_4_0', '', { size: 4 }],
  ['config_4_0_wo', '', undefined],
  ['config_4_1_0000FF00', '', undefined],
])('reads %s %s', async (name, inner, expected) => {
  const entry = await readXml({ more: `<parameter name="${name}"><label>4: Mode</label>${inner}</parameter>` });
  expect(entry.endpoints[0].parameters.slice(1)).toMatchObject(expected ? [expected] : []);
});

test("a JAR gives every device, with its channels' item types, and nothing else", async () => {
  const entries = await read(
    jar({
      'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0',
      'OH-INF/thing/acme/ws1.xml': openhabXml(),
      'OH-INF/thing/acme/ws2.xml': openhabXml({ id: 'acme_ws2_00_000' }),
      'OH-INF/thing/channels.xml': CHANNELS,
    }),
  );
  expect(entries.map(({ openhab }) => openhab.thingType)).toEqual(['acme_ws1_00_000', 'acme_ws2_00_000']);
  expect(entries[0].openhab.channels).toEqual([
    {
      id: 'meter_kwh2',
      type: 'meter_kwh',
      label: 'Energy',
      itemType: 'Number',
      endpoint: 2,
      commandClass: 'COMMAND_CLASS_METER',
      options: { type: 'E_KWh' },
    },
  ]);
});

test('expands no entity that the file defines', async () => {
  const xml = openhabXml()
    .replace('<thing:thing-d', '<!DOCTYPE d [<!ENTITY big "AAAA">]>\n<thing:thing-d')
    .replace('>WS1<', '>&big;<');
  expect((await read(entryOf('a.xml', xml)))[0].product).toBe('&big;');
});

test.each([
  [entryOf('a.xml', openhabXml().replace('</channels>', '')), /Line \d+: This is not valid XML/],
  [entryOf('a.xml', openhabXml({ maker: 'Acme' })), 'Line 3: The manufacturer id "Acme" is not a hex id'],
  [entryOf('a.xml', openhabXml({ more: '<parameter name="config_4"/>' })), 'config_NUMBER_SIZE'],
  [entryOf('a.xml', CHANNELS), 'describes no device'],
  [jar({ 'good.xml': openhabXml(), 'bad.xml': openhabXml({ products: '1' }) }), 'bad.xml: Line 3'],
])('refuses a broken file with the cause (%#)', async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});
