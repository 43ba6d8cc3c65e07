/** One component's fields, read as leniently as Home Assistant reads them. */
import { asList, type Fields } from '../discovery';
import { render } from '../jinja/template';
import { text, toFloat, type Named, type Value } from '../jinja/values';
import type { Message } from '../link';
import { isFilter, isTopic } from '../topics';
import { invalidInput, messageOf } from '../../../core/errors';

/** A JSON `true` is the payload `True`, which is also what a template makes of it. */
const asText = (value: unknown): string => (typeof value === 'boolean' ? text(value) : String(value));

/** A whole number goes into a payload with no `.0`. */
export const plain = (number: number): Value => (Number.isInteger(number) ? BigInt(number) : number);

export const inWords = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');

export class Config {
  constructor(
    readonly fields: Fields,
    private readonly now: () => number,
  ) {}

  has(key: string): boolean {
    return (this.fields[key] ?? '') !== '';
  }

  text(key: string): string | undefined;
  text(key: string, otherwise: string): string;
  text(key: string, otherwise?: string): string | undefined {
    const value = this.fields[key];
    return value === undefined || value === null ? otherwise : asText(value);
  }

  number(key: string): number | undefined;
  number(key: string, otherwise: number): number;
  number(key: string, otherwise?: number): number | undefined {
    return toFloat(this.text(key)) ?? otherwise;
  }

  flag(key: string, otherwise = false): boolean {
    return this.has(key) ? /^(true|on|yes|enable|1)$/i.test(this.text(key, '')) : otherwise;
  }

  list(key: string, otherwise: string[] = []): string[] {
    return this.has(key) ? asList(this.fields[key]).map(asText) : otherwise;
  }

  require(...keys: string[]): void {
    if (!keys.some((key) => this.has(key))) throw new Error(`it has no ${keys[0]}`);
  }

  /** Throws for a topic that a broker would refuse. */
  checkTopics(): void {
    for (const key of Object.keys(this.fields).filter((each) => each.endsWith('topic') && this.has(each))) {
      const isValid = /command|^set_/.test(key) ? isTopic : isFilter;
      if (!isValid(this.fields[key])) throw new Error(`its ${key} is not a valid topic`);
    }
  }

  /** A command to the topic under `topicKey`: the value as it is, or what the template under `templateKey` makes. */
  message(topicKey: string, value: Value, templateKey = '', variables: Named = {}): Message {
    const [topic, template] = [this.text(topicKey), this.text(templateKey)];
    if (!topic) throw invalidInput(`The device has no ${topicKey}.`);
    const qos = this.number('qos', 0) > 0 ? 1 : 0;
    try {
      const payload = template ? render(template, { value, ...variables }, this.now()) : text(value);
      return { topic, payload, qos, retain: this.flag('retain') };
    } catch (error) {
      const cause = messageOf(error) || 'it reads something that is not there';
      throw invalidInput(`Nothing was sent, because the device’s ${templateKey} can’t be run: ${cause}.`);
    }
  }
}
