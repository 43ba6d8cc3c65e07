import { expect, it } from 'vitest';
import { fromHex, toHex } from './bytes';
import * as field from './fields';
import { decodeLayout, encodeLayout, holdsSecret, layoutText, struct } from './layout';

const { u8, u16 } = field;
const read = (layout, hex) => decodeLayout(layout, fromHex(hex));

it.each([
  ['bits and flags', { on: field.flag, _reserved: field.reserved(3), low: field.bits(4) }, '85', { on: true, low: 5 }],
  ['signed numbers', { a: field.i8, b: field.i16 }, 'ff8000', { a: -1, b: -32768 }],
  ['a prefixed list', { items: field.list(u16, u8) }, '0200010002', { items: [1, 2] }],
  [
    'a count elsewhere',
    { _count: field.countOf('items'), x: u8, items: field.list(u8, '_count') },
    '010907',
    { x: 9, items: [7] },
  ],
  ['a list of structs', { items: field.list(struct({ a: u8 })) }, '0102', { items: [{ a: 1 }, { a: 2 }] }],
  ['a mask', { _length: field.maskLengthOf('set', 1), set: field.bitmask(1, '_length') }, '020101', { set: [1, 9] }],
  ['padded text', { name: field.text(4) }, 'c3a90000', { name: 'é' }],
  ['counted text', { _length: field.textLengthOf('name'), name: field.text('_length') }, '02c3a9', { name: 'é' }],
  ['a confined field', { items: field.sized(field.list(u8), u8), x: u8 }, '02010203', { items: [1, 2], x: 3 }],
  ['a field that is present', { x: u8, y: field.when(({ x }) => x, u8) }, '0102', { x: 1, y: 2 }],
  ['a field that is not', { x: u8, y: field.when(({ x }) => x, u8), z: u8 }, '0002', { x: 0, z: 2 }],
])('reads and writes %s', (_, layout, hex, fields) => {
  expect(read(layout, hex)).toEqual({ fields });
  expect(toHex(encodeLayout(layout, fields))).toBe(hex);
});

const versioned = { a: u8, b: field.tail(u8, 2), c: field.tail(u8) };

it('lets the bytes decide on a version tail, and ignores what follows the last field', () => {
  expect(['01', '0102', '010203', '01020304'].map((hex) => read(versioned, hex).fields)).toEqual([
    { a: 1 },
    { a: 1 },
    { a: 1, b: 2, c: 3 },
    { a: 1, b: 2, c: 3 },
  ]);
  expect(toHex(encodeLayout(versioned, { a: 1 }))).toBe('01');
  expect(() => encodeLayout(versioned, { a: 1, c: 3 })).toThrow('b is needed');
});

it('gives a reason for malformed bytes, and refuses to write them', () => {
  const even = { x: field.checked(u8, (x) => x % 2 === 1 && 'it is odd') };
  expect([read(even, '01'), read(even, ''), read({ x: field.bytes(u8) }, '0201')]).toEqual([
    { invalid: 'it is odd' },
    { invalid: 'it ends too early' },
    { invalid: 'it ends too early' },
  ]);
  expect(() => encodeLayout(even, { x: 1 })).toThrow('it is odd');
  expect(() => encodeLayout({ x: field.bytes(2) }, { x: Uint8Array.of(1) })).toThrow('a length of 2');
});

it('puts fields into words, and keeps a number that has no name', () => {
  const layout = {
    fanMode: field.enumeration({ 1: 'low' }),
    other: field.enumeration({}),
    maker: field.id(16),
    rest: field.bytes(),
  };
  expect(layoutText(layout, read(layout, '01090086abcd').fields)).toBe(
    'fan mode: low, other: 0x09, maker: 0x0086, rest: ab cd',
  );
});

it('hides a secret however deep it lies', () => {
  const layout = { users: field.list(struct({ id: u8, code: field.secret(field.text(2)) })) };
  expect([holdsSecret(layout), holdsSecret(versioned)]).toEqual([true, false]);
  expect(layoutText(layout, read(layout, '013739').fields)).toBe('users: [(id: 1, code: (hidden))]');
});
