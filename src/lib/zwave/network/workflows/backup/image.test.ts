import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readImage } from './image';

test('other bytes are no image, whatever they start with', async () => {
  const start = fc.array(fc.oneof(fc.constant(0), fc.nat(20), fc.nat(255)), { minLength: 4, maxLength: 12 });
  const property = fc.asyncProperty(start, async (first) => {
    const bytes = new Uint8Array(4096);
    bytes.set(first);
    expect(await readImage(bytes)).toBeUndefined();
  });
  // The example is how a Zniffer's capture starts.
  await fc.assert(property, { seed: 1, numRuns: 100, examples: [[[0x68, 0, 0, 0]]] });
});
