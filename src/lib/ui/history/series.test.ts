import { expect, it } from 'vitest';
import { historyCsv, pointsIn } from './series';

const samples = [
  { at: 1, value: 20, unit: '°C' },
  { at: 2, value: 50, unit: '°F' },
  { at: 3, value: 40, unit: '%' },
];

it('converts temperatures to one unit, and leaves out other units and older samples', () => {
  expect(pointsIn(samples, '°F').map(({ value }) => value)).toEqual([68, 50]);
  expect(pointsIn(samples, '°C', 2)).toEqual([{ at: 2, value: 10 }]);
  expect(pointsIn(samples, '%')).toEqual([{ at: 3, value: 40 }]);
});

it('writes a negative reading as a number, and a name that is a formula as text', () => {
  const [, row] = historyCsv([{ at: 0, value: -3.5 }], '=1+1', '@reading', '°C').split('\r\n');
  expect(row).toBe("1970-01-01T00:00:00.000Z,'=1+1,'@reading,-3.5,°C");
});
