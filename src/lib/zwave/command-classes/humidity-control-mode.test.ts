import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { humidityControlMode } from './humidity-control-mode';

it('offers "off" along with the listed modes', async () => {
  const bench = benchFor(humidityControlMode, { answers: { '6d 04': '6d 05 04', '6d 02': '6d 03 02' } });
  await bench.interview();
  expect(bench.values.mode).toMatchObject({ value: 2, options: [{ label: 'Off' }, { label: 'Dehumidify' }] });
  expect(bench.set('mode', 0).send).toEqual(['6d 01 00']);
});
