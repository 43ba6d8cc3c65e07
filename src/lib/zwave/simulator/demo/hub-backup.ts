/** The store backup that Z-Wave JS UI would have made, had it run this house: keys, names and the driver's cache. */
import { strToU8, zipSync } from 'fflate';
import { HOUR } from '../../../core/clock';
import type { House } from '../house';
import type { DeviceSpec, EndpointSpec } from '../spec';

const SECURITY_CLASSES = ['S2_AccessControl', 'S2_Authenticated', 'S2_Unauthenticated', 'S0_Legacy'] as const;
const Class = {
  configuration: 0x70,
  manufacturer: 0x72,
  battery: 0x80,
  wakeUp: 0x84,
  version: 0x86,
  s0: 0x98,
  s2: 0x9f,
};
const ROUTING_END_NODE = 4;

type Line = [key: string, value: unknown];

const jsonl = (lines: Line[]): Uint8Array => strToU8(lines.map(([k, v]) => `${JSON.stringify({ k, v })}\n`).join(''));
const json = (value: unknown): Uint8Array => strToU8(JSON.stringify(value, null, 2));

function endpointLines(
  { deviceClass: [generic, specific], classes }: EndpointSpec,
  index: number,
  secure: boolean,
): Line[] {
  return [
    [index ? `endpoint.${index}.deviceClass` : 'deviceClass', { basic: ROUTING_END_NODE, generic, specific }],
    ...Object.entries(classes).map(([id, version]): Line => [
      `endpoint.${index}.commandClass.0x${Number(id).toString(16).padStart(2, '0')}`,
      { isSupported: true, isControlled: false, secure, version },
    ]),
  ];
}

function nodeLines(device: DeviceSpec, lastSeen: number): Line[] {
  const { id, wakeUp, flirs, security, endpoints = [] } = device;
  const securityClass = security && { [security === 'S0_Legacy' ? Class.s0 : Class.s2]: 1 };
  const root = { ...device, classes: { ...device.classes, ...securityClass } };
  const lines: Line[] = [
    ['isListening', !wakeUp && !flirs],
    ['isFrequentListening', flirs ? `${flirs === true ? 1000 : flirs}ms` : false],
    ['isRouting', true],
    ['supportedDataRates', [40_000, 100_000]],
    ['protocolVersion', 3],
    ['nodeType', 'End Node'],
    ['supportsBeaming', true],
    ['interviewStage', 'Complete'],
    ['lastSeen', lastSeen],
    ...SECURITY_CLASSES.map((name): Line => [`securityClasses.${name}`, name === security]),
    ...[root, ...endpoints].flatMap((endpoint, index) => endpointLines(endpoint, index, security !== undefined)),
  ];
  return lines.map(([key, value]) => [`node.${id}.${key}`, value]);
}

function valueLines(device: DeviceSpec): Line[] {
  const { id: nodeId, wakeUp, state, parameters = {} } = device;
  const line = (commandClass: number, property: string | number, value: unknown): Line[] =>
    value === undefined ? [] : [[JSON.stringify({ nodeId, commandClass, endpoint: 0, property }), value]];
  return [
    ...(['manufacturerId', 'productType', 'productId'] as const).flatMap((name) =>
      line(Class.manufacturer, name, device[name]),
    ),
    ...line(Class.version, 'firmwareVersions', [device.firmware]),
    ...line(Class.battery, 'level', state?.battery),
    ...line(Class.wakeUp, 'wakeUpInterval', wakeUp?.interval),
    ...line(Class.wakeUp, 'controllerNodeId', wakeUp?.target),
    ...Object.entries(parameters).flatMap(([number, { value }]) => line(Class.configuration, Number(number), value)),
  ];
}

export function hubBackupOf({ spec, keys, clock }: House): { name: string; bytes: Uint8Array } {
  const home = (spec.homeId ?? 0).toString(16);
  const { LR_S2_AccessControl, LR_S2_Authenticated, ...securityKeys } = keys;
  const securityKeysLongRange = { S2_AccessControl: LR_S2_AccessControl, S2_Authenticated: LR_S2_Authenticated };
  const names = spec.devices.map(({ id, name, room }) => [id, { name, loc: room }]);
  const cache = spec.devices.flatMap((device) => nodeLines(device, clock.now() - HOUR));
  const bytes = zipSync(
    {
      'settings.json': json({ zwave: { securityKeys, securityKeysLongRange } }),
      'nodes.json': json({ [`0x${home}`]: Object.fromEntries(names) }),
      [`${home}.jsonl`]: jsonl([['cacheFormat', 2], ...cache]),
      [`${home}.values.jsonl`]: jsonl(spec.devices.flatMap(valueLines)),
    },
    { mtime: new Date(2026, 0, 1) },
  );
  return { name: 'store-backup_demo.zip', bytes };
}
