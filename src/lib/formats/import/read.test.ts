import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readDocuments } from './read';

const S0 = '00112233445566778899aabbccddeeff';
const S2 = 'f0e1d2c3b4a5968778695a4b3c2d1e0f';
const DIGITS = '01234567890123456789012345678901';
const HOME = 0xc0ffee01;
const json = (value) => JSON.stringify(value, null, 2);

async function read(...files: (string | Uint8Array)[]) {
  const entries = files.map((file, at) => ({ path: `f${at}`, bytes: typeof file === 'string' ? strToU8(file) : file }));
  const found = await readDocuments(entries);
  return found && { kind: found.kind, ...found.contents, names: Object.values(found.contents.names) };
}

const lamp = { nodeId: 5, name: 'Lampe Küche', room: 'Hall' };
const settings = json({
  zwave: { securityKeys: { S0_Legacy: S0, S2_Authenticated: '' }, securityKeysLongRange: { S2_AccessControl: S2 } },
});
const nodes = json({ '0xc0ffee01': { 1: {}, 5: { name: lamp.name, loc: 'Hall' } } });
const devices = json({
  data: {
    devices: [
      { identifiers: [['hue', '1-5']], name: 'Other' },
      { identifiers: [['zwave_js', `${HOME}-5`]], name: 'Dimmer', name_by_user: lamp.name, area_id: 'hall' },
      { identifiers: [['zwave_js', `${HOME}-5-134:2:100`]], name: 'What had its id before' },
    ],
  },
});
const things = `// Bridge zwave:serial_zstick:old
Thing astro:sun:home [ geolocation="52.5,13.4", list="a","b" ] { Channels: Type start : rise#start [ offset=-10 ] }
Bridge zwave:serial_zstick:stick "Stick" [ port="//dev", controller_master=true, heal_time=3,
  security_networkkey="${S0.replace(/../g, '$& ')}" ] {
  /* Thing device node9 "Gone" [ node_id=9 ] */
  acme_lamp_00_000 lamp "${lamp.name}" @ "Hall" [ node_id=5 ]
}
Thing zwave:device:stick:node7 "The \\"door\\"" (zwave:serial_zstick:stick)
`;

const CLEAN = [
  ['zwave-js-ui-settings', settings, { keys: { S0_Legacy: S0, LR_S2_AccessControl: S2 } }],
  ['zwave-js-ui-settings', json({ zwave: { networkKey: S0 } }), { keys: { S0_Legacy: S0 } }],
  ['zwave-js-ui-nodes', nodes, { names: [{ homeId: HOME, ...lamp }] }],
  ['zwave-js-ui-nodes', json({ 5: { name: lamp.name, loc: 'Hall' } }), { names: [lamp] }],
  ['zwave-js-ui-nodes', json([...Array(5), { name: lamp.name, loc: 'Hall' }]), { names: [lamp] }],
  [
    'home-assistant-options',
    `device: /dev/ttyACM0\nnetwork_key: ${DIGITS}\ns0_legacy_key: ""\nlr_s2_authenticated_key: '${S2}'\n`,
    { keys: { S0_Legacy: DIGITS, LR_S2_Authenticated: S2 } },
  ],
  [
    'home-assistant-options',
    `{\n\t"s2_access_control_key": ${DIGITS},\n\t"network_key": null\n}`,
    { keys: { S2_AccessControl: DIGITS } },
  ],
  ['home-assistant-devices', devices, { names: [{ homeId: HOME, ...lamp }] }],
  [
    'openhab-things',
    things,
    { keys: { S0_Legacy: S0 }, settings: { healHour: 3 }, names: [lamp, { nodeId: 7, name: 'The "door"' }] },
  ],
  [
    'openhab-things',
    `Bridge mqtt:broker:b [ host="a", host="b", script="JS:|\n x = y[0]" ] { Number:Power : p  String : s }
Thing group all "Hue" (hue:bridge:1)
Thing device lamp "${lamp.name}" (zwave:serial_zstick:stick) @ "Hall" [ node_id=5 ]`,
    { names: [lamp] },
  ],
  [
    'openhab-jsondb',
    json({
      'zwave:serial_zstick:c': {
        value: { configuration: { properties: { security_networkkey: S0, inclusion_mode: 1 } } },
      },
      'zwave:device:c:lamp': { value: { label: lamp.name, location: 'Hall', configuration: { node_id: 5 } } },
    }),
    { keys: { S0_Legacy: S0 }, settings: { inclusionMode: 'high-power' }, names: [lamp] },
  ],
  ['spreadsheet', `node,name,room\n5,${lamp.name},Hall\n`, { names: [lamp] }],
  [
    'spreadsheet',
    `My house, 2026\n;;\n ROOM ; Node ID ;Name;Notes\n\nHall;005; "${lamp.name}" ;x\n;;;\n`,
    { names: [lamp] },
  ],
  ['spreadsheet', `5\t${lamp.name}\tHall`, { names: [lamp] }],
  ['spreadsheet', `5\t\tHall\t\n5\t${lamp.name}`, { names: [lamp] }],
] as const;

const RESAVED = [
  (text) => text,
  (text) => `\ufeff${text.replaceAll('\n', ' \r\n')}`,
  (text) => `\n\n${text}\n\n`,
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => Buffer.from(text, 'latin1'),
  (text) =>
    text.replace(/securityKeys|S0_Legacy|\w+_key|node_id|"loc"|Bridge|[0-9a-f]{32}/g, (word) => word.toUpperCase()),
  (text) => `\`\`\`json\n${text}\n\`\`\``,
  (text) => gzipSync(strToU8(text)),
  (text) => zipSync({ 'folder/copy.txt': strToU8(text), 'readme.txt': strToU8('Hello') }),
];

describe('readDocuments', () => {
  it.each(CLEAN)('reads %s (%#), however it was saved', async (kind, text, expected) => {
    for (const resave of RESAVED) {
      const { notes: _, ...found } = await read(resave(text));
      expect(found).toEqual({
        kind,
        hubs: [],
        smartStart: {},
        systems: [],
        keys: {},
        names: [],
        settings: {},
        definitions: {},
        ...expected,
      });
    }
  });

  it('reads a store backup, and takes nothing from its other files', async () => {
    const others = { 'groups.json': json([{ id: 5, name: 'Group' }]), 'users.json': '[{', 'c0ffee01.jsonl': '{}\n{}' };
    const zip = (files) =>
      zipSync(Object.fromEntries(Object.entries(files).map(([k, v]) => [k, strToU8(v as string)])));
    expect(await read(zip({ ...others, 'settings.json': settings, 'nodes.json': nodes }))).toMatchObject({
      kind: 'zwave-js-ui-backup',
      keys: { S0_Legacy: S0 },
      names: [lamp],
    });
    await expect(read(zip({ 'settings.json': settings, 'nodes.json': nodes.slice(0, -3) }))).rejects.toThrow(
      /^nodes.json: Line \d+: The JSON ends too soon/,
    );
  });

  it('names rooms from the area registry where it comes along', async () => {
    const areas = json({ data: { areas: [{ id: 'hall', name: 'Entrée' }] } });
    expect(await read(areas, devices)).toMatchObject({ names: [{ room: 'Entrée' }], notes: [] });
  });

  it.each([
    [settings.replace(S0, S0.slice(1)), /^Line 4: The S0 Legacy key has 31 hex digits/],
    [settings.replace(`"${S0}"`, S0), /^Line 4: This is not valid JSON/],
    [nodes.replace('"5"', '"240"'), /^Line 4: “240” is not a node id/],
    [devices.replace(`"${lamp.name}"`, '{}'), /^Line 17: The name of node 5 must be text/],
    [`s0_legacy_key: ${S0}\nnetwork_key: ${S2}`, /^Line 2: The S0 Legacy key is given twice/],
    [`s0_legacy_key: ${S0}\ns0_legacy_key: ${S2}`, /^Line 2: This is not valid YAML/],
    [things.replace('"Hall"', '"Hall'), /^Line 6: A quote is never closed/],
    [things.replace('node_id=5 ]\n}', 'node_id=5 ]'), /The file ends where “}” is expected/],
    [things.replace('heal_time=3', 'heal_time=30'), /^Line 3: heal_time must be/],
    [things.replace('node_id=5', ''), /^Line 6: The node id is missing/],
    [`${things}Bridge zwave:serial_zstick:second`, /^Line 9: There are two controllers/],
    [json({ 'zwave:device:c:x': { value: { label: 'A', configuration: { node_id: 0 } } } }), /^Line 2: “0” is not/],
    ['node,name\n5,A\n\n5,B', /^Line 4: Node 5 has two names/],
    ['node,name\n4,"A\nB"\n5,Lamp, big', /^Line 4: The row has more cells/],
    ['node,name\n5,"Lamp\n6,Fan', /^Line 2: A quote is never closed/],
    ['node,name,Name\n5,A,B', /^Line 1: There are two “name” columns/],
    ['5\tLamp\nsix\tFan', /^Line 2: “six” is not a node id/],
    [Buffer.from('node,name\n5,\xcb\xe0\xec\xef\xe0', 'latin1'), /^Line 2: The text is neither UTF-8 nor/],
    [Buffer.from('node,name\n5,K\xfcche\n6,T\xc3\xbcr', 'latin1'), /^Line 3: The text is neither UTF-8 nor/],
    ['['.repeat(100_000), /nested more than 64 deep/],
    [`Bridge zwave:serial_zstick:c {${'Bridge a b {'.repeat(99)}`, /nested more than 64 deep/],
  ])('refuses a broken file with its cause and line (%#)', async (text, cause) => {
    const error = await read(text).catch((error) => error);
    expect(error).toMatchObject({ name: 'invalid-input', message: expect.stringMatching(cause) });
    expect(error.message).not.toMatch(/2233|e1d2/);
  });

  it('knows what is none of its business', async () => {
    for (const text of ['', 'Dear diary', '{"a":1}', 'a,b\n1,2']) expect(await read(text)).toBeUndefined();
  });

  it('reads or refuses any damaged file, and never crashes on one', async () => {
    const damage = fc.tuple(fc.constantFrom(...CLEAN), fc.nat(), fc.nat(12), fc.string({ maxLength: 3 }));
    await fc.assert(
      fc.asyncProperty(damage, async ([[, text], position, cut, insert]) => {
        const at = position % text.length;
        const result = await read(text.slice(0, at) + insert + text.slice(at + cut)).catch((error) => error);
        if (result instanceof Error) expect(result.name).toBe('invalid-input');
        else for (const key of Object.values(result?.keys ?? {})) expect(key).toMatch(/^[0-9a-f]{32}$/);
      }),
      { seed: 8, numRuns: 600 },
    );
  });
});
