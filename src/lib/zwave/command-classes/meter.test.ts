import { expect, it } from 'vitest';
import { benchFor, messageFrom } from '../../../../test/support/class-bench';
import { encodeMessage } from './framework/command';
import { toHex } from '../codec/bytes';
import { meter } from './meter';

const fieldsOf = (hex) => messageFrom(hex).fields;

it('asks a version 1 meter for its one reading', async () => {
  const bench = benchFor(meter, { answers: { '32 01': '32 02 02 22 01 f4' } });
  expect(await bench.interview()).toEqual(['32 01']);
  expect(bench.values['2-0']).toMatchObject({ label: 'Gas', value: 50, unit: 'm³' });
});

it('asks for each listed scale, the power first, and for each rate type only where there are two', async () => {
  const one = benchFor(meter, { version: 3, answers: { '32 03': '32 04 81 15' } });
  expect(await one.interview()).toEqual(['32 03', '32 01 10', '32 01 00', '32 01 20']);
  const two = benchFor(meter, { version: 4, answers: { '32 03': '32 04 e1 81 01 02' } });
  expect(await two.interview()).toEqual(['32 03', '32 01 40', '32 01 80', '32 01 78 01', '32 01 b8 01']);
});

it('joins the three parts of a scale', () => {
  expect(fieldsOf('32 02 a1 01 e6')).toMatchObject({ scale: 4 });
  expect(fieldsOf('32 02 a1 19 05 00 0a 04 01')).toMatchObject({ scale: 8, value: 5, previousValue: 4 });
  expect(() => fieldsOf('32 02 a1 19 05')).toThrow('ends too early');
});

it('finds the second scale byte with or without filler for the previous value', () => {
  for (const hex of ['32 02 a1 1a 00 05 00 00 01', '32 02 a1 1a 00 05 00 00 00 00 01']) {
    expect(fieldsOf(hex)).toMatchObject({ scale: 8, deltaTime: 0 });
    expect(fieldsOf(hex)).not.toHaveProperty('previousValue');
  }
});

it('writes a value and its previous one in a format that holds both', () => {
  const report = meter.commands.Report({
    meterType: 1,
    rateType: 1,
    scale: 2,
    value: 1,
    deltaTime: 9,
    previousValue: 30.5,
  });
  expect(toHex(encodeMessage(report), ' ')).toBe('32 02 21 32 00 0a 00 09 01 31');
});

it('keeps export apart, and import together with unspecified', () => {
  const bench = benchFor(meter);
  for (const hex of ['32 02 01 01 01', '32 02 21 01 02', '32 02 41 01 03']) bench.receive(hex);
  expect(bench.state()).toEqual({ '1-0': 2, '1-0-export': 3 });
});

it.each([
  [{}, {}],
  [{ unlistedReadings: true }, { '1-2': 7 }],
])('with quirks %o, makes %o of an unlisted scale', (quirks, state) => {
  const bench = benchFor(meter, { quirks });
  for (const hex of ['32 04 01 01', '32 02 21 11 07']) bench.receive(hex);
  expect(bench.state()).toEqual(state);
});

it('resets all at once before version 6, and then each total but no momentary reading', async () => {
  const [old, recent] = [5, 6].map((version) => benchFor(meter, { version }));
  for (const bench of [old, recent]) bench.receive('32 04 a1 05');
  expect((await old.act('reset')).sent).toEqual(['32 05', '32 01 10', '32 01 00']);
  expect((await recent.act('reset')).sent).toEqual(['32 05 21 01 00', '32 01 10', '32 01 00']);
  await expect(benchFor(meter).act('reset')).rejects.toThrow("can't be reset");
});

it.each([
  ['type', '32 02 1f 21 37'],
  ['scale', '32 02 c4 39 37 00 05 36 01'],
])('takes a %s that neither the registry nor the meter lists for a damaged frame', (_, report) => {
  const bench = benchFor(meter);
  bench.receive(report);
  expect(bench.state()).toEqual({});
});

it('keeps a type that only the meter lists', () => {
  const bench = benchFor(meter, { version: 3 });
  for (const hex of ['32 04 15 02', '32 02 15 29 37']) bench.receive(hex);
  expect(bench.state()).toEqual({ '21-1': 5.5 });
});
