import type { ClassView } from '../../command-classes/framework/class';
import type { Message } from '../../command-classes/framework/command';
import type { Change } from '../../command-classes/framework/model';
import { byte, distinct, record } from '../loose';
import type { HubValue } from '../model';

/** The report that the hub must have received, or where no one report says it, the change itself. */
export type Said = Message | Change | undefined | false;

/** A hub's values of one class on one endpoint. */
export class ClassValues {
  readonly #byId = new Map<string, HubValue>();

  constructor(readonly all: readonly HubValue[]) {
    for (const value of all) this.#byId.set(`${value.property}/${value.propertyKey}`, value);
  }

  find(property: string | number, key?: string | number): HubValue | undefined {
    return this.#byId.get(`${property}/${key}`);
  }

  get(property: string | number, key?: string | number): unknown {
    return this.find(property, key)?.value;
  }

  named(property: string | number): HubValue[] {
    return this.all.filter((value) => value.property === property);
  }

  /** The numeric keys under which a property occurs. */
  keys(property: string): number[] {
    return distinct(this.named(property).map(({ propertyKey }) => byte(propertyKey)));
  }

  /** The numbers that the hub offers for a value. */
  states(property: string): number[] | undefined {
    const states = statesOf(this.find(property)).filter((state) => state <= 0xff);
    return states.length ? states : undefined;
  }
}

export function statesOf(value: HubValue | undefined): number[] {
  return Object.keys(record(value?.metadata?.states))
    .map(Number)
    .filter((state) => Number.isInteger(state) && state >= 0);
}

/** One of the numbers that Z-Wave JS notes beside a value, such as its sensor type. */
export function detail({ metadata }: HubValue, name: string): number | undefined {
  return byte(record(metadata?.ccSpecific)[name]);
}

/**
 * Turns a hub's values back into the device's own reports. Those go through the class's `changes`, so that a value has
 * the same id, label and options as it has after an interview.
 */
export interface Translator {
  /** What the device supports. A cache has kept these lists; for a node state they are worked out from its values. */
  supported?(values: ClassValues, view: ClassView): Said[];
  /** The keys of our values that a report has to fill in, though the hub has no reading of them. */
  unread?(values: ClassValues): string[];
  /** Is given only a value that the hub has read. */
  report(value: HubValue, values: ClassValues, view: ClassView): Said | Said[];
}

/** For a class in which each property is one report of one number. */
export function byProperty(
  reports: Record<string, (value: number, values: ClassValues) => Said>,
): Translator['report'] {
  return ({ property, value }, values) => {
    const raw = byte(value);
    return raw !== undefined && Object.hasOwn(reports, property) && reports[property]?.(raw, values);
  };
}
