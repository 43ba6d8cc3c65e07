import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { thermostatMode } from './thermostat-mode';

it('offers the listed modes, and one that the device uses without listing it', async () => {
  const bench = benchFor(thermostatMode, { answers: { '40 04': '40 05 03', '40 02': '40 03 0b' } });
  await bench.interview();
  expect(bench.values.mode.value).toBe(11);
  expect(bench.values.mode.options.map(({ value }) => value)).toEqual([0, 1, 11]);
});

it("sends manufacturer data only with the manufacturer's mode", async () => {
  const bench = benchFor(thermostatMode, { version: 3 });
  expect(bench.set('mode', 2).send).toEqual(['40 01 02']);
  expect((await bench.act('setManufacturerMode', { data: 'ab cd' })).sent).toEqual(['40 01 5f ab cd', '40 02']);
  await expect(bench.act('setManufacturerMode', { data: '00'.repeat(8) })).rejects.toThrow('up to 7 bytes');
});

it('cannot foretell the mode that "resume" leads to', () => {
  expect(benchFor(thermostatMode).set('mode', 5).expect).toBeNull();
});
