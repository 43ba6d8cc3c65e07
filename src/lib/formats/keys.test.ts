import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseKey } from './keys';

const KEY = '00112233445566778899aabbccddeeff';
const pairs = KEY.match(/../g) ?? [];

describe('parseKey', () => {
  it('reads every typed form, in either case', () => {
    const form = fc.record({
      bytes: fc.uint8Array({ minLength: 16, maxLength: 16 }),
      prefix: fc.constantFrom('', '0x', '0X'),
      separator: fc.constantFrom(' ', ',', ', ', ':', '-', '\n', '\u00a0'),
      upper: fc.boolean(),
    });
    fc.assert(
      fc.property(form, ({ bytes, prefix, separator, upper }) => {
        const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'));
        const typed = hex.map((pair) => prefix + (upper ? pair.toUpperCase() : pair)).join(separator);
        expect(parseKey(` ${typed} `)).toBe(hex.join(''));
      }),
      { seed: 8 },
    );
  });

  it.each([KEY, KEY.toUpperCase(), `0x${KEY}`, `"${KEY}",`, `[0x0, ${pairs.slice(1).join(', ')}]`])(
    'reads %s',
    (typed) => expect(parseKey(typed)).toBe(KEY),
  );

  it.each([
    ['', /is empty/],
    [KEY.slice(2), /30 hex digits/],
    [`${KEY}00`, /34 hex digits/],
    [KEY.replace('0', 'O'), /only the digits/],
    [`0 ${KEY.slice(1)}`, /two digits for each byte/],
  ])('refuses %j without repeating it', (typed, cause) => {
    expect(() => parseKey(typed)).toThrow(cause);
    expect(() => parseKey(typed)).not.toThrow(/8899/);
  });
});
