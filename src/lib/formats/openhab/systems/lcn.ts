import { addressText, parseAddressText } from '../../../bindings/lcn/address';
import { channelOf, checkChannels, type ChannelOptions, type Channels } from '../../../bindings/lcn/channel-list';
import { checkSettings, PCK_PORT } from '../../../bindings/lcn/settings';
import { UNIT_RECORD, type UnitDetail, type UnitRecord } from '../../../bindings/lcn/unit';
import type { Device } from '../../../home/model';
import { onLine } from '../../import/contents';
import { atLine } from '../../structured';
import type { Thing } from '../things-syntax';
import {
  childrenOf,
  hostAndPortOf,
  NO_PASSWORD,
  settingOf,
  typeOf,
  type ImportedSystem,
  type Link,
  type Mapping,
  type WrittenThing,
} from './mapping';

const COLOR = { ours: 'color#1', theirs: 'output#color' };
const ITEM_TYPES: [RegExp, string][] = [
  [/^output/, 'Dimmer'],
  [/^color/, 'Color'],
  [/^rollershutter/, 'Rollershutter'],
  [/^binarysensor/, 'Contact'],
  [/^(led|logic)/, 'String'],
  [/^(relay|rvarlock|keylock)/, 'Switch'],
];

const ourId = (channel: string): string => (channel === COLOR.theirs ? COLOR.ours : channel);
const isTrue = (text: string | undefined): boolean => text?.toLowerCase() === 'true';

/** From a channel's own settings and those of its links, by lower-case name. */
function optionsOf(id: string, given: Record<string, string | undefined>): ChannelOptions {
  const all: Record<keyof ChannelOptions, unknown> = {
    unit: given.unit,
    pulses: given.parameter && Number(given.parameter),
    invert: isTrue(given.invertupdown) || isTrue(given.invertstate),
    ramp: given.ramp && Number(given.ramp),
    controls: isTrue(given.controlalloutputs) ? 'all' : isTrue(given.controloutputs12) && 'both',
    positioning: undefined,
  };
  return Object.fromEntries(channelOf(id)?.options.flatMap((name) => (all[name] ? [[name, all[name]]] : [])) ?? []);
}

function unitOf(thing: Thing, links: Link[]): { key: string; record: UnitRecord } {
  const number = (name: string): number => Number(settingOf(thing, name) ?? (name === 'segmentId' ? 0 : NaN));
  const module = { segment: number('segmentId'), id: number('moduleId') };
  const group = typeOf(thing) === 'group';
  const key = addressText(parseAddressText(addressText(group ? { ...module, id: number('groupId'), group } : module)));
  const channels: Channels = {};
  for (const theirs of [...thing.channels.keys(), ...links.map(({ channel }) => channel)]) {
    const ofLinks = links.filter(({ channel }) => channel === theirs).map(({ settings }) => settings);
    if (channelOf(ourId(theirs)))
      channels[ourId(theirs)] = optionsOf(ourId(theirs), Object.assign({}, thing.channels.get(theirs), ...ofLinks));
  }
  const stateOf = group ? addressText(parseAddressText(addressText(module))) : undefined;
  return {
    key,
    record: {
      name: thing.label,
      room: thing.location,
      stateOf,
      channels: checkChannels(channels),
      chosen: links.length > 0,
    },
  };
}

function systemOf(bridge: Thing, things: Thing[], links: Link[]): ImportedSystem {
  const [host, port = PCK_PORT, user, password, mode] = ['hostname', 'port', 'username', 'password', 'mode'].map(
    (name) => settingOf(bridge, name),
  );
  if (!host) throw atLine(bridge.line, `${bridge.uid} has no hostname.`);
  const given = {
    type: 'lcn',
    address: `${host}:${port}`,
    name: bridge.label,
    user,
    password,
    steps: mode === 'native200' ? 200 : 50,
  } as const;
  const system: ImportedSystem = {
    settings: onLine(
      () => bridge.line,
      () => checkSettings(given),
    ),
    records: [],
    labels: {},
    items: [],
  };
  for (const thing of childrenOf(bridge, things)) {
    const own = links.filter((link) => link.thing === thing.uid);
    const { key, record } = onLine(
      () => thing.line,
      () => unitOf(thing, own),
    );
    system.records.push({ kind: UNIT_RECORD, id: key, data: record });
    for (const { item, channel } of own)
      if (record.channels[ourId(channel)]) system.items.push({ name: item, device: key, value: ourId(channel) });
  }
  return system;
}

function thingOf(device: Device): WrittenThing {
  const { key, channels, stateOf } = device.detail as UnitDetail;
  const { segment, id, group } = parseAddressText(key);
  return {
    type: group ? 'group' : 'module',
    id: key,
    label: device.name,
    room: device.room,
    configuration: { groupId: group && id, moduleId: stateOf ? parseAddressText(stateOf).id : id, segmentId: segment },
    channels: device.values.map((value) => {
      const { unit, pulses, invert, ramp, controls } = channels[value.id] ?? {};
      const itemType =
        ITEM_TYPES.find(([start]) => start.test(value.id))?.[1] ??
        (unit === 'temperature' ? 'Number:Temperature' : 'Number');
      const profile = {
        profile: 'lcn:output',
        ramp,
        controlAllOutputs: controls === 'all' || undefined,
        controlOutputs12: controls === 'both' || undefined,
      };
      return {
        id: value.id === COLOR.ours ? COLOR.theirs : value.id,
        itemType,
        device,
        value,
        configuration: { unit, parameter: pulses, [itemType === 'Contact' ? 'invertState' : 'invertUpDown']: invert },
        profile: ramp || controls ? profile : undefined,
      };
    }),
  };
}

export const lcn: Mapping = {
  type: 'lcn',
  binding: 'lcn',

  read(things, links) {
    const bridges = things.filter((thing) => typeOf(thing) === 'pckGateway');
    const stray = things.find(
      (thing) => !bridges.some((bridge) => bridge === thing || childrenOf(bridge, things).includes(thing)),
    );
    if (stray) throw atLine(stray.line, `The gateway of ${stray.uid} is not in this file.`);
    return bridges.map((bridge) => systemOf(bridge, things, links));
  },

  write(id, settings, devices) {
    const { host, port } = hostAndPortOf(settings);
    const configuration = {
      hostname: host,
      port,
      username: settings.user,
      password: NO_PASSWORD,
      mode: `native${settings.steps}`,
    };
    return { type: 'pckGateway', id, label: settings.name, configuration, things: devices.map(thingOf) };
  },
};
