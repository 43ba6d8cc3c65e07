import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { humidityControlSetpoint } from './humidity-control-setpoint';

const answers = { '64 04': '64 05 02', '64 02 01': '64 03 01 01 2d', '64 08 01': '64 09 01 01 14 01 50' };

it('has a writable number for each type, with its limits', async () => {
  const bench = benchFor(humidityControlSetpoint, { answers });
  expect(await bench.interview()).toEqual(Object.keys(answers));
  expect(bench.values[1]).toMatchObject({ value: 45, unit: '%', min: 20, max: 80 });
  expect(bench.set('1', 50).send).toEqual(['64 01 01 01 32']);
});

it('does not hold a setpoint in g/m³ to limits in per cent', async () => {
  const bench = benchFor(humidityControlSetpoint, { answers: { ...answers, '64 02 01': '64 03 01 09 08' } });
  await bench.interview();
  expect(bench.values[1].unit).toBe('g/m³');
  expect(bench.values[1].min).toBeUndefined();
});
