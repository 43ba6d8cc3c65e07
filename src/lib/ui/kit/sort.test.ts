import { expect, test } from 'vitest';
import { sortRows } from './sort';

test('rows without a value come last either way, and ties keep their order', () => {
  const rows = [{ id: 1 }, { id: 2, level: 9 }, { id: 3, level: 80 }, { id: 4, level: 9 }];
  const order = (descending) => sortRows(rows, (row) => row.level, descending).map(({ id }) => id);
  expect(order(false)).toEqual([2, 4, 3, 1]);
  expect(order(true)).toEqual([3, 2, 4, 1]);
});

test('names sort as people count, whatever their case', () => {
  expect(sortRows(['Lamp 10', 'lamp 2', 'Blind'], (name) => name)).toEqual(['Blind', 'lamp 2', 'Lamp 10']);
});
