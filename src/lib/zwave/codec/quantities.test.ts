import { expect, it } from 'vitest';
import { fromHex, toHex } from './bytes';
import { decodeLayout, encodeLayout } from './layout';
import { reportDuration, scaled, setDuration } from './quantities';

const write = (field, x) => toHex(encodeLayout({ x: field }, { x }));
const read = (field, hex) => decodeLayout({ x: field }, fromHex(hex));

it.each([
  [0, '0900'],
  [-128, '0980'],
  [128, '0a0080'],
  [21.5, '2a00d7'],
  [-0.001, '69ff'],
  [40000, '0c00009c40'],
])('writes %d in the smallest form, and reads it back', (value, hex) => {
  expect(write(scaled, { value, scale: 1 })).toBe(hex);
  expect(read(scaled, hex).fields.x).toMatchObject({ value, scale: 1 });
});

it('keeps a given form, and refuses a value that does not fit', () => {
  expect(write(scaled, { value: 2, scale: 0, precision: 2, size: 2 })).toBe('4200c8');
  expect(() => write(scaled, { value: 200, scale: 0, size: 1 })).toThrow('-128 to 127');
  expect(() => write(scaled, { value: 2 ** 31, scale: 0 })).toThrow('not a whole number');
});

it.each(['00', '03000000', '050000000000', '0200'])('refuses the scaled number %s', (hex) => {
  expect(read(scaled, hex).invalid).toMatch(/only 1, 2 and 4|ends too early/);
});

it('counts seconds, then minutes, with the special values of a Set and of a Report', () => {
  expect([0, 127, 180, 7620, 'default'].map((seconds) => write(setDuration, seconds))).toEqual([
    '00',
    '7f',
    '82',
    'fe',
    'ff',
  ]);
  expect(['80', 'fd', 'fe'].map((hex) => read(reportDuration, hex).fields.x)).toEqual([60, 7560, 'unknown']);
  for (const seconds of [-1, 7621, NaN]) expect(() => write(setDuration, seconds)).toThrow('A duration is');
});
