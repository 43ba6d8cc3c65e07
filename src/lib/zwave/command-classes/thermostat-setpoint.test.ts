import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { setpointBitsOf, setpointTypesOf, thermostatSetpoint } from './thermostat-setpoint';

it.each([
  ['only A fits', [1, 3], 2, [1, 7]],
  ['only B fits', [1, 13], 2, [1, 13]],
  ['both fit', [1, 7], 2, [1, 7, 11]],
  ['version 3 is always A', [1, 7], 3, [1, 11]],
])('reads the bit mask where %s', (_, bits, version, types) => {
  expect(setpointTypesOf(bits, version)).toEqual(types);
});

it('gives the bits for a list of types, as the catalog needs', () => {
  expect(setpointBitsOf([1, 2, 7, 15])).toEqual([1, 2, 3, 11]);
});

it('tries both interpretations, and keeps the types that the device has', async () => {
  const answers = {
    '43 04': '43 05 82',
    '43 02 01': '43 03 01 01 15',
    '43 02 07': '43 03 00',
    '43 02 0b': '43 03 0b 01 11',
  };
  const bench = benchFor(thermostatSetpoint, { version: 2, answers });
  await bench.interview();
  expect(bench.state()).toEqual({ 1: 21, 11: 17 });
  expect(bench.view.facts.setpointTypes).toEqual([1, 11]);
});

it("has the device's unit, with its limits converted to that, and writes in it", async () => {
  const answers = { '43 04': '43 05 02', '43 02 01': '43 03 01 09 46', '43 09 01': '43 0a 01 01 05 01 1e' };
  const bench = benchFor(thermostatSetpoint, { version: 3, answers });
  await bench.interview();
  expect(bench.values[1]).toMatchObject({ value: 70, unit: '°F', min: 41, max: 86, writable: true });
  expect(bench.set('1', 68.5)).toMatchObject({ send: ['43 01 01 2a 02 ad'], readBack: ['43 02 01'] });
});

it('ignores limits of zero, and uses the number format that the catalog asks for', () => {
  const bench = benchFor(thermostatSetpoint, { quirks: { floatEncoding: { precision: 1, size: 2 } } });
  for (const hex of ['43 03 01 01 14', '43 0a 01 01 00 01 00']) bench.receive(hex);
  expect(bench.values[1].max).toBeUndefined();
  expect(bench.set('1', 7.04)).toMatchObject({ send: ['43 01 01 22 00 46'], expect: 7 });
});
