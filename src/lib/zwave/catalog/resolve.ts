/** From an entry, which covers every firmware, to the definition of one device. */
import type {
  DeviceDefinition,
  EndpointDefinition,
  ParameterDefinition,
} from '../command-classes/framework/definition';
import { holds, type Subject } from './conditions';
import type { CatalogEntry, Conditional, EndpointEntry, ParameterEntry, Text } from './entry';

function applying<T extends object>(items: Conditional<T>[] | undefined, subject: Subject): T[] {
  return (items ?? []).filter(({ when }) => holds(when, subject)).map(({ when, ...item }) => item as T);
}

function byKey<T extends object, R>(
  items: Record<number, Conditional<T>>,
  subject: Subject,
  resolve: (item: T) => R,
): Record<number, R> {
  return Object.fromEntries(
    Object.entries(items).flatMap(([key, item]) => applying([item], subject).map((kept) => [key, resolve(kept)])),
  );
}

function textOf(text: Text | undefined, subject: Subject): string | undefined {
  return typeof text === 'object' ? applying(text, subject)[0]?.value : text;
}

function resolveParameter(entry: ParameterEntry, subject: Subject): ParameterDefinition {
  const options = entry.options && applying(entry.options, subject);
  const values = options?.length ? options.map(({ value }) => value) : [0];
  return { ...entry, options, min: entry.min ?? Math.min(...values), max: entry.max ?? Math.max(...values) };
}

function firstOfEach<T>(items: T[], keyOf: (item: T) => unknown): T[] {
  const keys = items.map(keyOf);
  return items.filter((_, at) => keys.indexOf(keys[at]) === at);
}

function resolveEndpoint({ label, parameters, groups }: EndpointEntry, subject: Subject): EndpointDefinition {
  const entries = firstOfEach(applying(parameters, subject), ({ number, mask }) => `${number}/${mask}`);
  return {
    label,
    parameters: entries.map((parameter) => resolveParameter(parameter, subject)),
    groups: firstOfEach(applying(groups, subject), ({ id }) => id),
  };
}

export function namesOf(
  entry: CatalogEntry,
  subject: Subject,
): Record<'manufacturer' | 'product' | 'description', string> {
  return {
    manufacturer: textOf(entry.manufacturer, subject) ?? '',
    product: textOf(entry.product, subject) ?? '',
    description: textOf(entry.description, subject) ?? '',
  };
}

export function resolveEntry(entry: CatalogEntry, subject: Subject): DeviceDefinition {
  const instructions = Object.entries(entry.instructions ?? {}).map(([name, text]) => [name, textOf(text, subject)]);
  const notes = applying(entry.notes, subject).map(({ value }) => value);
  return {
    id: entry.id,
    source: entry.source,
    ...namesOf(entry, subject),
    endpoints: {
      0: { parameters: [], groups: [] },
      ...byKey(entry.endpoints, subject, (endpoint) => resolveEndpoint(endpoint, subject)),
    },
    kinds: entry.kinds,
    scenes: entry.scenes && byKey(entry.scenes, subject, (scene) => scene),
    instructions: { ...Object.fromEntries(instructions), notes: notes.length > 0 ? notes : undefined },
    quirks: applying(entry.quirks, subject)[0] ?? {},
    openhab: entry.openhab,
  };
}

/** The entry's first product, by default with its newest firmware. */
export function typicalSubject(
  { manufacturerId, products, firmware }: CatalogEntry,
  firmwareVersion = firmware[1],
): Subject {
  return { manufacturerId, productType: products[0]?.[0], productId: products[0]?.[1], firmwareVersion };
}
