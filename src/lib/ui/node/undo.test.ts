import { expect, test } from 'vitest';
import { undoQuestion } from './undo';

const level = (id, before, after, more = {}) => ({
  id,
  nodeId: 2,
  what: 'Level',
  before,
  after,
  outcome: 'confirmed',
  ...more,
});

test('an undo names the later change that it throws away, sent or waiting', () => {
  const first = level(1, '10', '20');
  const others = [level(3, '20', '90', { outcome: 'failed' }), level(2, '0', '5', { nodeId: 3 }), first];
  expect(undoQuestion(first, others)).toBe('“Level” goes back to “10”.');
  expect(undoQuestion(first, [level(4, '20', '70'), ...others])).toContain('changed again since, to “70”');
  expect(undoQuestion(first, others, [{ what: 'Level', after: '50' }])).toContain('replaces the change to “50”');
});
