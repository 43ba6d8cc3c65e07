import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { thermostatSetback } from './thermostat-setback';

it.each([
  ['01 ec', { type: 1, state: -2 }],
  ['02 79', { type: 2, state: 'frost-protection' }],
  ['02 7a', { type: 2, state: 'energy-saving' }],
])('reads and writes %s', (hex, setback) => {
  const bench = benchFor(thermostatSetback);
  bench.receive(`47 03 ${hex}`);
  expect(bench.state()).toEqual({ setback });
  expect(bench.set('setback', setback).send).toEqual([`47 01 ${hex}`]);
});

it.each([null, 3, { type: 3, state: 0 }, { type: 1, state: 12.1 }, { type: 1, state: 'unused' }, { type: 1 }])(
  'refuses %o',
  (input) => {
    expect(() => benchFor(thermostatSetback).set('setback', input)).toThrow(/must be one of|A setback is/);
  },
);
