import { describe, expect, test } from 'vitest';
import { catalog, catalogSource } from '../../../../test/support/catalog';
import { encodeMessage } from '../command-classes/framework/command';
import { classById } from '../command-classes/parse';
import { DeviceCatalog } from './catalog';
import { holds } from './conditions';
import { soundsDestructive } from './destructive';

const ZW100 = { manufacturerId: 0x86, productType: 2, productId: 100 };

test('a lookup reads the index and one shard, once, and a failed read is tried again', async () => {
  const read = [];
  let offline = true;
  const own = new DeviceCatalog({
    read: (name) => (offline ? Promise.reject(new Error('offline')) : (read.push(name), catalogSource.read(name))),
  });
  await expect(own.lookup(ZW100)).rejects.toThrow('offline');
  offline = false;
  const found = await Promise.all(['1.7', '1.13'].map((firmware) => own.lookup(ZW100, firmware)));
  expect(found.map(({ product }) => product)).toEqual(['ZW100', 'ZW100']);
  expect(read).toEqual(['devices-index.json', expect.stringMatching(/^devices-[0-9a-f]{12}\.json$/)]);
  expect(await own.files()).toEqual(expect.arrayContaining(read));
});

test('an unknown product of a known maker has only a name', async () => {
  expect(await catalog.lookup({ ...ZW100, productId: 0xfffe })).toBeUndefined();
  expect(await catalog.manufacturerName(0x86)).toBe('AEON Labs');
});

test.each(['zw100', 'Aeon  ZW-100', '0086:0002:0064', '0x86 0x2 0x64'])(
  'a search for "%s" finds the model first',
  async (query) => {
    expect((await catalog.search(query))[0].id).toBe('0x0086/zw100');
  },
);

describe('quirks', () => {
  test.each([
    ['0x0099/gwpn6', { swappedEndpoints: true }],
    ['0x0373/id-150', { keepS0Nonce: true }],
    ['0x0002/lc-13', { refreshOnWakeUp: [0x80, 0x43] }],
    ['0x010f/fgt-001', { rootReportsEndpoint: 1 }],
    ['0x001a/rfwc5', { basicReport: 'report' }],
  ])('of %s', async (id, quirks) => {
    expect((await catalog.get(id)).quirks).toMatchObject(quirks);
  });

  test('follow the firmware', async () => {
    const instances = async (firmware) =>
      (await catalog.get('0x0005/pe653', firmware)).quirks.answers[0].report.instances;
    expect([await instances('3.4'), await instances('3.1')]).toEqual([39, 19]);
  });

  test("every corrected answer fits its command's layout", async () => {
    const entries = await Promise.all((await catalog.search('')).map(({ id }) => catalog.entry(id)));
    const answers = entries.flatMap(({ quirks = [] }) => quirks.flatMap((set) => set.answers ?? []));
    expect(answers.length).toBeGreaterThan(10);
    for (const { classId, command, report } of answers) {
      const { answer } = Object.values(classById(classId).commands).find(({ id }) => id === command);
      expect(Object.keys(answer.layout)).toEqual(expect.arrayContaining(Object.keys(report)));
      expect(encodeMessage({ command: answer, fields: report }).length).toBeGreaterThan(2);
    }
  });
});

test.each([
  ['firmwareVersion >= 1.9', true],
  ['firmwareVersion === 1.10.0 && productId === 0x64', true],
  ['productId === 100 || productId === 1 && firmwareVersion < 1.0', true],
  ['(productId === 100 || productId === 1) && firmwareVersion < 1.0', false],
  ['sdkVersion !== 7.0', false],
])('the condition %s is %s for firmware 1.10', (condition, expected) => {
  expect(holds(condition, { productId: 100, firmwareVersion: '1.10' })).toBe(expected);
});

test.each(['', 'colour === 1', '(productId === 1', 'productId === 1)', 'productId = 1'])(
  'the condition "%s" is refused',
  (condition) => {
    expect(() => holds(condition, {})).toThrow("can't be read");
  },
);

test('a label that speaks of a reset is told from one that only uses the word', () => {
  const resets = [
    'Factory Reset',
    'Reset to Defaults',
    'Reset',
    'Restore default settings',
    'Set to Default',
    'Autoexclude',
  ];
  const others = [
    'Restore Device State After Power Failure',
    'Motion Reset Time',
    'Power factor',
    'Set the Default Dimming Rate',
  ];
  expect([...resets, ...others].filter((label) => soundsDestructive({ label }))).toEqual(resets);
  const options = ['Reset to default values', 'Factory default duration'].map((label) => [{ value: 1, label }]);
  expect(options.map((options) => soundsDestructive({ label: 'Mode', options }))).toEqual([true, undefined]);
});
