/** What templates see. The names are in Liquid's style, and are public: users' templates rely on them. */
import { hexId } from '../../zwave/codec/bytes';
import type { OpenhabThing } from '../../zwave/command-classes/framework/definition';
import { nodeLabel, type NetworkInfo, type NodeState } from '../../zwave/network/state';
import { invalidInput } from '../../core/errors';
import { FIRST_LONG_RANGE_ID } from '../../zwave/codec/node-ids';
import { channelIdOf, namingOf } from '../../zwave/home/naming';
import { tidy } from '../text';
import { channelsOf, conventionalThingType } from './channels';
import { bridgeSettings } from './controller-settings';
import type { DeviceList, Fields } from './device-list';
import { camelCase, humanise, isItemName, Names, thingId } from './names';
import type { GeneratorOptions } from './options';
import { equipmentOf } from './semantics';
import { quote } from './things-syntax';

export interface GeneratorInput {
  info: NetworkInfo;
  nodes: NodeState[];
  /** By node id, where openHAB's definition was imported. */
  things: Record<number, OpenhabThing | undefined>;
  /** The home's item names, by node id and value id. A channel's item has the name of the value that it shows. */
  items?: Record<number, Record<string, string | undefined> | undefined>;
  /** Only where the user asked for it. */
  s0Key?: string;
}

export interface DeviceVariables extends Fields {
  name: string;
  label: string;
  room?: string;
  node_id?: number;
  model?: string;
}

export interface Variables {
  shared: Fields;
  devices: DeviceVariables[];
  problems: string[];
}

const textOf = (value: unknown): string | undefined => tidy(String(value ?? '')) || undefined;
const nodeOf = (entry: Fields): number | undefined => Number(entry.node ?? entry.node_id) || undefined;

function bridgeOf({ info, s0Key }: GeneratorInput, { bridgeId, port }: GeneratorOptions): Fields {
  const settings = {
    port: quote(port),
    controller_master: true,
    // openHAB hands the role of SIS to this node on start, and its default is node 1 whatever that is.
    controller_sisnode: info.stick.sucNodeId || info.stick.ownNodeId,
    ...bridgeSettings(info.settings),
    ...(s0Key && { security_networkkey: quote(s0Key.toUpperCase().replace(/..(?!$)/g, '$& ')) }),
  };
  return {
    id: bridgeId,
    uid: `zwave:serial_zstick:${bridgeId}`,
    has_key: Boolean(s0Key),
    settings: Object.entries(settings)
      .map(([name, value]) => `${name}=${value}`)
      .join(', '),
  };
}

function unsupported(nodes: NodeState[]): string[] {
  const about = (test: (node: NodeState) => unknown, sentence: string): string[] => {
    const labels = nodes.filter(test).map(nodeLabel);
    return labels.length ? [`${sentence}: ${labels.join(', ')}.`] : [];
  };
  return [
    ...about(({ id }) => id >= FIRST_LONG_RANGE_ID, 'Left out, because openHAB does not support Long Range'),
    ...about(
      ({ id, security }) => id < FIRST_LONG_RANGE_ID && security?.startsWith('S2'),
      'openHAB takes only an S0 key, so it can’t use the secure functions of these S2 devices',
    ),
  ];
}

export function variablesOf(input: GeneratorInput, options: GeneratorOptions, list: DeviceList): Variables {
  const nodes = input.nodes.filter(({ id }) => id !== input.info.stick.ownNodeId).sort((a, b) => a.id - b.id);
  const problems = unsupported(nodes);
  const names = new Names();
  const unused = new Set(list.devices);
  const rooms = new Map<string, { label: string; group: string }>();

  function roomGroup(label: string | undefined): string | undefined {
    if (label && !rooms.has(label)) rooms.set(label, { label, group: names.take(`g${camelCase(label) || 'Room'}`) });
    return label && rooms.get(label)?.group;
  }

  function named(name: string, entry: Fields, label: string | undefined, room: string | undefined): DeviceVariables {
    if (!isItemName(name)) {
      throw invalidInput(
        `The list: “${name}” is not a valid item name. Use letters, digits and _, and give words as its label.`,
      );
    }
    return {
      ...entry,
      name,
      name_parts: name.split('_'),
      thingid: textOf(entry.thingid) ?? thingId(name),
      label: textOf(entry.label) ?? textOf(label) ?? humanise(name),
      room: textOf(entry.room) ?? textOf(room),
    };
  }

  function fromNode(node: NodeState, generated: string): DeviceVariables {
    const entries = [...unused].filter((entry) =>
      nodeOf(entry) ? nodeOf(entry) === node.id : entry.name === generated,
    );
    for (const entry of entries) unused.delete(entry);
    const entry: Fields = Object.assign({}, ...entries);
    const device = named(textOf(entry.name) ?? generated, entry, nodeLabel(node), node.room);

    const thing = input.things[node.id];
    const thingType = textOf(entry.thing_type) ?? thing?.thingType ?? conventionalThingType(node);
    const [type, id] = options.uidForm === 'textual' ? [thingType, device.thingid] : ['device', `node${node.id}`];
    const thingUid = `zwave:${type}:${options.bridgeId}:${id}`;
    // A name from the user's list takes the place of the home's.
    const inHome = (channelId: string): string | undefined => {
      const value = Object.values(node.values).find((each) => channelIdOf(node, each) === channelId);
      return value && device.name === generated ? input.items?.[node.id]?.[value.id] : undefined;
    };
    const channels = channelsOf(node, thing).map(({ itemType, ...channel }) => ({
      ...channel,
      item_type: itemType,
      item: names.take(inHome(channel.id) ?? `${device.name}_${camelCase(channel.id)}`),
      uid: `${thingUid}:${channel.id}`,
    }));
    return {
      ...device,
      node_id: node.id,
      kind: node.kind ?? 'other',
      equipment: equipmentOf(node.kind ?? 'other'),
      manufacturer: textOf(node.manufacturer),
      model: textOf(node.product),
      firmware: node.firmware,
      exact: thing !== undefined,
      thing_type: thingType,
      thing_uid: thingUid,
      room_group: roomGroup(device.room),
      channels,
    };
  }

  function fromList(entry: Fields): DeviceVariables[] {
    const name = textOf(entry.name);
    if (name && !nodeOf(entry)) return [named(name, entry, undefined, humanise(name.split('_')[0] ?? ''))];
    problems.push(`The list names node ${String(entry.node ?? entry.node_id)}, which is no device of this network.`);
    return [];
  }

  // Devices take their names before any item does, so that a name doesn't change with another device's channels.
  const classic = nodes.filter(({ id }) => id < FIRST_LONG_RANGE_ID);
  const ours = classic
    .map((node) => [node, names.take(namingOf(node).device)] as const)
    .map((pair) => fromNode(...pair));
  const devices = [...ours, ...[...unused].flatMap(fromList)];

  const frames = [...[...rooms.keys()].sort((a, b) => a.localeCompare(b)), undefined]
    .map((label) => ({ label: label ?? 'Devices', devices: ours.filter(({ room }) => room === label) }))
    .filter((frame) => frame.devices.length);
  const shared = { home_id: hexId(input.info.homeId, 8), bridge: bridgeOf(input, options), rooms: [...rooms.values()] };
  return { shared: { ...list.variables, ...shared, frames, devices }, devices, problems };
}
