import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { info, nodeWith } from '../../../../test/support/small-network';
import { readDocuments } from '../import/read';
import { tidy } from '../text';
import { generate } from './generate';
import { DEFAULT_OPTIONS } from './options';

const plug = nodeWith(5, { name: 'Küche "left" [old]', room: 'Küche', manufacturer: 'Acme Inc', product: 'P-1' }, [
  '0-37-on',
  '1-50-1-2',
]);
const sensor = nodeWith(6, { name: 'Sensor', product: 'S1' }, ['0-49-1', '0-113-7-7', '0-128-level']);
const sensorThing = {
  thingType: 'acme_s1_01_002',
  channels: [{ id: 'sensor_door', type: 'sensor_door', itemType: 'Contact', label: 'Open', endpoint: 0 }],
};

const run = (options = {}, input = {}) =>
  generate({ info, nodes: [nodeWith(1), plug, sensor], things: {}, ...input }, { ...DEFAULT_OPTIONS, ...options });
const squeezed = (text) => text.replace(/ +/g, ' ');

describe('generate', () => {
  it('follows the conventions, says so, and aligns its columns', () => {
    const { things, items, sitemap, problems } = run();
    expect(squeezed(things)).toContain(
      `conventions, and may differ from its database.
Thing zwave:device:controller:node5 "Küche \\"left\\" [old]" (zwave:serial_zstick:controller) @ "Küche" [ node_id=5 ]`,
    );
    expect(squeezed(items)).toContain(
      'Number Kueche_LeftOld_MeterWatts1 "Küche \\"left\\" (old) Power 1 [%.1f W]" <energy> (Kueche_LeftOld) ["Measurement", "Power"] { channel="zwave:device:controller:node5:meter_watts1" }',
    );
    const linked = items.split('\n').filter((line) => line.includes('channel='));
    expect(linked.map((line) => /^(\S+).*:([\w-]+)" }$/.exec(line).slice(1).join(' '))).toEqual([
      'Switch switch_binary',
      'Number meter_watts1',
      'Number:Temperature sensor_temperature',
      'Switch alarm_motion',
      'Number battery-level',
    ]);
    for (const mark of ['"', '<', '{']) expect(new Set(linked.map((line) => line.indexOf(mark))).size).toBe(1);
    expect(sitemap).toContain(
      'sitemap zwave label="Z-Wave" {\n  Frame label="Küche" {\n    Group item=Kueche_LeftOld\n  }',
    );
    expect(problems).toEqual([]);
  });

  it('is exact where a definition was imported, in the textual form too', () => {
    const { items, things, exact, conventional } = run({ uidForm: 'textual' }, { things: { 6: sensorThing } });
    expect([exact, conventional]).toEqual([1, 1]);
    expect(things).toMatch(/node_id=5 ]\n\nThing zwave:acme_s1_01_002:controller:sensor /);
    expect(things).toContain('Thing zwave:acme_p1_00_000:controller:kueche-leftold');
    expect(items).toMatch(/Contact +Sensor_SensorDoor .*"zwave:acme_s1_01_002:controller:sensor:sensor_door"/);
  });

  it('gives valid, unique names for any labels, and reads its own .things back unchanged', async () => {
    const word = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 6 }),
      fc.constantFrom('Switch', 'a', 'A', '2', '"\\', '}//'),
    );
    const label = fc.array(word, { maxLength: 2 }).map((words) => tidy(words.join(' ')));
    const s0Key = '00112233445566778899aabbccddeeff';
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(label, label)),
        fc.constantFrom('textual', 'discovered'),
        async (pairs, uidForm) => {
          const named = pairs.map(([name, room], at) => ({
            nodeId: at + 2,
            name: name || 'x',
            room: room || undefined,
          }));
          const nodes = named.map(({ nodeId, ...facts }) => nodeWith(nodeId, facts, ['0-37-on']));
          const { things, items, problems } = run({ uidForm }, { nodes, s0Key });
          expect(problems).toEqual([]);
          expect(items.match(/^Switch +[A-Za-z]\w* /gm) ?? []).toHaveLength(nodes.length);

          const { contents } = await readDocuments([{ path: 'x', bytes: Buffer.from(things) }]);
          expect(Object.values(contents.names)).toEqual(named);
          expect(contents.keys).toEqual({ S0_Legacy: s0Key });
          expect({ mode: 'visitor', readBackDelay: 250, ...contents.settings }).toEqual(info.settings);
        },
      ),
      { seed: 8, numRuns: 40 },
    );
  });

  it('takes a node’s template before its model’s, with includes and a header', () => {
    const templates = {
      header: '// {{ file }}',
      part: 'Switch {{ name }}_{{ suffix }}',
      'model-s1': '{% include "part", suffix: "Model" %}',
      'model-p-1': 'Switch Never',
      'node-5': '{% render "part", name: name_parts[0], suffix: "Node" %}',
      network: '',
    };
    expect(run({ templates }).items).toBe('// items\n\nSwitch Kueche_Node\n\nSwitch Sensor_Model\n');
  });

  const mqtt = `Thing mqtt:topic:m:{{ thingid }} @ {{ room | quote }} {
  Channels:
    Type contact: contact [ on="{" ]
    Type number : link
}
Contact {{ name }} {{ label | quote }} {{ groups | make_groups: 'gAll', nothing }} {{ tags | make_tags }} { channel="c"{{ metadata | add_metadata }} }`;

  it.each([
    'LivingRoom_Window:\n  template: mqtt\n  groups: [gA, gB]\n  metadata:\n    - ga: Light\n6:\n  groups: gX',
    '{"LivingRoom_Window":{"template":"mqtt","groups":["gA","gB"],"metadata":{"ga":"Light"}},"Sensor":{"groups":"gX"}}',
    'Name;Node;Template;Groups;Metadata\nLivingRoom_Window;;mqtt;gA, gB;"ga=""Light"""\n;6;;gX',
  ])('takes extra fields and further devices from a list (%#)', (list) => {
    const { things, items } = run({ templates: { mqtt }, list });
    expect(squeezed(things)).toContain('Thing mqtt:topic:m:livingroom-window @ "Living Room" {\n Channels:');
    expect(things).toContain('Type contact : contact [ on="{" ]\n    Type number  : link\n}');
    expect(squeezed(items)).toContain(
      'Contact LivingRoom_Window "Living Room Window" (gA, gB, gAll) { channel="c", ga="Light" }',
    );
    expect(squeezed(items)).toContain('Group Sensor "Sensor" (gX)');
  });

  it('reports duplicates, invalid names, and devices that openHAB can’t use', () => {
    const nodes = [plug, { ...sensor, security: 'S2_Authenticated' }, nodeWith(256)];
    expect(
      run({ templates: { device: 'Switch Same\nSwitch {{ node_id }}x' }, list: '9: { icon: x }' }, { nodes }).problems,
    ).toEqual([
      `Duplicate item Same: it is defined 2 times, by ${plug.name} and Sensor.`,
      expect.stringMatching(/“5x”.* not a valid item name/),
      expect.stringMatching(/“6x”/),
      expect.stringMatching(/Long Range: Node 256/),
      expect.stringMatching(/S2 devices: Sensor/),
      expect.stringMatching(/names node 9/),
    ]);
  });

  it.each([
    [{ list: '6: { groups: [Living room] }' }, '“Living room” is not a valid item name'],
    [{ list: '6: { icon: a b }' }, '“<a b>” is not a valid icon'],
    [{ list: 'node,metadata\n6,ga=Light' }, 'the item Sensor has something unreadable at “{ ga=Light }”'],
    [{ list: '6: { thingid: Type }', uidForm: 'textual' }, '“zwave:device:controller:Type” is not a valid thing UID'],
    [{ templates: { 'node-6': '/*\nSwitch A\nold one\n*/\nSwitch A // {\nSwich B' } }, '“Swich” is not an item type'],
  ])('reports what would make openHAB ignore a file (%#)', (options, fault) =>
    expect(run(options).problems).toEqual([`For Sensor, ${fault}.`]),
  );

  it('writes metadata with its settings', () => {
    const { items, problems } = run({ list: '6: { metadata: { ga: { value: Light, config: { a: 1, b: c } } } }' });
    expect([items, problems]).toEqual([expect.stringContaining('{ ga="Light" [a=1, b="c"] }'), []]);
  });

  it('leaves the role of SIS where it is, keeps clear of the sitemap’s keywords, and never leaves it empty', () => {
    const stick = { ...info.stick, ownNodeId: 5 };
    const { things, sitemap } = run({}, { info: { ...info, stick }, nodes: [nodeWith(6, { name: 'List' })] });
    expect(things).toContain('controller_sisnode=5');
    expect(sitemap).toContain('item=List_2');
    expect(run({}, { nodes: [] }).sitemap).toContain('Text label=');
  });

  it.each([
    [{ templates: { device: '\n{% if %}' } }, /Template “device”.*line 2/],
    [{ templates: { items: '\n\n{{ name | nothing }}' } }, /undefined filter: nothing \(line 3 of “items”\)/],
    [{ templates: { device: '{% include "package.json" %}' } }, /there is no template "package.json"/],
    [{ templates: { device: '{% include "device" %}' } }, /Template “device”: (it includes itself|.*limit exceeded)/],
    [{ templates: { device: '{% for i in (1..999999999) %}x{% endfor %}' } }, /limit exceeded/],
    [{ list: 'a:\n b: [' }, /The list: Line 2/],
    [{ list: 'Extra: { label: x }' }, /Extra is no device of this network, so it needs a template/],
    [{ list: '6: { name: My lamp }' }, /“My lamp” is not a valid item name/],
    [{ bridgeId: 'a:b' }, /bridge id/],
    [{ bridgeId: 'Bridge' }, /bridge id/],
  ])('names the cause of a failure (%#)', (options, cause) => expect(() => run(options)).toThrow(cause));

  it('gives a template no way to code', () => {
    const device = 'Switch A{{ node_id }}{{ name.constructor }}{{ channels.map }}{{ bridge.__proto__ }}';
    expect(run({ templates: { device, network: '', header: '' } }).items).toBe('Switch A5\n\nSwitch A6\n');
  });
});
