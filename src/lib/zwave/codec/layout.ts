/**
 * A layout is an object of fields in wire order. The decoder, the encoder, the type and the log's text all come from it.
 * A field whose name starts with `_` (reserved bits, a length) is on the wire but not in the decoded object.
 */
import { invalidInput } from '../../core/errors';
import { toHex } from './bytes';
import { Malformed, Reader, Writer, type CodecOptions } from './cursor';

/** The other fields of a layout: those read so far, or all that are being written. */
export type Siblings = Record<string, unknown>;

export interface Field<T> {
  read(reader: Reader, siblings: Siblings): T;
  write(writer: Writer, value: T, siblings: Siblings): void;
  /** The value in words, for the log. */
  text?(value: T): string;
  /** Holds a key or a code, so neither its value nor its command's bytes may be logged. */
  secret?: boolean;
  /** Marks a version tail: once one is absent, so are all later fields. */
  tail?: boolean;
}

export type Layout = Record<string, Field<unknown>>;

type TypeOf<F> = F extends Field<infer T> ? T : never;
type Named<L> = Exclude<keyof L, `_${string}`>;
type Optional<L> = { [K in Named<L>]: undefined extends TypeOf<L[K]> ? K : never }[Named<L>];
type Flat<T> = { [K in keyof T]: T[K] };

/** The object that a layout decodes to and encodes from. */
export type Fields<L> = Flat<
  { [K in Exclude<Named<L>, Optional<L>>]: TypeOf<L[K]> } & { [K in Optional<L>]?: TypeOf<L[K]> }
>;

export type Decoded<T> = { fields: T; invalid?: undefined } | { fields?: undefined; invalid: string };

/** A layout used as one field, such as the items of a list. */
export function struct<L extends Layout>(layout: L): Field<Fields<L>> {
  const entries = Object.entries(layout);
  const hasHidden = entries.some(([name]) => name[0] === '_');
  return {
    read(reader) {
      const named: Siblings = {};
      const siblings = hasHidden ? {} : named;
      for (const [name, field] of entries) {
        const value = field.read(reader, siblings);
        if (value === undefined && field.tail) break;
        if (value === undefined) continue;
        siblings[name] = value;
        if (hasHidden && name[0] !== '_') named[name] = value;
      }
      return named as Fields<L>;
    },
    write(writer, fields) {
      const siblings: Siblings = { ...fields };
      for (const [at, [name, field]] of entries.entries()) {
        const last = field.tail && siblings[name] === undefined;
        if (last && entries.slice(at).every(([later]) => siblings[later] === undefined)) break;
        if (last && name[0] !== '_') throw invalidInput(`${name} is needed, because a later field is given.`);
        field.write(writer, siblings[name], siblings);
      }
    },
    text: (fields) => `(${layoutText(layout, fields)})`,
    secret: entries.some(([, field]) => field.secret),
  };
}

const structs = new WeakMap<Layout, Field<unknown>>();

function structOf(layout: Layout): Field<unknown> {
  const field = structs.get(layout) ?? struct(layout);
  structs.set(layout, field);
  return field;
}

/** Bytes past the last field are ignored, since a later version may have added them. */
export function decodeLayout<L extends Layout>(
  layout: L,
  bytes: Uint8Array,
  options?: CodecOptions,
): Decoded<Fields<L>> {
  try {
    return { fields: structOf(layout).read(new Reader(bytes, options), {}) as Fields<L> };
  } catch (error) {
    if (error instanceof Malformed) return { invalid: error.message };
    throw error;
  }
}

export function encodeLayout<L extends Layout>(layout: L, fields: Fields<L>, options?: CodecOptions): Uint8Array {
  const writer = new Writer(options);
  structOf(layout).write(writer, fields, {});
  return writer.finish();
}

export function holdsSecret(layout: Layout): boolean {
  return structOf(layout).secret === true;
}

export function fieldText<T>(field: Field<T>, value: T): string {
  if (field.text) return field.text(value);
  if (field.secret) return '(hidden)';
  if (value instanceof Uint8Array) return toHex(value, ' ') || 'none';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** A long log asks for the same few names millions of times. */
const words = new Map<string, string>();

/** `currentValue` as `current value`. */
export function inWords(name: string): string {
  let text = words.get(name);
  if (text === undefined) words.set(name, (text = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)));
  return text;
}

/** Such as `current value: 99, duration: 5 s`. */
export function layoutText(layout: Layout, fields: object): string {
  const parts: string[] = [];
  for (const [name, value] of Object.entries(fields)) {
    const field = layout[name];
    if (!field || value === undefined) continue;
    parts.push(`${inWords(name)}: ${fieldText(field, value)}`);
  }
  return parts.join(', ');
}
