import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { meterPulse } from './meter-pulse';

it('reads the count as an unsigned number', async () => {
  const bench = benchFor(meterPulse, { answers: { '35 04': '35 05 80 00 00 01' } });
  await bench.interview();
  expect(bench.state()).toEqual({ pulses: 2 ** 31 + 1 });
});
