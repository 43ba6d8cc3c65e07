import { expect, test } from 'vitest';
import { formatDuration, formatId, formatRelative, plural } from './format';

test.each([
  [0, '0 s'],
  [59.6, '1 min'],
  [4200, '1 h 10 min'],
  [3605, '1 h'],
  [90_000, '1 d 1 h'],
])('%d seconds read as %s', (seconds, text) => expect(formatDuration(seconds)).toBe(text));

test('times are told from now, in either direction', () => {
  const now = 1e9;
  const told = [undefined, now - 5000, now - 330_000, now + 40_000, now + 7_300_000].map((at) =>
    formatRelative(at, now),
  );
  expect(told).toEqual(['never', 'just now', '5 min ago', 'within a minute', 'in 2 h']);
});

test('counts and ids', () => {
  expect([plural(1, 'device'), plural(0, 'device')]).toEqual(['1 device', '0 devices']);
  expect(formatId(0x86)).toBe('0x0086');
});
