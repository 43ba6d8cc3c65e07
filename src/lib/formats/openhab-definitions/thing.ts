/** From one of the binding's `<thing-type>` elements to a catalog entry. */
import { ALL_FIRMWARE, ANY_PRODUCT, type CatalogEntry } from '../../zwave/catalog/entry';
import type { OpenhabThing } from '../../zwave/command-classes/framework/definition';
import type { Quirks } from '../../zwave/command-classes/framework/quirks';
import { invalidInput } from '../../core/errors';
import { htmlToText, sectionsOf } from './html';
import { groupOf, parameterOf } from './settings';
import { attribute, children, textOf, type Element } from './xml';

/** The classes that definitions add or remove. Security is left out on purpose: no file may turn it off. */
const CLASS_IDS = new Map(
  Object.entries({
    ALARM: 0x71,
    APPLICATION_STATUS: 0x22,
    ASSOCIATION: 0x85,
    ASSOCIATION_GRP_INFO: 0x59,
    BATTERY: 0x80,
    CONFIGURATION: 0x70,
    MANUFACTURER_SPECIFIC: 0x72,
    METER: 0x32,
    MULTI_CHANNEL: 0x60,
    NODE_NAMING: 0x77,
    SCENE_ACTIVATION: 0x2b,
    SWITCH_BINARY: 0x25,
    SWITCH_COLOR: 0x33,
    SWITCH_MULTILEVEL: 0x26,
    VERSION: 0x86,
    WAKE_UP: 0x84,
  }),
);

function propertiesOf(element: Element): Map<string, string> {
  return new Map(
    children(element, 'properties', 'property').map((property) => [
      attribute(property, 'name') ?? '',
      textOf(property),
    ]),
  );
}

function hexOf(text: string | undefined, what: string): number {
  if (!/^\s*(0x)?[0-9a-f]{1,4}\s*$/i.test(text ?? '')) throw invalidInput(`${what} "${text ?? ''}" is not a hex id.`);
  return parseInt(text ?? '', 16);
}

function versionOf(text: string | undefined, otherwise: string): string {
  if (text && !/^\d{1,3}(\.\d{1,3}){0,2}$/.test(text)) throw invalidInput(`"${text}" is not a firmware version.`);
  return text || otherwise;
}

/** `a=1,b` gives a as 1 and b as empty. */
function optionsOf(text: string): Record<string, string> {
  const pairs = text.split(',').map((pair) => pair.split('=').map((part) => part.trim()));
  return Object.fromEntries(pairs.filter(([name]) => name).map(([name, value = '']) => [name, value]));
}

/** A binding reads `CLASS:ENDPOINT,CLASS:ENDPOINT;name=value,name=value`, and its first class is the one that counts. */
function channelOf(channel: Element, itemTypes: ReadonlyMap<string, string>): OpenhabThing['channels'][number] {
  const properties = propertiesOf(channel);
  const [, binding = ''] =
    [...properties].find(([name]) => name.startsWith('binding:') || name === 'commandClass') ?? [];
  const [classes = '', options] = binding.split(';');
  const [commandClass, endpoint = properties.get('endpoint')] = classes.split(',')[0]?.split(':') ?? [];
  const type = attribute(channel, 'typeId') ?? '';
  return {
    id: attribute(channel, 'id') ?? '',
    type,
    label: htmlToText(textOf(channel, 'label')) || undefined,
    itemType: itemTypes.get(type),
    endpoint: Number(endpoint) || 0,
    commandClass: commandClass?.trim() || undefined,
    options: options ? optionsOf(options) : undefined,
  };
}

function quirksOf(properties: Map<string, string>): Quirks {
  const quirks: Quirks = {};
  for (const [name, text] of properties) {
    const [, className = '', index] = /^commandClass:(?:COMMAND_CLASS_)?(\w+)(?::(\d+))?$/.exec(name) ?? [];
    const classId = CLASS_IDS.get(className);
    const endpoint = Number(index ?? 0);
    const options = optionsOf(text);
    if (classId === undefined) continue;
    const version = Number(options.setVersion) || undefined;
    if ('ccAdd' in options) (quirks.addClasses ??= []).push({ classId, endpoint, version });
    if ('ccRemove' in options) (quirks.removeClasses ??= []).push({ classId, endpoints: [endpoint] });
    if (options.useDestination === 'true') quirks.swappedEndpoints = true;
  }
  return quirks;
}

/** Undefined for a thing type that is no device model, such as the controller's. */
export function entryOf(thing: Element, itemTypes: ReadonlyMap<string, string>): CatalogEntry | undefined {
  const properties = propertiesOf(thing);
  if (!properties.has('manufacturerId') && !properties.has('manufacturerRef')) return undefined;
  const thingType = attribute(thing, 'id');
  if (!thingType) throw invalidInput('A thing type has no id.');

  const products = (properties.get('manufacturerRef') ?? '').split(',').map((reference): [number, number] => {
    const [type, id] = reference.split(':');
    return [hexOf(type, 'The product type'), id?.trim() === '*' ? ANY_PRODUCT : hexOf(id, 'The product id')];
  });
  const settings = children(thing, 'config-description', 'parameter');
  const lifelines = (properties.get('defaultAssociations') ?? '').split(',').map(Number);
  const { summary, overview, inclusion, exclusion, wakeup } = sectionsOf(textOf(thing, 'description'));
  const label = htmlToText(textOf(thing, 'label'));

  return {
    id: `openhab/${thingType}`,
    source: 'openhab',
    manufacturerId: hexOf(properties.get('manufacturerId'), 'The manufacturer id'),
    products,
    firmware: [
      versionOf(properties.get('versionMin'), ALL_FIRMWARE[0]),
      versionOf(properties.get('versionMax'), ALL_FIRMWARE[1]),
    ],
    manufacturer: properties.get('vendor') ?? '',
    product: properties.get('modelId') || label || thingType,
    description: summary?.split('\n')[0] ?? label,
    endpoints: {
      0: {
        parameters: settings.flatMap((element) => parameterOf(element) ?? []),
        groups: settings.flatMap((element) => groupOf(element, lifelines) ?? []),
      },
    },
    instructions: { inclusion, exclusion, wakeUp: wakeup },
    notes: overview ? [{ value: overview }] : undefined,
    quirks: [quirksOf(properties)],
    openhab: {
      thingType,
      channels: children(thing, 'channels', 'channel').map((channel) => channelOf(channel, itemTypes)),
    },
  };
}
