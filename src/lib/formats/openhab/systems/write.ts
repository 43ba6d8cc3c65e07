/** One connection as openHAB's .things and .items. */
import { invalidInput } from '../../../core/errors';
import type { SystemSettings } from '../../../home/binding';
import type { Device } from '../../../home/model';
import { quote } from '../things-syntax';
import type { Configuration, WrittenChannel, WrittenThing } from './mapping';
import { MAPPINGS } from './registry';

function settingsText(configuration: Configuration = {}): string {
  const given = Object.entries(configuration).filter(([, value]) => value !== undefined && value !== '');
  const pairs = given.map(([name, value]) => `${name}=${typeof value === 'string' ? quote(value) : value}`);
  return pairs.length > 0 ? ` [ ${pairs.join(', ')} ]` : '';
}

function thingLines(start: string, { label, room, configuration, channels = [], things = [] }: WrittenThing): string[] {
  const head = `${start}${label ? ` ${quote(label)}` : ''}${room ? ` @ ${quote(room)}` : ''}${settingsText(configuration)}`;
  const configured = channels.filter((channel) => settingsText(channel.configuration));
  const body = [
    ...things.flatMap((thing) => thingLines(`Thing ${thing.type} ${thing.id}`, thing)),
    ...(configured.length > 0 ? ['Channels:'] : []),
    ...configured.map(
      ({ itemType, id, configuration: own }) => `  ${itemType.split(':')[0]} : ${id}${settingsText(own)}`,
    ),
  ];
  return body.length > 0 ? [`${head} {`, ...body.map((line) => `  ${line}`), '}'] : [head];
}

export function writeSystem(
  { id, settings }: { id: string; settings: SystemSettings },
  devices: Device[],
  itemOf: (device: string, value: string) => string | undefined,
): { things: string; items: string } {
  const mapping = MAPPINGS.find(({ type }) => type === settings.type);
  if (!mapping) throw invalidInput(`A connection of type ${settings.type} can’t be written for openHAB.`);
  const top = mapping.write(id, settings, devices);
  const uid = `${mapping.binding}:${top.type}:${top.id}`;

  const itemLine = (thing: string, { id: channel, itemType, device, value, profile }: WrittenChannel): string => {
    // A label's brackets would be read as its format.
    const label = `${device.name} ${value.label}`.replaceAll('[', '(').replaceAll(']', ')');
    return `${itemType} ${itemOf(device.id, value.id)} ${quote(label)} { channel=${quote(`${thing}:${channel}`)}${settingsText(profile)} }`;
  };
  const items = [top, ...(top.things ?? [])].flatMap((thing) => {
    const own = thing === top ? uid : `${mapping.binding}:${thing.type}:${top.id}:${thing.id}`;
    return thing.channels?.map((channel) => itemLine(own, channel)) ?? [];
  });
  const things = thingLines(`${top.things ? 'Bridge' : 'Thing'} ${uid}`, top);
  return { things: `${things.join('\n')}\n`, items: `${items.join('\n')}\n` };
}
