import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Malformed, Reader, Writer } from './cursor';

it('reads the most significant bit first, across bytes', () => {
  const reader = new Reader(Uint8Array.of(0b1011_0000, 0b1111_1111, 0xfe));
  expect([reader.uint(3), reader.uint(9), reader.remaining, reader.int(4), reader.peek()]).toEqual([
    5, 0b1_0000_1111, 2, -1, 0xfe,
  ]);
  expect(() => reader.uint(9)).toThrow(Malformed);
  expect(() => reader.bytes(2)).toThrow(Malformed);
});

it('reads back numbers of any width up to 32 bits', () => {
  const number = fc
    .integer({ min: 1, max: 32 })
    .chain((width) => fc.tuple(fc.constant(width), fc.integer({ min: 0, max: 2 ** width - 1 })));
  fc.assert(
    fc.property(fc.array(number), (numbers) => {
      const writer = new Writer();
      for (const [width, value] of numbers) writer.uint(width, value);
      const reader = new Reader(writer.finish());
      expect(numbers.map(([width]) => [width, reader.uint(width)])).toEqual(numbers);
    }),
    { seed: 1 },
  );
});

it.each([
  ['uint', 256],
  ['uint', -1],
  ['uint', 1.5],
  ['uint', NaN],
  ['uint', undefined],
  ['int', 128],
  ['int', -129],
])('refuses to write %s %s in a byte', (kind, value) =>
  expect(() => new Writer()[kind](8, value)).toThrow('is not a whole number from'),
);
