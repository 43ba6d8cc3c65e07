/** One of our devices' entities, as Home Assistant is told of it. */
import type { DeviceValue } from '../../../home/model';
import { readNumber, unexpected } from '../components/component';
import type { Fields } from '../discovery';
import { slug } from '../topics';

export type Command = { value: string; to: unknown } | { action: string };

/** Where Home Assistant takes `None` for an unknown state. Elsewhere that is an error, or is shown as the word. */
const takesNone = (component: string, key: string): boolean =>
  component === 'climate' || component === 'fan' || (key === 'state_topic' && component !== 'text');

export class Entity {
  /** By topic. Undefined where the device has not said, and Home Assistant has no word for that. */
  readonly states = new Map<string, string | undefined>();
  /** By topic. Each throws for a payload that it doesn't take. */
  readonly commands = new Map<string, (payload: string) => Command>();
  readonly id: string;
  readonly #topic: string;

  constructor(
    deviceTopic: string,
    id: string,
    readonly component: string,
    readonly config: Fields,
  ) {
    this.id = slug(id);
    this.#topic = `${deviceTopic}/${this.id}`;
  }

  /** Adds the topic under `key`, on which we tell this. */
  tells(key: string, value: DeviceValue, write: (value: unknown) => string | undefined = String): this {
    const topic = `${this.#topic}/${key.replace(/_topic$/, '')}`;
    this.config[key] = topic;
    const state = value.value === null || value.value === undefined ? undefined : write(value.value);
    this.states.set(topic, state ?? (takesNone(this.component, key) ? 'None' : undefined));
    return this;
  }

  /** Adds the topic under `key`, on which we take commands. */
  takes(key: string, read: (payload: string) => Command): this {
    const topic = `${this.#topic}/${key.replace(/_topic$/, '')}/set`;
    this.config[key] = topic;
    this.commands.set(topic, read);
    return this;
  }
}

export const either =
  (yes: string, no: string) =>
  (value: unknown): string =>
    value ? yes : no;

export const onOrOff = either('ON', 'OFF');

export const setNumber =
  ({ id }: DeviceValue) =>
  (payload: string): Command => ({ value: id, to: readNumber(payload) });

/** Takes only these payloads. */
export const oneOf =
  (commands: Record<string, Command | undefined>) =>
  (payload: string): Command =>
    (Object.hasOwn(commands, payload) && commands[payload]) || unexpected(payload, Object.keys(commands).join(' or '));

/** The home takes true and false for a level too. */
export const setEither = (
  { id }: DeviceValue,
  yes: string,
  no: string,
  more?: Record<string, Command | undefined>,
): ((payload: string) => Command) => oneOf({ [yes]: { value: id, to: true }, [no]: { value: id, to: false }, ...more });
