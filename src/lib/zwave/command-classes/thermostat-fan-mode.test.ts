import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { thermostatFanMode } from './thermostat-fan-mode';

const answers = { '44 04': '44 05 0b', '44 02': '44 03 83' };

it('turns the fan off without changing its mode, from version 3', async () => {
  const bench = benchFor(thermostatFanMode, { version: 3, answers });
  expect(() => bench.set('on', false)).toThrow('not been read yet');
  await bench.interview();
  expect(bench.state()).toEqual({ mode: 3, on: false });
  expect([bench.set('on', false).send, bench.set('on', true).send, bench.set('mode', 0).send]).toEqual([
    ['44 01 83'],
    ['44 01 03'],
    ['44 01 00'],
  ]);
});

it('has only the mode before that', async () => {
  const bench = benchFor(thermostatFanMode, { version: 2, answers });
  await bench.interview();
  expect(bench.state()).toEqual({ mode: 3 });
});
