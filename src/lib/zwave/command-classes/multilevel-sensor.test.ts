import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { multilevelSensor } from './multilevel-sensor';

const answers = { '31 01': '31 02 05 00 00 04', '31 03 01': '31 06 01 03', '31 03 03': '31 06 03 03' };

it('asks for scales only where there is a choice, and prefers lux', async () => {
  const asked = await benchFor(multilevelSensor, { version: 5, answers }).interview();
  expect(asked).toEqual([...Object.keys(answers), '31 04 01 00', '31 04 03 08', '31 04 1b 00']);
  expect(await benchFor(multilevelSensor, { version: 4 }).interview()).toEqual(['31 04']);
});

it('goes on asking in the scale that the device last used', async () => {
  const bench = benchFor(multilevelSensor, { version: 5, answers });
  bench.receive('31 05 01 09 46');
  expect(bench.values[1]).toMatchObject({ value: 70, unit: '°F' });
  expect(await bench.interview()).toContain('31 04 01 08');
});

it.each([
  [{}, {}],
  [{ unlistedReadings: true }, { 5: 40 }],
])('with quirks %o, makes %o of an unlisted type', (quirks, state) => {
  const bench = benchFor(multilevelSensor, { quirks });
  for (const hex of ['31 02 01', '31 05 05 01 28']) bench.receive(hex);
  expect(bench.state()).toEqual(state);
});

it('takes a type or a scale that neither the registry nor the sensor lists for a damaged frame', () => {
  const bench = benchFor(multilevelSensor);
  for (const hex of ['31 05 01 01 15', '31 05 01 19 46', '31 05 f0 01 28']) bench.receive(hex);
  expect(bench.state()).toEqual({ 1: 21 });
  for (const hex of ['31 06 01 08', '31 05 01 19 46']) bench.receive(hex);
  expect(bench.state()).toEqual({ 1: 70 });
});
