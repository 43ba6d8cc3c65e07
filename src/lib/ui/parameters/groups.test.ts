import { expect, test } from 'vitest';
import { groupParameters } from './groups';

const outline = (parameters) =>
  groupParameters(parameters).map(({ heading, members }) => [heading, ...members.map(({ label }) => label)]);

test('the parts of a parameter stand together, under what their labels share', () => {
  expect(
    outline([
      { number: 101, mask: 1, label: 'Group 1: Battery' },
      { number: 3, label: 'Motion: Timeout' },
      { number: 101, mask: 64, label: 'Group 1: Humidity' },
      { number: 7, mask: 1, label: 'Red' },
      { number: 7, mask: 2, label: 'LED: Green' },
    ]),
  ).toEqual([
    ['101. Group 1', 'Battery', 'Humidity'],
    [undefined, '3. Motion: Timeout'],
    ['Parameter 7', 'Red', 'LED: Green'],
  ]);
});
