/** What a component's declaration gives, and the pieces that most are made of. */
import type { ValueShape } from '../../../home/device-set';
import type { DeviceAction, Happening, Kind } from '../../../home/model';
import { isFields, type Fields } from '../discovery';
import { toFloat, type Value } from '../jinja/values';
import type { Message } from '../link';
import { plain, type Config } from './config';

/** How a message becomes a result. `read` gives undefined where the message says nothing of it, and throws for nonsense. */
export interface Reader<Result = unknown> {
  topic: string;
  template?: string;
  read(text: string): Result | undefined;
  /** It is given the payload in Base64. */
  binary?: boolean;
}

export interface Channel extends ValueShape {
  readers: Reader[];
  send?(to: unknown): Message[];
  /** A command's value shows at once. */
  optimistic?: boolean;
  /** How far a report may be from a command and still confirm it. */
  tolerance?: number;
  /** With no news for this long, it takes this value. */
  lapse?: { seconds: number; to: unknown };
  isAlert?(value: unknown): boolean;
}

export interface Action extends DeviceAction {
  send(input: Fields): Message[];
}

export interface Component {
  kind?: Kind;
  /** It has a card of its own where its device has several such. */
  grouped?: boolean;
  guarded?: boolean;
  channels?: (Channel | undefined)[];
  actions?: (Action | undefined)[];
  triggers?: Reader<Happening>[];
}

/** `name` is the component's own, or else that of its class. */
export type Declaration = (config: Config, name: string) => Component;

export interface Codec {
  meta: Partial<ValueShape> & Pick<ValueShape, 'type'> & Pick<Channel, 'tolerance'>;
  read(text: string): unknown;
  write(to: unknown): Value;
}

/** The keys of a channel's topics and templates. */
export interface Keys {
  state?: string;
  template?: string;
  command?: string;
  commandTemplate?: string;
}

export const MAIN: Keys = {
  state: 'state_topic',
  template: 'value_template',
  command: 'command_topic',
  commandTemplate: 'command_template',
};

/** The usual four keys that start with `stem`. Components differ in what they call the state's template. */
export const keysOf = (stem: string, template: 'value' | 'state'): Keys => ({
  state: `${stem}_state_topic`,
  template: `${stem}_${template}_template`,
  command: `${stem}_command_topic`,
  commandTemplate: `${stem}_command_template`,
});

export function unexpected(text: string, wanted: string): never {
  throw new Error(`${JSON.stringify(text.slice(0, 60))} is not ${wanted}`);
}

export const readNumber = (text: string): number => {
  const number = toFloat(text);
  return number !== undefined && Number.isFinite(number) ? number : unexpected(text, 'a number');
};

/** Undefined where the text is no JSON object. */
export function fieldsIn(text: string): Fields | undefined {
  try {
    const parsed: unknown = JSON.parse(text);
    return isFields(parsed) ? parsed : undefined;
  } catch {
    // The caller says what it wanted instead.
    return undefined;
  }
}

export const readFields = (text: string): Fields => fieldsIn(text) ?? unexpected(text, 'a JSON object');

export const LONGEST_TEXT = 4096;

export const asText: Codec = { meta: { type: 'text' }, read: (text) => text.slice(0, LONGEST_TEXT), write: String };

export const asNumber = (meta: Partial<ValueShape> = {}): Codec => ({
  meta: { type: 'number', ...meta },
  read: readNumber,
  write: (to) => plain(Number(to)),
});

export const named = (no: string, yes: string): ValueShape['options'] => [
  { value: 0, label: no },
  { value: 1, label: yes },
];

export function asBoolean(on: string, off: string, stateOn = on, stateOff = off): Codec {
  // A device that announces `true` and sends it with no template means the same as `True`.
  const same = (text: string, state: string): boolean =>
    text === state || (/^(True|False)$/.test(state) && text === state.toLowerCase());
  return {
    meta: { type: 'boolean' },
    read: (text) =>
      same(text, stateOn) || (same(text, stateOff) ? false : unexpected(text, `${stateOn} or ${stateOff}`)),
    write: (to) => (to ? on : off),
  };
}

export function onOff(config: Config): Codec {
  const [on, off] = [config.text('payload_on', 'ON'), config.text('payload_off', 'OFF')];
  return asBoolean(on, off, config.text('state_on', on), config.text('state_off', off));
}

export function asChoice(names: string[], first = 0): Codec {
  return {
    meta: { type: 'enum', options: names.map((label, at) => ({ value: first + at, label })) },
    read: (text) => (names.includes(text) ? first + names.indexOf(text) : unexpected(text, 'one of its options')),
    write: (to) => names[Number(to) - first],
  };
}

export const PERCENT = { type: 'number', unit: '%', min: 0, max: 100, step: 1 } as const;

/** A percentage that the device counts from `none` to `full`, either way up. */
export function asPercentage(none: number, full: number): Codec {
  if (none === full) throw new Error('its range is empty');
  return {
    meta: { ...PERCENT, tolerance: Math.ceil(100 / Math.abs(full - none)) },
    read: (text) => Math.min(100, Math.max(0, Math.round(((readNumber(text) - none) * 100) / (full - none)))),
    write: (to) => plain(Math.round(none + (Number(to) * (full - none)) / 100)),
  };
}

/** None where the component lacks that topic. */
export function readerOf<Result>(config: Config, keys: Keys, read: Reader<Result>['read']): Reader<Result>[] {
  const topic = config.text(keys.state ?? '');
  return topic ? [{ topic, template: config.text(keys.template ?? '') || undefined, read }] : [];
}

/** Home Assistant's `None` means that the state is unknown. */
export const orUnknown =
  (read: Codec['read']): Codec['read'] =>
  (text) =>
    text === 'None' ? null : read(text);

/** The payload under `key`, where the device has one of its own for an unknown state. */
export const resettable = (config: Config, key: string, codec: Codec): Codec => ({
  ...codec,
  read: (text) => (text === config.text(key) ? null : codec.read(text)),
});

/** Undefined where the component has neither of its topics. */
export function channel(
  config: Config,
  keys: Keys,
  { meta, read, write }: Codec,
  shape: Partial<Channel> & Pick<Channel, 'id' | 'label'>,
): Channel | undefined {
  const { command = '', commandTemplate } = keys;
  const isOption = meta.options?.some(({ label }) => label === 'None');
  const readers = shape.readers ?? readerOf(config, keys, isOption ? read : orUnknown(read));
  const send = shape.send ?? ((to: unknown) => [config.message(command, write(to), commandTemplate)]);
  const writable = config.has(command);
  if (!writable && readers.length === 0) return undefined;
  const optimistic = readers.length === 0 || config.flag('optimistic');
  return { category: writable ? 'control' : 'reading', writable, optimistic, ...meta, ...shape, readers, send };
}

/** A button that sends the payload under `key`. A `null` there means that the device can't do it. */
export function button(
  config: Config,
  action: DeviceAction,
  key: string,
  otherwise?: string,
  { command = '', commandTemplate }: Keys = MAIN,
): Action | undefined {
  const payload = config.text(key) ?? (config.fields[key] === null ? undefined : otherwise);
  if (payload === undefined || !config.has(command)) return undefined;
  return { ...action, send: () => [config.message(command, payload, commandTemplate)] };
}
