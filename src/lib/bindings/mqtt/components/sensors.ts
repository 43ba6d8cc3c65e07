/** The components that only tell. */
import type { Role } from '../../../home/model';
import {
  asBoolean,
  asNumber,
  asText,
  channel,
  MAIN,
  named,
  onOff,
  readerOf,
  readFields,
  readNumber,
  unexpected,
  type Channel,
  type Codec,
  type Declaration,
} from './component';
import { inWords, type Config } from './config';
import { toFloat } from '../jinja/values';

const STATE = { state: 'state_topic', template: 'value_template' };
const EVENTS = { state: 'topic', template: 'value_template' };

/** These device classes have the names of our roles. */
const MEASURES: Role[] = ['temperature', 'humidity', 'illuminance', 'power', 'energy', 'voltage', 'current', 'battery'];

const OPENING = { role: 'contact', options: named('Closed', 'Open') } as const;
const MOTION = { role: 'motion', options: named('No motion', 'Motion') } as const;
const WARNING = { options: named('Clear', 'Detected'), isAlert: Boolean };
const BINARY = new Map<string | undefined, Partial<Channel>>([
  ...['door', 'garage_door', 'opening', 'window'].map((name) => [name, OPENING] as const),
  ...['motion', 'occupancy', 'presence'].map((name) => [name, MOTION] as const),
  ...['gas', 'carbon_monoxide', 'problem', 'safety'].map((name) => [name, WARNING] as const),
  ['moisture', { role: 'leak', options: named('Dry', 'Leak'), isAlert: Boolean }],
  ['smoke', { role: 'smoke', options: named('No smoke', 'Smoke'), isAlert: Boolean }],
  ['tamper', { role: 'tamper', options: named('Intact', 'Tampered with'), isAlert: Boolean }],
  ['battery', { options: named('Normal', 'Low'), isAlert: Boolean }],
  ['lock', { options: named('Locked', 'Unlocked') }],
  ['connectivity', { options: named('Disconnected', 'Connected') }],
]);

function lapseOf(config: Config, key: string, to: unknown): Channel['lapse'] {
  const seconds = config.number(key, 0);
  return seconds > 0 ? { seconds, to } : undefined;
}

export const sensor: Declaration = (config, label) => {
  config.require('state_topic');
  const role = MEASURES.find((each) => each === config.text('device_class'));
  const unit = config.text('unit_of_measurement')?.trim() || undefined;
  const read = (text: string): unknown => (/^(nan|null|unknown|unavailable)$/i.test(text) ? null : readNumber(text));
  // One that doesn't say what it measures may still send numbers, which rules compare and the history keeps.
  const loose: Codec = {
    ...asText,
    read: (text) => (String(toFloat(text)) === text ? Number(text) : asText.read(text)),
  };
  const codec = role || unit || config.has('state_class') ? { ...asNumber({ unit, role }), read } : loose;
  const lapse = lapseOf(config, 'expire_after', null);
  return { kind: 'sensor', channels: [channel(config, STATE, codec, { id: 'sensor', label, lapse })] };
};

export const binarySensor: Declaration = (config, label) => {
  config.require('state_topic');
  const lapse = lapseOf(config, 'off_delay', false) ?? lapseOf(config, 'expire_after', null);
  const shape = { id: 'sensor', label, lapse, ...BINARY.get(config.text('device_class')) };
  return { kind: 'sensor', channels: [channel(config, STATE, onOff(config), shape)] };
};

export const deviceTracker: Declaration = (config) => {
  config.require('state_topic', 'json_attributes_topic');
  const home = config.text('payload_home', 'home');
  const reset = config.text('payload_reset', 'None');
  const unlessReset = (codec: Codec, read: Codec['read']): Codec => ({
    ...codec,
    read: (text) => (text === reset ? null : read(text)),
  });
  const attributes = { state: 'json_attributes_topic', template: 'json_attributes_template' };
  const location = (text: string): unknown => {
    const { latitude, longitude } = readFields(text);
    return typeof latitude === 'number' && typeof longitude === 'number' ? `${latitude},${longitude}` : undefined;
  };
  const accuracy = (text: string): unknown => toFloat(String(readFields(text).gps_accuracy));
  const isHome = unlessReset(asBoolean('', ''), (text) => text === home);
  const places = { [home]: 'home', [config.text('payload_not_home', 'not_home')]: 'not_home' };
  const place = unlessReset(asText, (text) => (Object.hasOwn(places, text) ? places[text] : asText.read(text)));
  const source = config.text('source_type');
  return {
    kind: 'sensor',
    grouped: true,
    channels: [
      channel(config, STATE, isHome, { id: 'home', label: 'Home', options: named('Away', 'Home') }),
      channel(config, STATE, place, { id: 'location-name', label: 'Place' }),
      channel(config, attributes, { ...asText, read: location }, { id: 'location', label: 'Location' }),
      channel(
        config,
        attributes,
        { ...asNumber({ unit: 'm' }), read: accuracy },
        { id: 'gps-accuracy', label: 'Accuracy' },
      ),
      source
        ? { id: 'source-type', label: 'Source', type: 'text', category: 'diagnostic', value: source, readers: [] }
        : undefined,
    ],
  };
};

export const deviceTrigger: Declaration = (config) => {
  config.require('topic');
  const [type, subtype, wanted] = [
    config.text('type', 'action'),
    config.text('subtype', 'trigger'),
    config.text('payload'),
  ];
  const triggers = readerOf(config, EVENTS, (payload) =>
    wanted === undefined || payload === wanted
      ? { key: subtype, text: `${inWords(subtype)}: ${type.replaceAll('_', ' ')}`, data: { type, subtype } }
      : undefined,
  );
  return { kind: 'button', triggers };
};

export const event: Declaration = (config, label) => {
  config.require('state_topic');
  const types = config.list('event_types');
  const triggers = readerOf(config, STATE, (text) => {
    const { event_type: type, ...attributes } = text === 'None' ? {} : readFields(text);
    if (type === undefined || type === null) return undefined;
    if (!types.includes(String(type))) unexpected(String(type), 'one of its event types');
    return { key: 'event', text: `${label}: ${String(type)}`, data: { ...attributes, type, name: label } };
  });
  return { kind: 'button', triggers };
};

export const tag: Declaration = (config) => {
  config.require('topic');
  const triggers = readerOf(config, EVENTS, (text) => ({
    key: 'tag',
    text: 'A tag was scanned',
    data: { tag: asText.read(text) },
  }));
  return { kind: 'button', triggers };
};

/** By the first bytes, as Base64 has them. SVG is left out, since it is no plain picture. */
const PICTURES = { '/9j/': 'jpeg', iVBOR: 'png', R0lGO: 'gif', UklGR: 'webp' };

function readPicture(base64: string): string {
  const type = Object.entries(PICTURES).find(([start]) => base64.startsWith(start))?.[1];
  if (!type) throw new Error('it is not a JPEG, PNG, GIF or WebP picture');
  return `data:image/${type};base64,${base64}`;
}

/** A camera or an image. The address of an image is shown as text, and never fetched. */
export const picture: Declaration = (config, label) => {
  config.require('topic', 'image_topic', 'url_topic');
  const topic = config.text('image_topic') ?? config.text('topic');
  const readers = topic ? [{ topic, read: readPicture, binary: config.text('image_encoding') !== 'b64' }] : [];
  const codec: Codec = { ...asText, meta: { type: 'data', onCard: true } };
  return {
    channels: [
      channel(config, { ...MAIN, command: '' }, codec, { id: 'camera', label, readers }),
      channel(config, { state: 'url_topic', template: 'url_template' }, asText, { id: 'url', label }),
    ],
  };
};
