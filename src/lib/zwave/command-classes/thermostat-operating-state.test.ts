import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { thermostatOperatingState } from './thermostat-operating-state';

it('reads the state at once, and the running times only on request', async () => {
  const answers = {
    '42 02': '42 03 01',
    '42 01': '42 04 06',
    '42 05 06': ['42 06 01 01 02 0f 05 00', '42 06 00 02 00 00 00 1e'],
  };
  const bench = benchFor(thermostatOperatingState, { version: 2, answers });
  expect(await bench.interview()).toEqual(['42 02', '42 01']);
  await bench.act('readUsage');
  expect(bench.state()).toEqual({ state: 1, 'today-1': 135, 'yesterday-1': 300, 'today-2': 0, 'yesterday-2': 30 });
});
