import { expect, test } from 'vitest';
import { seededNumbers } from '../src/lib/core/random';
import drawn from './fixtures/drawn-kinds.json' with { type: 'json' };
import { catalog } from './support/catalog';

test('at least 97 of 100 definitions drawn at random get the kind that their description and manual give', async () => {
  const wrong = [];
  for (const [id, kind] of Object.entries(drawn.kinds)) {
    const found = (await catalog.get(id)).kinds?.[0] ?? 'other';
    if (found !== kind) wrong.push(`${id} is a ${kind}, not a ${found}`);
  }
  expect(Object.keys(drawn.kinds)).toHaveLength(100);
  expect(wrong.length, wrong.join('\n')).toBeLessThanOrEqual(3);
});

test('those are the definitions that the seed draws', async ({ skip }) => {
  skip((await catalog.index()).release !== drawn.release, 'They were drawn from another release of the database.');
  const next = seededNumbers(drawn.seed);
  const left = (await catalog.search('')).map(({ id }) => id).sort();
  const ids = Array.from({ length: 100 }, () => left.splice(Math.floor(next() * left.length), 1)).flat();
  expect(ids).toEqual(Object.keys(drawn.kinds));
});
