import { expect, it } from 'vitest';
import { concat, crc16, fromBitmask, fromHex, hexId, sameBytes, toBitmask, toHex } from './bytes';

it('reads hex as people write it', () => {
  for (const text of ['01ab', '01 AB', '0x01, 0xab', ' 01:ab\n']) expect(toHex(fromHex(text), ' ')).toBe('01 ab');
  expect(() => fromHex('0g')).toThrow('only the digits');
  expect(() => fromHex('1 2')).toThrow('two digits');
  expect(hexId(0x86, 4)).toBe('0x0086');
});

it('joins and compares bytes', () => {
  expect(sameBytes(concat([1], Uint8Array.of(2, 3)), Uint8Array.of(1, 2, 3))).toBe(true);
  expect(sameBytes(Uint8Array.of(1), Uint8Array.of(1, 0))).toBe(false);
});

it('counts a bit mask from its lowest bit', () => {
  expect(fromBitmask(Uint8Array.of(0x81, 0x02), 1)).toEqual([1, 8, 10]);
  expect([toBitmask([1, 8, 10], 1), toBitmask([], 0), toBitmask([0], 0, 2)].map((mask) => toHex(mask))).toEqual([
    '8102',
    '00',
    '0100',
  ]);
  expect(() => toBitmask([8], 0, 1)).toThrow('does not fit');
  expect(() => toBitmask([0], 1)).toThrow('does not fit');
});

it('gives the published check values of CRC-16/AUG-CCITT and XMODEM', () => {
  const digits = new TextEncoder().encode('123456789');
  expect([crc16(digits), crc16(digits, 0)]).toEqual([0xe5cc, 0x31c3]);
});
