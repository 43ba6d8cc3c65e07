import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { thermostatFanState } from './thermostat-fan-state';

it('reads the state as a number with a name', async () => {
  const bench = benchFor(thermostatFanState, { answers: { '45 02': '45 03 02' } });
  await bench.interview();
  const { value, options } = bench.values.state;
  expect(options.find((option) => option.value === value)).toEqual({ value: 2, label: 'Running high' });
});
