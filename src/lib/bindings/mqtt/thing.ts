/** Puts the components of one device together. */
import { messageOf } from '../../core/errors';
import type { DeviceShape } from '../../home/device-set';
import type { Happening, Kind } from '../../home/model';
import { Availability } from './availability';
import { COMPONENTS } from './components';
import {
  asText,
  channel,
  readFields,
  type Action,
  type Channel,
  type Component,
  type Reader,
} from './components/component';
import { Config, inWords } from './components/config';
import type { Announcement, Declared, Fields } from './discovery';

export interface Thing {
  shape: DeviceShape;
  channels: Channel[];
  actions: Action[];
  triggers: Reader<Happening>[];
  availabilities: Availability[];
}

interface Built extends Component {
  id: string;
  name: string;
  config: Config;
  availability: Availability;
}

/** A device takes the first of these that one of its components has. */
const KINDS: Kind[] = [
  'lock',
  'garage',
  'thermostat',
  'cover',
  'valve',
  'fan',
  'light',
  'switch',
  'siren',
  'button',
  'sensor',
];
const PROPERTIES = {
  sw_version: 'Firmware',
  hw_version: 'Hardware',
  serial_number: 'Serial number',
  model_id: 'Model id',
};
const LONGEST_NAME = 200;

const words = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number'
    ? String(value).trim().slice(0, LONGEST_NAME) || undefined
    : undefined;

/** Throws where it can't be used. */
export function buildComponent(
  { id, type, fields }: Declared,
  deviceName: string | undefined,
  now: () => number,
): Built {
  const declare = COMPONENTS.get(type);
  if (!declare) throw new Error(`there is no component “${type}”`);
  const config = new Config(fields, now);
  config.checkTopics();
  const given = words(fields.name) ?? '';
  // Older devices repeat their own name in each component's.
  const own = deviceName && `${given} `.startsWith(`${deviceName} `) ? given.slice(deviceName.length).trim() : given;
  const name = own || inWords(words(fields.device_class) ?? type);
  const component = declare(config, name);
  const read = (text: string): unknown => asText.read(JSON.stringify(readFields(text)));
  const attributes = channel(
    config,
    { state: 'json_attributes_topic', template: 'json_attributes_template' },
    { ...asText, read },
    { id: 'json-attributes', label: `${name} attributes`, category: 'diagnostic' },
  );
  const channels = [...(component.channels ?? []), attributes];
  return { ...component, channels, id, name, config, availability: new Availability(config, now) };
}

function categoryOf({ config }: Built, { category, writable }: Channel): Channel['category'] {
  if (config.text('entity_category') === 'config' && writable) return 'setting';
  return config.has('entity_category') || !config.flag('enabled_by_default', true) ? 'diagnostic' : category;
}

export function nameOf(announcements: Announcement[]): string {
  const names = [
    ...announcements.map(({ device }) => device.name),
    ...announcements.flatMap(({ components }) => components.map(({ fields }) => fields.name)),
    announcements[0]?.identifiers[0],
  ];
  return names.map(words).find(Boolean) ?? 'MQTT device';
}

/** `announcements` are by their topics. A component that can't be used costs only itself. */
export function buildThing(
  announcements: Map<string, Announcement>,
  now: () => number,
  refuse: (topic: string, why: string) => void,
): Thing | undefined {
  const all = [...announcements.values()];
  const device: Fields = Object.assign({}, ...all.map((each) => each.device));
  const name = nameOf(all);
  const byId = new Map<string, Built>();
  for (const [topic, { components }] of announcements) {
    for (const declared of components) {
      try {
        byId.set(declared.id, buildComponent(declared, name, now));
      } catch (error) {
        refuse(topic, `Its ${declared.type} can’t be used: ${messageOf(error)}`);
      }
    }
  }
  if (byId.size === 0) return undefined;

  // In an order that doesn't depend on which message came first.
  const built = [...byId.values()].sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  const groups = built.filter(({ grouped }) => grouped);
  const parts = groups.length > 1 ? groups : [];
  const placed = (owner: Built, id: string): { id: string; part?: string } => ({
    id: `${owner.id}.${id}`,
    part: parts.includes(owner) ? owner.id : undefined,
  });
  const channels = built.flatMap((owner) =>
    (owner.channels ?? []).flatMap((each) =>
      each ? { ...each, ...placed(owner, each.id), category: categoryOf(owner, each) } : [],
    ),
  );
  const actions = built.flatMap((owner) =>
    (owner.actions ?? []).flatMap((each) => (each ? { ...each, ...placed(owner, each.id) } : [])),
  );
  const telling = built.filter(({ config }) => !config.has('entity_category'));
  const properties = Object.entries(PROPERTIES).flatMap(([key, label]) =>
    words(device[key]) ? [[label, words(device[key])]] : [],
  );
  const shape: DeviceShape = {
    name,
    room: words(device.suggested_area),
    product: [device.manufacturer, device.model].map(words).filter(Boolean).join(' ') || undefined,
    kind: KINDS.find((kind) => (telling.length > 0 ? telling : built).some((each) => each.kind === kind)) ?? 'other',
    guarded: built.some(({ guarded }) => guarded),
    parts: parts.length > 0 ? parts.map(({ id, name: label, kind = 'other' }) => ({ id, label, kind })) : undefined,
    values: channels.map(plainData),
    actions: actions.map(plainData),
    properties: properties.length > 0 ? Object.fromEntries(properties) : undefined,
    detail: channels.some(({ onCard }) => onCard) ? { pictures: true } : undefined,
  };
  const triggers = built.flatMap((each) => each.triggers ?? []);
  return { shape, channels, actions, triggers, availabilities: built.map(({ availability }) => availability) };
}

const OURS_ALONE = ['readers', 'send', 'optimistic', 'tolerance', 'lapse', 'isAlert'];

/** What the home and the page may have of a channel or an action. */
function plainData<T extends object>(whole: T): T {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !OURS_ALONE.includes(key))) as T;
}
