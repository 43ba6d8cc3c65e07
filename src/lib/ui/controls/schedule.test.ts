import { expect, it } from 'vitest';
import { spansOf } from './schedule';

it('carries the last setback over into the next day, and from Sunday into Monday', () => {
  const day = [
    { hour: 6, minute: 30, state: 0 },
    { hour: 22, minute: 0, state: 'energy-saving' },
  ];
  expect(spansOf([day, []])).toEqual([
    [
      { minutes: 390, warm: false },
      { minutes: 930, warm: true },
      { minutes: 120, warm: false },
    ],
    [{ minutes: 1440, warm: false }],
  ]);
});
