import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unpack } from '../../src/lib/zwave/catalog/columns';
import { pack } from './pack';

const shipped = (content) => unpack(JSON.parse(JSON.stringify(pack(content))));

test('whatever is packed comes back whole, with its keys in order', () => {
  // Few keys and values, so that much repeats, and one place holds values of several types.
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(0, 1, -1, 2.5, '', '1', 'On', true, false, null),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('0', '7', 'label', 'when', 'constructor'), tie('value')),
    ),
  }));
  fc.assert(
    fc.property(fc.array(value), (content) => JSON.stringify(shipped(content)) === JSON.stringify(content)),
    { seed: 1, numRuns: 300 },
  );
});

test('what repeats stands once', () => {
  const parameter = () => ({ label: 'Ramp rate', options: [{ value: 0, label: 'Instant' }] });
  const packed = pack([{ parameters: [parameter()] }, { parameters: [parameter(), { ...parameter(), size: 1 }] }]);
  expect(packed.plain.flat()).toEqual([0, 1, 'Ramp rate', 'Instant']);
});
