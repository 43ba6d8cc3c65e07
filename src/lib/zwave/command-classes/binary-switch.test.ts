import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { binarySwitch } from './binary-switch';

it('is switchable even where the device ignores its Get', async () => {
  const bench = benchFor(binarySwitch);
  expect(await bench.interview()).toEqual(['25 02']);
  expect(bench.values.on).toMatchObject({ value: null, writable: true, type: 'boolean' });
});

it.each([
  ['00', false],
  ['ff', true],
  ['32', true],
  ['fe', null],
])('reads state %s as %s', (byte, on) => {
  const bench = benchFor(binarySwitch);
  bench.receive(`25 03 ${byte}`);
  expect(bench.state()).toEqual({ on });
});

it('sends a duration only from version 2', () => {
  expect(benchFor(binarySwitch).set('on', true, { duration: 5 }).send).toEqual(['25 01 ff']);
  expect(benchFor(binarySwitch, { version: 2 }).set('on', false, { duration: 5 }).send).toEqual(['25 01 00 05']);
});

it("takes the device's Set for its state only where the catalog says so", () => {
  const [plain, quirky] = [benchFor(binarySwitch), benchFor(binarySwitch, { quirks: { setIsReport: [0x25] } })];
  for (const bench of [plain, quirky]) bench.receive('25 01 ff');
  expect([plain.state(), quirky.state()]).toEqual([{}, { on: true }]);
});
