import { expect, it } from 'vitest';
import { benchFor, messageFrom } from '../../../../test/support/class-bench';
import { battery } from './battery';

it('keeps the last level on a low warning, and tells of it once', () => {
  const bench = benchFor(battery);
  for (const level of ['1e', 'ff', 'ff']) bench.receive(`80 03 ${level}`);
  expect(bench.state()).toEqual({ level: 30, low: true });
  expect(bench.others.at(-1)).toEqual({ kind: 'device', facts: { battery: { level: 30, low: true } } });
  expect(bench.events).toHaveLength(1);
  bench.receive('80 03 64');
  expect(bench.state()).toEqual({ level: 100, low: false });
});

it('refuses a reserved level', () => {
  expect(() => messageFrom('80 03 65')).toThrow('101 is a reserved battery level');
});

it('reads the flags and the health of later versions', async () => {
  const answers = { '80 02': '80 03 32 68 00', '80 04': '80 05 5a 22 01 2c' };
  const bench = benchFor(battery, { version: 3, answers });
  await bench.interview();
  expect(bench.state()).toEqual({
    level: 50,
    low: false,
    replace: 0,
    charging: 1,
    overheating: true,
    capacity: 90,
    temperature: 30,
  });
  bench.receive('80 03 32 20 00');
  expect(bench.values.overheating).toMatchObject({ value: false, alert: false });
});

it('shows nothing for a health that is not known', () => {
  const bench = benchFor(battery);
  bench.receive('80 05 ff 00');
  expect(bench.state()).toEqual({});
});

it('field fault: a battery that is taken out is not an empty one', () => {
  const bench = benchFor(battery, { version: 2 });
  for (const report of ['37 60 00', '00 20 01']) bench.receive(`80 03 ${report}`);
  expect(bench.state()).toMatchObject({ level: null, low: false, charging: null, disconnected: true });
  expect([bench.events, bench.others.at(-1).facts]).toEqual([[], { battery: { level: undefined, low: false } }]);
  bench.receive('80 03 50 a0 00');
  expect(bench.state()).toMatchObject({ level: 80, charging: 2, disconnected: false });
});
