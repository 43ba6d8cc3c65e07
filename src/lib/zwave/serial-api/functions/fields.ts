/** The fields that several of the stick's functions share. */
import { hexId } from '../../codec/bytes';
import { Reader, Writer } from '../../codec/cursor';
import { checked, enumeration, i8, list, mapped, u8 } from '../../codec/fields';
import { inWords, type Field } from '../../codec/layout';

/** The bytes of a bit mask of all 232 classic nodes. */
export const NODE_MASK_BYTES = 29;

export const nodeId: Field<number> = {
  read: (reader) => reader.uint(reader.options.nodeIdBits ?? 8),
  write: (writer, value) => writer.uint(writer.options.nodeIdBits ?? 8, value),
};

/** Ties a callback to its request. Zero asks for no callback. */
export const callbackId = u8;

export const boolean: Field<boolean> = mapped(u8, Boolean, Number);

/** The response of most functions that go on to use the radio. */
export const acceptance = {
  response: { accepted: boolean },
  refusal: ({ accepted }: { accepted: boolean }): string | false => !accepted && 'it is busy or not able to',
};

/** An enumeration whose names for the log come from the constants that code uses. */
export function named(constants: Readonly<Record<string, number>>, width = 8): Field<number> {
  return enumeration(
    Object.fromEntries(Object.entries(constants).map(([name, value]) => [value, inWords(name)])),
    width,
  );
}

export const TxStatus = { ok: 0, noAck: 1, fail: 2, notIdle: 3, noRoute: 4 } as const;
export const txStatus = named(TxStatus);

export const TxOption = { ack: 0x01, lowPower: 0x02, autoRoute: 0x04, noRoute: 0x10, explore: 0x20 } as const;

export const Rssi = { belowSensitivity: 125, saturated: 126, notAvailable: 127 } as const;

/** The dBm that an RSSI byte stands for. Firmware also leaves 0 in the slots that it did not measure. */
export function measured(raw: number | undefined): number | undefined {
  return raw !== undefined && raw !== 0 && raw < Rssi.belowSensitivity ? raw : undefined;
}

/** Raw, with the special values of `Rssi`. */
export const rssi: Field<number> = { ...i8, text: (raw) => (measured(raw) ? `${raw} dBm` : 'not measured') };

/** By speed code. Code 4 is Long Range. */
export const SPEED_KBPS: Readonly<Record<number, number>> = { 1: 9.6, 2: 40, 3: 100, 4: 100 };
export const SPEED_NAMES = { 1: '9.6 kbit/s', 2: '40 kbit/s', 3: '100 kbit/s', 4: 'Long Range' };
export const speed = enumeration(SPEED_NAMES);

/** Four slots of one byte in either id width, of which the unused hold zero. */
export const repeaters: Field<number[]> = checked(
  mapped(
    list(u8, 4),
    (slots) => slots.filter(Boolean),
    (ids) => [0, 1, 2, 3].map((at) => ids[at] ?? 0),
  ),
  (ids) => ids.length > 4 && 'a route has at most four repeaters',
);

export interface ClassLists {
  supported: number[];
  controlled: number[];
}

const SUPPORT_CONTROL_MARK = 0xef;
const FIRST_EXTENDED_CLASS = 0xf1;

/** All remaining bytes: the supported classes, then a mark and the controlled ones. */
export const classLists: Field<ClassLists> = {
  read(reader) {
    const lists: ClassLists = { supported: [], controlled: [] };
    let current = lists.supported;
    while (reader.remaining) {
      const first = reader.uint(8);
      if (first === SUPPORT_CONTROL_MARK) current = lists.controlled;
      else if (first < FIRST_EXTENDED_CLASS) current.push(first);
      else if (reader.remaining) current.push(first * 256 + reader.uint(8));
    }
    return lists;
  },
  write(writer, { supported, controlled }) {
    for (const id of controlled.length ? [...supported, SUPPORT_CONTROL_MARK, ...controlled] : supported)
      writer.uint(id > 0xff ? 16 : 8, id);
  },
  text: ({ supported }) => `[${supported.map((id) => hexId(id)).join(' ')}]`,
};

export interface NodeDescription extends ClassLists {
  basicClass: number;
  genericClass: number;
  specificClass: number;
}

/**
 * A length, three device classes and the command classes; absent where the length is zero.
 * `uncounted` is the number of bytes that the length leaves out.
 */
export function nodeDescription(uncounted = 0): Field<NodeDescription | undefined> {
  return {
    read(reader) {
      const length = reader.remaining ? reader.uint(8) + uncounted : 0;
      const inner = new Reader(reader.bytes(Math.min(length, reader.remaining)));
      if (inner.remaining < 3) return undefined;
      const [basicClass, genericClass, specificClass] = [inner.uint(8), inner.uint(8), inner.uint(8)];
      return { basicClass, genericClass, specificClass, ...classLists.read(inner, {}) };
    },
    write(writer, node) {
      if (!node) return writer.uint(8, 0);
      const inner = new Writer();
      inner.bytes([node.basicClass, node.genericClass, node.specificClass]);
      classLists.write(inner, node, {});
      const body = inner.finish();
      writer.bytes([body.length - uncounted, ...body]);
    },
    text: (node) =>
      node ? `class ${hexId(node.genericClass)}/${hexId(node.specificClass)} ${classLists.text?.(node)}` : 'none',
  };
}
