import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyableValues, differences } from './copy';
import { settingKey } from './settings';
import { problemWith, readValue, withValue } from './value';

const setting = (number, value, more) => {
  const address = { endpoint: 0, number };
  return {
    ...address,
    key: settingKey(address),
    label: 'Level',
    size: 1,
    signed: false,
    min: 0,
    max: 99,
    value,
    ...more,
  };
};

test('a part reads back as written, and leaves the other bits alone', () => {
  const part = fc
    .integer({ min: 0, max: 31 })
    .chain((shift) => fc.tuple(fc.constant(shift), fc.integer({ min: 1, max: 32 - shift })));
  const bits = fc.integer({ min: 0, max: 2 ** 32 - 1 });
  fc.assert(
    fc.property(part, bits, bits, fc.boolean(), ([shift, width], raw, any, signed) => {
      const shape = { size: 4, mask: (2 ** width - 1) * 2 ** shift, signed };
      const value = (any % 2 ** width) - (signed ? 2 ** (width - 1) : 0);
      const written = withValue(raw, shape, value);
      expect(readValue(written, shape)).toBe(value);
      expect((written ^ raw) & ~shape.mask).toBe(0);
    }),
    { seed: 1 },
  );
});

test('a range with gaps and steps takes only its own values', () => {
  const gapped = setting(1, 0, {
    allowed: [
      { from: 0, to: 0 },
      { from: 10, to: 30, step: 10 },
    ],
  });
  expect([0, 5, 10, 15, 30, 40].filter((value) => !problemWith(gapped, value))).toEqual([0, 10, 30]);
  expect(problemWith(gapped, 5)).toBe('5 is out of range. It takes 0, or 10 to 30 in steps of 10.');
});

test('a copy carries only settings, and says what differs and what the target cannot take', () => {
  const source = [
    setting(1, 5),
    setting(2, 6),
    setting(3, 90),
    setting(4, 1),
    setting(5, 1, { readOnly: true }),
    setting(6, 1, { destructive: true }),
    setting(7),
  ];
  const target = [
    setting(1, 5),
    setting(2, 0),
    setting(3, 0, { max: 50 }),
    setting(5, 0),
    setting(6, 0),
    setting(7, 0),
  ];
  expect(differences(copyableValues(source), target)).toMatchObject([
    { number: 2, value: 6, problem: undefined },
    { number: 3, problem: '90 is out of range. It takes 0 to 50.' },
    { number: 4, problem: 'This firmware has no such parameter.' },
  ]);
});
