import { strToU8 } from 'fflate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catalog } from '../../../../test/support/catalog';
import { hasCode } from '../../core/errors';
import { knowledgeOf } from '../../zwave/hub/network';
import { readDocuments } from '../import/read';

const HOME = 0xc0ffee01;
const KEY = '00112233445566778899aabbccddeeff';

async function read(files: Record<string, string>) {
  const found = await readDocuments(Object.entries(files).map(([path, text]) => ({ path, bytes: strToU8(text) })));
  const { nodes } = await knowledgeOf(found?.contents.hubs ?? [], { homeId: HOME, catalog, now: Date.UTC(2030, 0) });
  return { kind: found?.kind, ...found?.contents, node: nodes.find(({ id }) => id === 5) };
}

const valuesOf = ({ values }) =>
  Object.fromEntries(Object.values(values).map(({ id, value, unit }) => [id, unit ? [value, unit] : value]));
const line = (k, v?, ts?) => `${JSON.stringify({ k, v, ts })}\n`;
const valueKey = (commandClass, property) => JSON.stringify({ nodeId: 5, commandClass, endpoint: 0, property });

const entry = (name, tag, body) => `<entry><commandClass>${name}</commandClass><${tag}>${body}</${tag}></entry>`;
const IDENTITY = `<homeId>0xc0ffee01</homeId><nodeId>5</nodeId><manufacturer>0x86</manufacturer><deviceId>0x60</deviceId>
  <deviceType>0x3</deviceType><listening>true</listening><maxBaudRate>40000</maxBaudRate>
  <associationGroups><entry><int>1</int><associationGroup><index>1</index><maxNodes>5</maxNodes><associations>
    <associationMember><node>1</node><endpoint>0</endpoint></associationMember></associations></associationGroup></entry></associationGroups>
  <nodeNeighbors><int>1</int><int>7</int></nodeNeighbors><lastReceived>2020-05-01 10:00:00.5 UTC</lastReceived>`;
const METER =
  '<version>3</version><meterType>ELECTRIC</meterType><meterScales><meterScale>E_W</meterScale><meterScale>E_V</meterScale></meterScales>';
const PARAMETERS = `<version>1</version><configParameters><entry><int>91</int><configurationParameter><index>91</index><size>2</size>
  <value>-2</value><writeOnly>false</writeOnly></configurationParameter></entry></configParameters>`;
const OPENHAB = `<node>${IDENTITY}<endpoints class="concurrent-hash-map"><entry><int>0</int><endPoint>
  <deviceClass><basicDeviceClass>BASIC_TYPE_ROUTING_SLAVE</basicDeviceClass><genericDeviceClass>GENERIC_TYPE_SWITCH_BINARY</genericDeviceClass>
  <specificDeviceClass>SPECIFIC_TYPE_POWER_SWITCH_BINARY</specificDeviceClass></deviceClass><endpointId>0</endpointId>
  <secureCommandClasses><commandClass>COMMAND_CLASS_METER</commandClass></secureCommandClasses><supportedCommandClasses>
  ${entry('COMMAND_CLASS_METER', 'COMMAND__CLASS__METER', METER)}
  ${entry('COMMAND_CLASS_ASSOCIATION', 'COMMAND__CLASS__ASSOCIATION', '<version>2</version>')}
  ${entry('COMMAND_CLASS_SWITCH_MULTILEVEL', 'COMMAND__CLASS__SWITCH__MULTILEVEL', '<version>1</version><control>true</control>')}
  ${entry('COMMAND_CLASS_CONFIGURATION', 'COMMAND__CLASS__CONFIGURATION', PARAMETERS)}
  </supportedCommandClasses></endPoint></entry></endpoints></node>`;
const OLD_OPENHAB = `<node><deviceClass><genericDeviceClass>BINARY_SWITCH</genericDeviceClass></deviceClass>${IDENTITY}<supportedCommandClasses>
  ${entry('ASSOCIATION', 'associationCommandClass', '<version>2</version>')}
  ${entry('BATTERY', 'batteryCommandClass', '<version>1</version><batteryLevel>80</batteryLevel>')}
  ${entry(
    'MULTI_INSTANCE',
    'multiInstanceCommandClass',
    `<version>3</version><endpoints><entry><int>1</int><endPoint><endpointId>1</endpointId><supportedCommandClasses>
    ${entry('SWITCH_BINARY', 'binarySwitchCommandClass', '<version>1</version>')}</supportedCommandClasses></endPoint></entry></endpoints>`,
  )}</supportedCommandClasses></node>`;

const ozwClass = (id, values, more = '') =>
  `<CommandClass id="${id}" version="3"><Instance index="1" />${more}${values}</CommandClass>`;
const ozwValue = (type, index, value, more = '') =>
  `<Value type="${type}" instance="1" index="${index}" value="${value}" ${more}/>`;
const ozw = (version, classes) => `<?xml version="1.0" encoding="utf-8" ?>
<Driver xmlns="https://github.com/OpenZWave/open-zwave" version="${version}" home_id="0xc0ffee01" node_id="1">
  <Node id="5" name="K&#xFC;che &amp; Bad" location="Hall" basic="4" generic="16" specific="1" listening="true" secured="true">
    <Neighbors>65,0,1</Neighbors><Manufacturer id="86" name="Acme"><Product type="3" id="60" name="Plug" /></Manufacturer>
    <CommandClasses>${classes.join('\n')}</CommandClasses></Node></Driver>`;
const OPEN_ZWAVE = ozw(4, [
  ozwClass(37, ozwValue('bool', 0, 'True')),
  ozwClass(49, ozwValue('decimal', 1, '70,5', 'units="F"')),
  ozwClass(50, ozwValue('decimal', 2, '12.5') + ozwValue('bool', 256, 'False')),
  ozwClass(98, ozwValue('bool', 0, 'True')),
  ozwClass(
    112,
    '<Value type="list" instance="1" index="3" vindex="1" size="1"><Item value="0" /><Item value="7" /></Value>',
  ),
  ozwClass(113, '<Value type="list" instance="1" index="7" vindex="1"><Item value="0" /><Item value="8" /></Value>'),
  ozwClass(133, '<Associations><Group index="1" max_associations="5"><Node id="1" /></Group></Associations>'),
  ozwClass(134, ozwValue('string', 2, '1.07')),
  ozwClass(38, ozwValue('byte', 0, '9'), '<State><AfterMark>true</AfterMark></State>'),
]);

const PAGE_NODE = JSON.stringify([
  { id: 255, virtual: true, isListening: true, values: {} },
  {
    id: 5,
    name: 'Lamp',
    loc: 'Hall',
    status: 'Dead',
    security: 'S2_Authenticated',
    isListening: true,
    statistics: {
      commandsTX: 9,
      commandsDroppedTX: 1,
      rssi: 127,
      lwr: { protocolDataRate: 2, repeaters: [7], rssi: -80 },
    },
    values: {
      '64-0-mode': {
        commandClass: 64,
        property: 'mode',
        value: 1,
        lastUpdate: 5000,
        states: [{ value: 0 }, { value: 1 }],
      },
    },
  },
]);

const CACHE =
  line('node.5.isListening', true) +
  line('node.5.dsk', '12345-00001-00002-00003-00004-00005-00006-00007') +
  line('node.5.securityClasses.S2_AccessControl', true) +
  line('node.5.securityClasses.S0_Legacy', true) +
  line('node.5.endpoint.0.commandClass.0x25', { isSupported: true, version: 2 }) +
  line('node.5.securityClasses.S2_AccessControl') +
  line('node.6.isListening', true) +
  line('node.6.isListening');
const VALUES = line(valueKey(0x25, 'currentValue'), false, 1000) + line(valueKey(0x25, 'currentValue'), true, 2000);

describe('Z-Wave JS’s cache', () => {
  it('takes the last line of each key, hides the PIN, and names the files that are missing', async () => {
    const { node, hubs, notes } = await read({
      'c0ffee01.jsonl': `${CACHE}{"k":"node.7.isLis`,
      'c0ffee01.values.jsonl': VALUES,
    });
    expect([hubs[0].homeId, hubs[0].nodes.length, node.security]).toEqual([HOME, 1, 'S0_Legacy']);
    expect(node.values['0-37-on']).toMatchObject({ value: true, updated: 2000, hint: { at: 2000 } });
    expect(JSON.stringify(hubs)).not.toContain('12345');
    expect(notes).toEqual([
      expect.stringMatching(/middle of line 9/),
      expect.stringMatching(/along: <home id>.metadata/),
    ]);
  });

  it('is refused with the line where it is damaged before its end', async () => {
    await expect(read({ 'c0ffee01.jsonl': `${line('a', 1)}\n{"k":\n${CACHE}` })).rejects.toThrow(/^Line 3: .*damaged/);
  });
});

it('reads openHAB’s node files, new and old', async () => {
  const { node, hubs } = await read({ x: OPENHAB });
  expect(hubs).toMatchObject([{ homeId: HOME, at: Date.UTC(2020, 4, 1, 10, 0, 0, 500) }]);
  expect(node).toMatchObject({
    product: 'ZW096',
    security: 'S0_Legacy',
    neighbours: { nodeIds: [1, 7] },
    protocol: { genericClass: 0x10, specificClass: 1 },
  });
  const { classes, parameters, groups } = node.endpoints[0];
  expect(classes[0x32]).toMatchObject({ version: 3, secure: true, facts: { meterType: 1, scales: [2, 4] } });
  expect([classes[0x26], parameters[91].raw, groups[1].members]).toEqual([
    undefined,
    0xfffe,
    [{ nodeId: 1, endpoint: 0 }],
  ]);

  const old = (await read({ x: OLD_OPENHAB })).node;
  expect([old.security, old.endpoints[0].groups[1].members]).toEqual(['none', [{ nodeId: 1 }]]);
  expect(valuesOf(old)).toEqual({ '1-37-on': null, '0-128-level': [80, '%'], '0-128-low': false });
});

it('reads OpenZWave’s caches, and makes up no state of a lock’s door', async () => {
  const { node, names } = await read({ x: OPEN_ZWAVE });
  expect(Object.values(names)).toEqual([{ homeId: HOME, nodeId: 5, name: 'Küche & Bad', room: 'Hall' }]);
  expect(node).toMatchObject({
    product: 'ZW096',
    firmware: '1.7',
    security: 'S0_Legacy',
    neighbours: { nodeIds: [1, 7, 17] },
  });
  expect(valuesOf(node)).toEqual({
    '0-37-on': true,
    '0-49-1': [70.5, '°F'],
    '0-50-1-2': [12.5, 'W'],
    '0-98-mode': 255,
    '0-98-door': null,
    '0-98-bolt': null,
    '0-98-latch': null,
    '0-113-7-7': 8,
  });
  expect(node.endpoints[0]).toMatchObject({
    parameters: { 3: { raw: 7, size: 1 } },
    groups: { 1: { members: [{ nodeId: 1 }] } },
  });

  const old = await read({
    x: ozw(3, [ozwClass(50, ozwValue('decimal', 8, '3', 'label="Power"') + ozwValue('decimal', 9, '2'))]),
  });
  expect(valuesOf(old.node)).toEqual({ '0-50-1-2': [3, 'W'] });
});

it('reads the nodes of Z-Wave JS UI’s pages, with their route and counts', async () => {
  const { kind, node } = await read({ x: PAGE_NODE });
  expect(kind).toBe('zwave-js-node-states');
  expect(node).toMatchObject({
    room: 'Hall',
    status: 'dead',
    security: 'S2_Authenticated',
    stickRoute: { repeaters: [7], speedKbps: 40 },
    statistics: { sent: 10, failed: 1 },
    values: { '0-64-mode': { value: 1, updated: 5000, options: [{ label: 'Off' }, { label: 'Heat' }] } },
  });
  expect(node.statistics.rssi).toBeUndefined();
});

it('lets the add-on’s key win over the copy in Home Assistant’s entries, and takes the home id from those', async () => {
  const entries = [
    {
      domain: 'zwave_js',
      unique_id: String(HOME),
      data: { s0_legacy_key: 'ab'.repeat(16), s2_authenticated_key: KEY },
    },
  ];
  const { homeId, keys, notes } = await read({ a: JSON.stringify({ data: { entries } }), b: `s0_legacy_key: ${KEY}` });
  expect([homeId, keys]).toEqual([HOME, { S0_Legacy: KEY, S2_Authenticated: KEY }]);
  expect(notes).toEqual([expect.stringMatching(/S0 .*differs/)]);
});

it('reads openHAB’s YAML things, and takes no default label for a name', async () => {
  const things = `things:\n  zwave:serial_zstick:c:\n    config: { security_networkkey: ${'12'.repeat(16)} }
  zwave:device:c:a:\n    label: Lamp\n    config: { node_id: 5 }\n  zwave:device:c:node6:\n    label: "Z-Wave Node 006: Plug"\n`;
  const { keys, names } = await read({ x: things });
  expect([keys, Object.values(names)]).toEqual([{ S0_Legacy: '12'.repeat(16) }, [{ nodeId: 5, name: 'Lamp' }]]);
});

it('reads or refuses a damaged file, and never crashes on one', async () => {
  const junk = fc.constantFrom('', 'null', '-1', '1e99', '[]', '{}', '"x"', '"__proto__"', '99999999999', 'true');
  const damaged = fc.tuple(
    fc.constantFrom(OPENHAB, OLD_OPENHAB, OPEN_ZWAVE, PAGE_NODE, CACHE + VALUES, VALUES),
    fc.nat(),
    junk,
  );
  await fc.assert(
    fc.asyncProperty(damaged, async ([text, at, other]) => {
      const tokens = [...text.matchAll(/\d+|true|"\w+"(?!:)|\[[^[\]]*\]/g)];
      const { index, 0: token } = tokens[at % tokens.length];
      await read({ x: text.slice(0, index) + other + text.slice(index + token.length) }).catch((error) => {
        if (!hasCode(error, 'invalid-input')) throw error;
      });
    }),
    { seed: 1, numRuns: 200 },
  );
});
