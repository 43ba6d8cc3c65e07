/** Lights. Each of the three schemas says where its states are and how it is commanded; the values are the same. */
import { fromHs, fromXy, toHex, toHs, toRgb, toXy, type Rgb } from '../color';
import type { Named } from '../jinja/values';
import type { Message } from '../link';
import {
  asBoolean,
  asChoice,
  asNumber,
  asText,
  channel,
  keysOf,
  onOff,
  orUnknown,
  readerOf,
  readFields,
  readNumber,
  unexpected,
  type Channel,
  type Codec,
  type Declaration,
  type Reader,
} from './component';
import { plain, type Config } from './config';
import { Dimmer } from './dimmer';

type Aspect = 'brightness' | 'color_temp' | 'effect';
type Wish = { brightness?: bigint; color_temp?: bigint; effect?: string; color?: Rgb };

interface Schema {
  power: Codec;
  scale: number;
  /** It is never sent an ON, and comes on only for a brightness. */
  needsBrightness?: boolean;
  has(aspect: Aspect | 'color'): boolean;
  readers(aspect: Aspect | 'state' | 'color_mode', read: Reader['read']): Reader[];
  colorReaders: Reader[];
  on(wish: Wish): Message[];
  off(): Message[];
}

const FORMS = ['rgb', 'rgbw', 'rgbww', 'hs', 'xy'] as const;
type Form = (typeof FORMS)[number];

/** A colour's numbers in a form, by their names in templates. */
function partsOf(form: Form, rgb: Rgb): Record<string, number> {
  const [[red, green, blue], [hue, sat], [x, y]] = [rgb, toHs(rgb), toXy(rgb)];
  if (form === 'hs') return { hue, sat };
  if (form === 'xy') return { x, y };
  return {
    red,
    green,
    blue,
    ...(form === 'rgbw' && { white: 0 }),
    ...(form === 'rgbww' && { cold_white: 0, warm_white: 0 }),
  };
}

const variablesOf = (parts: Record<string, number>): Named =>
  Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, plain(part)]));

function readColor(form: Form, text: string): string | undefined {
  const parts = text.split(',').map((part) => part.trim());
  if (parts.some((part) => part === '' || part === 'None')) return undefined;
  if (parts.length < (form === 'hs' || form === 'xy' ? 2 : 3)) unexpected(text, 'a colour');
  const numbers = parts.map(readNumber);
  return toHex(form === 'hs' ? fromHs(numbers) : form === 'xy' ? fromXy(numbers) : numbers);
}

/** A topic for each aspect. */
function basic(config: Config): Schema {
  const power = onOff(config);
  const form = FORMS.find((each) => config.has(`${each}_command_topic`));
  const order = config.text('on_command_type');
  const needsBrightness = order === 'brightness' && config.has('brightness_command_topic');
  const state = {
    state: 'state_topic',
    template: config.has('state_value_template') ? 'state_value_template' : 'value_template',
  };
  return {
    power,
    needsBrightness,
    scale: config.number('brightness_scale', 255),
    has: (aspect) => (aspect === 'color' ? form !== undefined : config.has(`${aspect}_command_topic`)),
    readers: (aspect, read) => readerOf(config, aspect === 'state' ? state : keysOf(aspect, 'value'), read),
    colorReaders: FORMS.flatMap((each) => readerOf(config, keysOf(each, 'value'), (text) => readColor(each, text))),
    off: () => [config.message('command_topic', power.write(false))],
    on({ color, ...aspects }) {
      const to = (stem: string, value: bigint | string, variables?: Named): Message =>
        config.message(`${stem}_command_topic`, value, `${stem}_command_template`, variables);
      const messages = Object.entries(aspects).map(([aspect, value]) => to(aspect, value));
      if (color && form)
        messages.push(to(form, Object.values(partsOf(form, color)).join(), variablesOf(partsOf(form, color))));
      if (needsBrightness) return messages;
      const on = config.message('command_topic', power.write(true));
      return order === 'first' ? [on, ...messages] : [...messages, on];
    },
  };
}

function readJsonColor(text: string): string | undefined {
  if (text === 'null') return undefined;
  const { r, g, b, x, y, h, s } = readFields(text);
  const forms: [Form, unknown[]][] = [
    ['rgb', [r, g, b]],
    ['hs', [h, s]],
    ['xy', [x, y]],
  ];
  const found = forms.find(([, parts]) => parts.every((part) => typeof part === 'number'));
  return found && readColor(found[0], found[1].join());
}

/** One JSON object each way. */
function json(config: Config): Schema {
  // Before `supported_color_modes`, each had a flag of its own.
  const modes = config.list(
    'supported_color_modes',
    [...FORMS, 'color_temp'].filter((mode) => config.flag(mode)),
  );
  const form = FORMS.find((each) => modes.includes(each));
  const has = {
    brightness: config.flag('brightness') || modes.some((mode) => mode !== 'onoff'),
    color: form !== undefined,
    color_temp: modes.includes('color_temp'),
    effect: config.has('effect_list'),
  };
  const topic = config.text('state_topic');
  const field = (path: string, read: Reader['read']): Reader[] =>
    topic ? [{ topic, template: `{{ value_json.${path} }}`, read }] : [];
  const send = (fields: object): Message[] => [
    config.message(
      'command_topic',
      JSON.stringify(fields, (_, value) => (typeof value === 'bigint' ? Number(value) : value)),
    ),
  ];
  const colorIn = (rgb: Rgb): object =>
    Object.fromEntries(Object.entries(partsOf(form ?? 'rgb', rgb)).map(([name, part]) => [name.charAt(0), part]));
  return {
    power: asBoolean('ON', 'OFF'),
    scale: config.number('brightness_scale', 255),
    has: (aspect) => has[aspect],
    readers: (aspect, read) => (aspect === 'color_mode' && modes.length < 2 ? [] : field(aspect, read)),
    colorReaders: field('color | tojson', readJsonColor),
    off: () => send({ state: 'OFF' }),
    on: ({ color, ...aspects }) => send({ state: 'ON', ...aspects, color: color && colorIn(color) }),
  };
}

/** One topic each way, and a template for everything. */
function template(config: Config): Schema {
  config.require('command_on_template');
  config.require('command_off_template');
  const topic = config.text('state_topic');
  const colors = ['red', 'green', 'blue'].map((name) => config.text(`${name}_template`));
  const has = (aspect: string): boolean =>
    aspect === 'color' ? colors.every(Boolean) : config.has(`${aspect}_template`);
  return {
    power: asBoolean('on', 'off'),
    scale: 255,
    has: (aspect) => (aspect === 'effect' ? config.has('effect_list') : has(aspect)),
    readers: (aspect, read) =>
      has(aspect) ? readerOf(config, { state: 'state_topic', template: `${aspect}_template` }, read) : [],
    colorReaders: topic ? [{ topic, template: colors.join(), read: (text) => readColor('rgb', text) }] : [],
    off: () => [config.message('command_topic', '', 'command_off_template', { state: 'off' })],
    on({ color, ...aspects }) {
      const parts = color && variablesOf({ ...partsOf('rgb', color), ...partsOf('hs', color) });
      return [config.message('command_topic', '', 'command_on_template', { state: 'on', ...aspects, ...parts })];
    },
  };
}

/** In kelvin, as in the rest of the home, though most lights count in mireds. */
function colorTemperature(config: Config): Codec {
  const flip = (number: number): number => Math.round(1e6 / number);
  const convert = config.flag('color_temp_kelvin') ? Math.round : flip;
  const limit = (mireds: string, kelvin: string, usual: number): number =>
    config.number(mireds) ? flip(config.number(mireds, 0)) : config.number(kelvin, usual);
  const [min, max] = [limit('max_mireds', 'min_kelvin', 2000), limit('min_mireds', 'max_kelvin', 6535)];
  return {
    // One mired is up to 43 K.
    meta: { ...asNumber({ role: 'color-temperature', unit: 'K', min, max, step: 1 }).meta, tolerance: 50 },
    read: (text) => (readNumber(text) > 0 ? convert(readNumber(text)) : null),
    write: (to) => BigInt(convert(Number(to))),
  };
}

const SCHEMAS = new Map(Object.entries({ basic, default: basic, json, template }));

export const light: Declaration = (config) => {
  config.require('command_topic');
  const schema = SCHEMAS.get(config.text('schema', 'basic').toLowerCase())?.(config);
  if (!schema) throw new Error('its schema is not basic, json or template');
  const { power, has, readers, off } = schema;
  const control = (codec: Codec, shape: Parameters<typeof channel>[3]): Channel | undefined =>
    channel(config, { command: 'command_topic' }, codec, shape);

  const dimmer = new Dimmer(power, schema.scale);
  const on = (wish: Wish): Message[] =>
    schema.on(schema.needsBrightness ? { ...wish, brightness: wish.brightness ?? dimmer.resume() } : wish);
  const channels = [
    has('brightness')
      ? control(asNumber(), {
          id: 'brightness',
          label: 'Brightness',
          ...dimmer.shape,
          readers: [...readers('state', dimmer.readPower), ...readers('brightness', dimmer.readBrightness)],
          send: (to) => (to === 0 ? off() : on({ brightness: dimmer.aim(Number(to)) })),
        })
      : control(power, {
          id: 'switch',
          label: 'Switch',
          role: 'switch',
          readers: readers('state', orUnknown(power.read)),
          send: (to) => (to ? on({}) : off()),
        }),
  ];
  if (has('color')) {
    const send = (to: unknown): Message[] => on({ color: toRgb(String(to)) });
    channels.push(
      control(asText, {
        id: 'color',
        label: 'Colour',
        type: 'color',
        role: 'color',
        readers: schema.colorReaders,
        send,
      }),
    );
  }
  const aspect = (name: Aspect, id: string, label: string, codec: Codec): Channel | undefined =>
    has(name)
      ? control(codec, {
          id,
          label,
          readers: readers(name, orUnknown(codec.read)),
          send: (to) => on({ [name]: codec.write(to) }),
        })
      : undefined;
  channels.push(
    aspect('color_temp', 'color-temp', 'Colour temperature', colorTemperature(config)),
    aspect('effect', 'effect', 'Effect', config.has('effect_list') ? asChoice(config.list('effect_list')) : asText),
    channel(config, {}, asText, {
      id: 'color-mode',
      label: 'Colour mode',
      category: 'diagnostic',
      readers: readers('color_mode', asText.read),
    }),
  );
  const turnOn = { id: 'on', label: 'Turn on', role: 'on', send: () => on({}) } as const;
  return { kind: 'light', grouped: true, channels, actions: has('brightness') ? [turnOn] : [] };
};
