import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { restoreCell, toCsv } from './csv';

it('writes numbers as numbers and defuses text', () => {
  expect(toCsv([[-5, '-5', '=1+1', 'a,"b"', undefined, true]])).toBe(`\ufeff-5,'-5,'=1+1,"a,""b""",,true\r\n`);
});

it('leaves no formula under any list separator, and can be read back exactly', () => {
  const cell = fc.string({ unit: fc.constantFrom(...`=+-@'";,\t\n a1`) });
  fc.assert(
    fc.property(cell, (text) => {
      const csv = toCsv([['x', text]]).slice(1);
      for (const delimiter of [',', ';', '\t']) {
        const cells = Papa.parse<string[]>(csv, { delimiter, newline: '\r\n' }).data.flat();
        expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
      }
      expect(restoreCell(Papa.parse<string[]>(csv, { delimiter: ',', newline: '\r\n' }).data[0][1])).toBe(text);
    }),
    { seed: 8, numRuns: 500 },
  );
});
