import { expect, test } from 'vitest';
import { allFunctions, comesUnasked } from '.';

test('the functions that come unasked are those with an unsolicited frame', () => {
  expect(allFunctions.filter(({ id }) => comesUnasked(id))).toEqual(allFunctions.filter((fn) => fn.unsolicited));
});
