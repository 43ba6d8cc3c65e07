import { expect, onTestFinished, test, vi } from 'vitest';
import { formatDuration, formatId, formatNumber, formatRelative, plural } from './format';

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

test.each([new Intl.NumberFormat().resolvedOptions().locale, 'de-DE'])(
  'a number reads as Intl words it, also where that is not asked, in %s',
  (language) => {
    vi.stubGlobal('navigator', { language });
    onTestFinished(() => vi.unstubAllGlobals());
    for (const value of [0, 7, 999, 1000, 21.5, 0.25, 1.005, 12.345, -3, 1e-7, 999.999, NaN])
      for (const decimals of [0, 1, 2])
        expect(formatNumber(value, decimals)).toBe(
          value.toLocaleString(undefined, { maximumFractionDigits: decimals }),
        );
  },
);
