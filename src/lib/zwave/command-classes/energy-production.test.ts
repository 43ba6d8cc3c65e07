import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { energyProduction } from './energy-production';

it('asks for all four parameters, and drops one in a scale that does not exist', async () => {
  const answers = { '90 02 00': '90 03 00 02 04 d8', '90 02 01': '90 03 01 09 05', '90 02 03': '90 03 03 09 07' };
  const bench = benchFor(energyProduction, { answers });
  expect(await bench.interview()).toHaveLength(4);
  expect(bench.state()).toEqual({ 0: 1240, 3: 7 });
  expect([bench.values[0].unit, bench.values[3].unit]).toEqual(['W', 'h']);
});
