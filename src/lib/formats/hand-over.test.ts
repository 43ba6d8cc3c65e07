import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HOME_ID, nodeWith } from '../../../test/support/small-network';
import { homeAssistantOptions, inventory, zwaveJsUiNodes, zwaveJsUiSettings } from './hand-over';
import { readDocuments } from './import/read';
import { KEY_NAMES } from './keys';
import { tidy } from './text';

const contentsOf = async (text) => (await readDocuments([{ path: 'x', bytes: Buffer.from(text) }])).contents;

it.each([zwaveJsUiSettings, homeAssistantOptions])('imports the keys again unchanged (%#)', (write) => {
  const key = fc.oneof(fc.stringMatching(/^[0-9a-f]{32}$/), fc.stringMatching(/^\d{32}$/));
  return fc.assert(
    fc.asyncProperty(fc.dictionary(fc.constantFrom(...KEY_NAMES), key, { minKeys: 1 }), async (keys) => {
      expect((await contentsOf(write(keys))).keys).toEqual(keys);
    }),
    { seed: 8, numRuns: 30 },
  );
});

it.each([zwaveJsUiNodes, inventory])('imports the names again unchanged (%#)', (write) => {
  const label = fc
    .string({ unit: fc.constantFrom(...`=+@'",;| aä1💡`) })
    .map(tidy)
    .filter(Boolean);
  return fc.assert(
    fc.asyncProperty(fc.array(fc.record({ name: label, room: label })), async (labels) => {
      const nodes = [nodeWith(1), ...labels.map((facts, at) => nodeWith(at + 256, facts))];
      expect(Object.values((await contentsOf(write(HOME_ID, nodes))).names)).toEqual(
        labels.map((facts, at) => ({ homeId: HOME_ID, nodeId: at + 256, ...facts })),
      );
    }),
    { seed: 8, numRuns: 150 },
  );
});

it('replaces both of the add-on’s copies of the S0 key', () => {
  const key = 'AB'.repeat(16);
  expect(homeAssistantOptions({ S0_Legacy: key })).toBe(`s0_legacy_key: "${key}"\nnetwork_key: "${key}"\n`);
});
