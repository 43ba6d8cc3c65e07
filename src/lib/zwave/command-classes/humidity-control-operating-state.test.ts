import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { humidityControlOperatingState } from './humidity-control-operating-state';

it('reads the state as a number with a name', async () => {
  const bench = benchFor(humidityControlOperatingState, { answers: { '6e 01': '6e 02 02' } });
  await bench.interview();
  const { value, options } = bench.values.state;
  expect(options.find((option) => option.value === value)).toEqual({ value: 2, label: 'Dehumidifying' });
});
