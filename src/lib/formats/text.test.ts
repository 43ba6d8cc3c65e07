import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeFile, decodeText, lineAt, tidy } from './text';

const utf16 = (text) => Buffer.from(text, 'utf16le');

it('gives the same text in every Unicode encoding and with every line ending', () => {
  const line = fc.string({ unit: fc.constantFrom(...'abc ,;äЖ€💡') }).map((text) => `node,name,room,and more ${text}`);
  fc.assert(
    fc.property(fc.array(line, { minLength: 1 }), fc.constantFrom('\n', '\r\n', '\r'), (lines, ending) => {
      for (const text of [lines.join(ending), `\ufeff${lines.join(ending)}`]) {
        for (const bytes of [Buffer.from(text), utf16(text), utf16(text).swap16()]) {
          expect(decodeText(bytes)).toBe(lines.join('\n'));
        }
      }
    }),
    { seed: 8, numRuns: 40 },
  );
});

it('falls back on Windows-1252, and says so', () => {
  expect(decodeFile(Uint8Array.of(0x4b, 0xfc, 0x92, 0x80, 0x9f))).toEqual({ text: 'Kü’€Ÿ', encoding: 'windows-1252' });
});

it('counts lines and tidies names', () => {
  expect([0, 1, 2, 4].map((offset) => lineAt('a\nb\nc', offset))).toEqual([1, 1, 2, 3]);
  expect(tidy(' Ku\u0308che\u00a0\n lamp\u200b ')).toBe('Küche lamp');
});
