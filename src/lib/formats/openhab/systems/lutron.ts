import { recordKind } from '../../../bindings/lutron/inventory';
import { isKeypad, modelsOf } from '../../../bindings/lutron/keypads';
import { checkSettings, isSerial, type Settings } from '../../../bindings/lutron/settings';
import { shapeOf, type ThingDetail } from '../../../bindings/lutron/shapes';
import {
  checkThing,
  keyOf,
  THING_TYPES,
  typesOf,
  type ProtocolName,
  type Thing as LutronThing,
  type ThingType,
} from '../../../bindings/lutron/things';
import type { Device, DeviceValue } from '../../../home/model';
import { onLine } from '../../import/contents';
import { atLine } from '../../structured';
import type { Thing } from '../things-syntax';
import {
  childrenOf,
  hostAndPortOf,
  NO_PASSWORD,
  settingOf,
  typeOf,
  type Configuration,
  type ImportedSystem,
  type Link,
  type Mapping,
  type WrittenChannel,
  type WrittenThing,
} from './mapping';

const BRIDGES: Record<ProtocolName, string> = {
  lip: 'ipbridge',
  leap: 'leapbridge',
  radiora: 'ra-rs232',
  homeworks: 'hwserialbridge',
  grafikeye: 'prgbridge',
};
const ID_NAMES: Partial<Record<ThingType, string>> = {
  'ra-dimmer': 'zoneNumber',
  'ra-switch': 'zoneNumber',
  'ra-phantomButton': 'buttonNumber',
  hwdimmer: 'address',
  grafikeye: 'controlUnit',
};
const OLD_TYPES: Record<string, object> = {
  ccopulsed: { type: 'cco', outputType: 'Pulsed' },
  ccomaintained: { type: 'cco', outputType: 'Maintained' },
};
const ITEM_TYPES: [RegExp, string][] = [
  [/^(lightlevel|fanlevel|zoneintensity)/, 'Dimmer'],
  [/^(shadelevel|blind|zoneshade)/, 'Rollershutter'],
  [/^cci/, 'Contact'],
  [/^sun/, 'DateTime'],
  [/^(groupstate|buttonpress)/, 'String'],
];

const idName = (type: ThingType): string => ID_NAMES[type] ?? 'integrationId';
const protocolOf = (thing: Thing): ProtocolName | undefined =>
  (Object.keys(BRIDGES) as ProtocolName[]).find((protocol) => BRIDGES[protocol] === typeOf(thing));

/** openHAB takes a number or a truth value in quotes too. */
function typed(text: string | undefined): unknown {
  if (/^(true|false)$/i.test(text ?? '')) return text?.toLowerCase() === 'true';
  return /^\d+(\.\d+)?$/.test(text ?? '') ? Number(text) : text;
}

function settingsOf(bridge: Thing, protocol: ProtocolName, notes: string[]): Settings {
  const of = (...names: string[]): string | undefined => names.map((name) => settingOf(bridge, name)).find(Boolean);
  const [host, port, serialPort] = [of('ipAddress'), of('port'), of('portName', 'serialPort')];
  if (!host && !serialPort) throw atLine(bridge.line, `${bridge.uid} has no ipAddress and no serial port.`);
  if (!host) notes.push(`A browser names serial ports in its own way, so choose that of ${bridge.uid} again.`);
  if (protocol === 'leap') notes.push(`${bridge.uid} needs its certificates and its key as PEM files.`);
  if (of('discoveryFile'))
    notes.push(`Load ${of('discoveryFile')} under Connections, for the devices of ${bridge.uid}.`);
  const options = ['heartbeat', 'reconnect', 'delay', 'retryPolling', 'certValidate'].map((name) => [
    name,
    typed(of(name)),
  ]);
  return checkSettings({
    type: 'lutron',
    protocol,
    address: host ? `${host}${port ? `:${port}` : ''}` : `serial:${serialPort}`,
    name: bridge.label,
    user: of('user'),
    password: of('password'),
    baudRate: typed(of('baud', 'baudRate')),
    ...Object.fromEntries(options),
  });
}

function thingFrom(thing: Thing, protocol: ProtocolName, notes: string[]): LutronThing | undefined {
  const given: Record<string, unknown> = { type: typeOf(thing), ...OLD_TYPES[typeOf(thing)] };
  const type = typesOf(protocol).find((each) => each === given.type);
  if (!type) {
    notes.push(`${thing.uid} is left out, since Waveport has no such type for this bridge.`);
    return undefined;
  }
  for (const name of THING_TYPES[type].options ?? []) given[name] ??= typed(settingOf(thing, name));
  // A hybrid keypad has the buttons of the wall keypad of the same name.
  const model = given.model && String(given.model).replace(/^HN?(?=\d)/, 'W');
  const isKnown = isKeypad(type) && modelsOf(type).includes(String(model));
  if (model && !isKnown) notes.push(`${thing.uid} gets every button, since its model ${model} is not known.`);
  const described = {
    ...given,
    id: settingOf(thing, idName(type)),
    name: thing.label,
    room: thing.location,
    model: isKnown ? model : undefined,
    sheer: settingOf(thing, 'type')?.toLowerCase() === 'sheer',
    outputType: /^pulsed$/i.test(String(given.outputType)) ? 'Pulsed' : 'Maintained',
  };
  return checkThing(described, protocol);
}

function systemOf(
  bridge: Thing,
  protocol: ProtocolName,
  things: Thing[],
  links: Link[],
  notes: string[],
): ImportedSystem {
  const settings = onLine(
    () => bridge.line,
    () => settingsOf(bridge, protocol, notes),
  );
  const system: ImportedSystem = { settings, records: [], labels: {}, items: [] };
  const add = (uid: string, ours: LutronThing): void => {
    const [device, { values }] = [keyOf(ours), shapeOf(ours)];
    system.records.push({ kind: recordKind('own', protocol), id: device, data: ours });
    for (const { item, channel } of links.filter((link) => link.thing === uid)) {
      if (values.some(({ id }) => id === channel)) system.items.push({ name: item, device, value: channel });
      else notes.push(`The item ${item} is left out, since ${uid} has no channel ${channel} here.`);
    }
  };
  if (protocol === 'grafikeye') add(bridge.uid, { type: 'prgbridge', id: 1 });
  for (const thing of things) {
    const ours = onLine(
      () => thing.line,
      () => thingFrom(thing, protocol, notes),
    );
    if (ours) add(thing.uid, ours);
  }
  return system;
}

function channelsOf(device: Device): WrittenChannel[] {
  const itemTypeOf = ({ id, type }: DeviceValue): string =>
    ITEM_TYPES.find(([start]) => start.test(id))?.[1] ?? (type === 'boolean' ? 'Switch' : 'Number');
  return device.values.map((value) => ({ id: value.id, itemType: itemTypeOf(value), device, value }));
}

const thingOf = (device: Device): LutronThing => (device.detail as ThingDetail).thing;

function written(device: Device): WrittenThing {
  const thing = thingOf(device);
  const { type, id, components = [] } = thing;
  const options = THING_TYPES[type].options?.filter((name) => name !== 'motor' && name !== 'sheer') ?? [];
  const configuration: Configuration = {
    [idName(type)]: type === 'hwdimmer' ? `[${id}]` : Number(String(id).replace('zone-', '')),
    ...Object.fromEntries(options.map((name) => [name, name === 'shadeZones' ? thing[name]?.join() : thing[name]])),
  };
  if (type === 'blind') configuration.type = thing.sheer ? 'Sheer' : 'Venetian';
  if (type === 'cco') configuration.outputType ??= 'Maintained';
  // Without a model, openHAB gives a Pico the channels of the three-button one.
  if (type === 'pico' && components.some((number) => number >= 8)) configuration.model ??= '4B';
  const name = keyOf(thing).replace(/\W/g, '_');
  return { type, id: name, label: device.name, room: device.room, configuration, channels: channelsOf(device) };
}

/** Where openHAB needs what a browser doesn't know, such as a port's name, the placeholder stands too. */
function bridgeConfiguration(settings: Settings): Configuration {
  const { protocol, user, baudRate, heartbeat, reconnect, delay, retryPolling, certValidate } = settings;
  const { host, port } = hostAndPortOf(settings);
  const ipAddress = isSerial(settings) ? NO_PASSWORD : host;
  const timing = { heartbeat, reconnect, delay };
  return {
    lip: { ipAddress, user, password: NO_PASSWORD, ...timing },
    leap: { ipAddress, port, keystore: NO_PASSWORD, keystorePassword: NO_PASSWORD, certValidate, ...timing },
    radiora: { portName: NO_PASSWORD, baud: baudRate },
    homeworks: { serialPort: NO_PASSWORD, baudRate },
    grafikeye: { ipAddress, user, retryPolling },
  }[protocol];
}

export const lutron: Mapping = {
  type: 'lutron',
  binding: 'lutron',

  read(things, links, notes) {
    const bridges = things.flatMap((bridge) => {
      const protocol = protocolOf(bridge);
      return protocol
        ? [{ bridge, protocol, own: childrenOf(bridge, things).filter((each) => !protocolOf(each)) }]
        : [];
    });
    for (const thing of things) {
      if (protocolOf(thing) || bridges.some(({ own }) => own.includes(thing))) continue;
      // openHAB's own example of a HomeWorks dimmer names no bridge.
      const [only, second] = bridges.filter(({ protocol }) => typesOf(protocol).includes(typeOf(thing) as ThingType));
      if (!only || second || thing.bridge) throw atLine(thing.line, `The bridge of ${thing.uid} is not in this file.`);
      only.own.push(thing);
    }
    return bridges.map(({ bridge, protocol, own }) => systemOf(bridge, protocol, own, links, notes));
  },

  write(id, given, devices) {
    const settings = given as Settings;
    const isBridge = (device: Device): boolean => thingOf(device).type === 'prgbridge';
    return {
      type: BRIDGES[settings.protocol],
      id,
      label: settings.name,
      configuration: bridgeConfiguration(settings),
      channels: devices.filter(isBridge).flatMap(channelsOf),
      things: devices.filter((device) => !isBridge(device)).map(written),
    };
  },
};
