/** The general fields. For an irregular one, write a `Field` by hand beside the command that needs it. */
import { invalidInput } from '../../core/errors';
import { fromBitmask, hexId, toBitmask } from './bytes';
import { Malformed, Reader, Writer } from './cursor';
import { fieldText, type Field, type Siblings } from './layout';

export function bits(width: number): Field<number> {
  return { read: (reader) => reader.uint(width), write: (writer, value) => writer.uint(width, value) };
}

export function signed(width: number): Field<number> {
  return { read: (reader) => reader.int(width), write: (writer, value) => writer.int(width, value) };
}

export const u8 = bits(8);
export const u16 = bits(16);
export const u24 = bits(24);
export const u32 = bits(32);
export const i8 = signed(8);
export const i16 = signed(16);

/** Ignored when read, zero when written. Give it a name that starts with `_`. */
export function reserved(width: number): Field<number> {
  return { read: (reader) => reader.uint(width), write: (writer) => writer.uint(width, 0) };
}

/** Presents a field as another type. */
export function mapped<A, B>(
  field: Field<A>,
  from: (raw: A) => B,
  to: (value: B) => A,
  text?: (value: B) => string,
): Field<B> {
  return {
    read: (reader, siblings) => from(field.read(reader, siblings)),
    write: (writer, value, siblings) => field.write(writer, to(value), siblings),
    secret: field.secret,
    text,
  };
}

export const flag: Field<boolean> = mapped(bits(1), Boolean, Number);

/** A number that the log shows in hex. */
export function id(width: number): Field<number> {
  return { ...bits(width), text: (value) => hexId(value, width / 4) };
}

/** A number with names for the log. Unknown numbers are kept. */
export function enumeration(names: Readonly<Record<number, string>>, width = 8): Field<number> {
  return { ...bits(width), text: (value) => names[value] ?? hexId(value) };
}

/** Makes the command malformed where `problem` names one, and refuses to write such a value. */
export function checked<T>(field: Field<T>, problem: (value: T) => string | false | undefined): Field<T> {
  return {
    ...field,
    read(reader, siblings) {
      const value = field.read(reader, siblings);
      const reason = problem(value);
      if (reason) throw new Malformed(reason);
      return value;
    },
    write(writer, value, siblings) {
      const reason = problem(value);
      if (reason) throw invalidInput(`That can't be sent: ${reason}.`);
      field.write(writer, value, siblings);
    },
  };
}

export function secret<T>(field: Field<T>): Field<T> {
  return { ...field, secret: true, text: undefined };
}

/** A field that a later version added: absent unless `atLeast` bytes are left. The bytes decide, not the version. */
export function tail<T>(field: Field<T>, atLeast = 1): Field<T | undefined> {
  return {
    ...field,
    tail: true,
    read: (reader, siblings) => (reader.remaining >= atLeast ? field.read(reader, siblings) : undefined),
  };
}

/** A field that is present only where its siblings say so. */
export function when<T>(present: (siblings: Siblings) => unknown, field: Field<T>): Field<T | undefined> {
  return {
    ...field,
    tail: false,
    read: (reader, siblings) => (present(siblings) ? field.read(reader, siblings) : undefined),
    write(writer, value, siblings) {
      if (present(siblings) && !(field.tail && value === undefined)) field.write(writer, value as T, siblings);
    },
  };
}

/** A `_` field that is computed when writing, such as a length. */
export function derived<T>(field: Field<T>, compute: (siblings: Siblings) => T): Field<T> {
  return { ...field, write: (writer, _, siblings) => field.write(writer, compute(siblings), siblings) };
}

/** A `_` field that holds the number of items or bytes in the sibling `name`. */
export function countOf(name: string, field: Field<number> = u8): Field<number> {
  return derived(field, (siblings) => (siblings[name] as ArrayLike<unknown> | undefined)?.length ?? 0);
}

/** A fixed number, the name of the sibling that holds it, a prefix just before the data, or (left out) all the rest. */
export type Length = number | string | Field<number> | undefined;

function readLength(length: Length, reader: Reader, siblings: Siblings): number | undefined {
  if (typeof length === 'object') return length.read(reader, siblings);
  return typeof length === 'string' ? Number(siblings[length]) : length;
}

function writeLength(length: Length, actual: number, writer: Writer, siblings: Siblings): void {
  if (typeof length === 'object') return length.write(writer, actual, siblings);
  const wanted = typeof length === 'string' ? siblings[length] : length;
  if (wanted !== undefined && wanted !== actual) throw invalidInput(`Expected a length of ${wanted}, not ${actual}.`);
}

export function bytes(length?: Length): Field<Uint8Array> {
  return {
    read: (reader, siblings) => reader.bytes(readLength(length, reader, siblings)),
    write(writer, value, siblings) {
      writeLength(length, value.length, writer, siblings);
      writer.bytes(value);
    },
  };
}

/** `count` counts items. */
export function list<T>(item: Field<T>, count?: Length): Field<T[]> {
  return {
    read(reader, siblings) {
      const wanted = readLength(count, reader, siblings);
      const items: T[] = [];
      while (wanted === undefined ? reader.remaining > 0 : items.length < wanted)
        items.push(item.read(reader, siblings));
      return items;
    },
    write(writer, items, siblings) {
      writeLength(count, items.length, writer, siblings);
      for (const value of items) item.write(writer, value, siblings);
    },
    text: (items) => `[${items.map((value) => fieldText(item, value)).join(', ')}]`,
    secret: item.secret,
  };
}

/** Confines a field to `length` bytes. */
export function sized<T>(field: Field<T>, length: Length): Field<T> {
  const container = bytes(length);
  return {
    ...field,
    read: (reader, siblings) => field.read(new Reader(container.read(reader, siblings), reader.options), siblings),
    write(writer, value, siblings) {
      const inner = new Writer(writer.options);
      field.write(inner, value, siblings);
      container.write(writer, inner.finish(), siblings);
    },
  };
}

/** The numbers whose bits are set; the lowest bit of the first byte stands for `first`. */
export function bitmask(first: number, length?: Length): Field<number[]> {
  const container = bytes(length);
  return {
    read: (reader, siblings) => fromBitmask(container.read(reader, siblings), first),
    write(writer, numbers, siblings) {
      const fixed = typeof length === 'string' ? siblings[length] : length;
      container.write(writer, toBitmask(numbers, first, typeof fixed === 'number' ? fixed : undefined), siblings);
    },
  };
}

/** A `_` field that holds the length in bytes of the bit mask in the sibling `name`. */
export function maskLengthOf(name: string, first: number, field: Field<number> = u8): Field<number> {
  return derived(field, (siblings) => toBitmask(siblings[name] as number[], first).length);
}

/** UTF-8, without the zero bytes that pad it. */
export function text(length?: Length): Field<string> {
  return mapped(
    bytes(length),
    (raw) => new TextDecoder().decode(raw).replace(/\0+$/, ''),
    (value) => {
      const raw = new TextEncoder().encode(value);
      return typeof length === 'number' && raw.length < length
        ? Uint8Array.from({ length }, (_, at) => raw[at] ?? 0)
        : raw;
    },
    (value) => JSON.stringify(value),
  );
}

/** A `_` field that holds the length in bytes of the text in the sibling `name`. */
export function textLengthOf(name: string, field: Field<number> = u8): Field<number> {
  return derived(field, (siblings) => new TextEncoder().encode(String(siblings[name] ?? '')).length);
}
