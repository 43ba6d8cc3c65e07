import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { barrierOperator } from './barrier-operator';

it.each([
  ['00', 0, 0],
  ['28', 253, 40],
  ['fc', 252, null],
  ['ff', 255, 100],
])('reads %s as state %i at position %s', (byte, state, position) => {
  const bench = benchFor(barrierOperator);
  bench.receive(`66 03 ${byte}`);
  expect(bench.state()).toEqual({ state, position });
});

it('can be told only to open or close, and lists what it then does', () => {
  const bench = benchFor(barrierOperator);
  expect(bench.set('state', 255)).toMatchObject({ send: ['66 01 ff'], alwaysReadBack: true });
  expect(() => bench.set('state', 253)).toThrow('only be set to open');
  for (const byte of ['00', 'fe', 'fe', 'ff']) bench.receive(`66 03 ${byte}`);
  expect(bench.events.map(({ text }) => text)).toEqual(['Opening', 'Open']);
});

it('reads and sets its warning signals', async () => {
  const bench = benchFor(barrierOperator, { answers: { '66 04': '66 05 02', '66 07 02': '66 08 02 ff' } });
  await bench.interview();
  expect(bench.values['signal-2']).toMatchObject({ label: 'Warning light', value: true });
  expect(bench.set('signal-2', false).send).toEqual(['66 06 02 00']);
});
