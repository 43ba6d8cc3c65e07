import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../zwave/network/state';
import { powersOf, withoutPowers } from './powers';

test("a check-up's fix buttons need trust, and its findings stay without them", () => {
  const finding = { kind: 'weak-link', fix: { kind: 'remove-failed', label: 'Heal it', nodeId: 2 } };
  const records = [{ kind: 'check-up', id: '1', data: { findings: [finding] } }];
  const network = { info: { settings: DEFAULT_SETTINGS }, nodes: [], journal: [], records };
  expect(powersOf(network)).toEqual(['The fix buttons of its check-ups']);
  expect(withoutPowers(network).records[0].data.findings).toEqual([{ kind: 'weak-link' }]);
});
