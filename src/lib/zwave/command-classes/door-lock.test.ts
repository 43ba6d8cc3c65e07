import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { doorLock } from './door-lock';

const CONFIGURATION = '62 06 01 11 fe fe 00 1e 00 00 01';
const writable = ({ values }) => Object.keys(values).filter((key) => values[key].writable);

it('offers only what a version 4 lock says it has', async () => {
  const answers = {
    '62 07': '62 08 01 02 02 00 ff 00 02 08',
    '62 02': '62 03 ff 00 00 fe fe ff 00',
    '62 05': CONFIGURATION,
  };
  const bench = benchFor(doorLock, { version: 4, answers });
  await bench.interview();
  expect(bench.state()).toEqual({ mode: 255, bolt: true, autoRelockTime: 30 });
  expect(bench.values.mode.options.map(({ value }) => value)).toEqual([0, 255]);
});

it('has the lock as its first writable value, even where the settings arrive first', () => {
  const bench = benchFor(doorLock);
  bench.receive('62 06 01 00 fe fe');
  expect(writable(bench)).toEqual(['mode', 'timeout']);
});

it('reads an unknown mode as unknown, and always asks the bolt after a write', () => {
  const bench = benchFor(doorLock);
  bench.receive('62 03 fe 00 00 fe fe');
  expect(bench.values.mode.value).toBeNull();
  expect(bench.set('mode', 255)).toMatchObject({ send: ['62 01 ff'], readBack: ['62 02'], alwaysReadBack: true });
});

it('changes one setting and keeps the others, or refuses where they are not known', () => {
  const bench = benchFor(doorLock, { version: 4 });
  expect(() => bench.set('autoRelockTime', 5)).toThrow('not been read yet');
  bench.receive(CONFIGURATION);
  expect(bench.set('autoRelockTime', 300).send).toEqual(['62 04 01 11 fe fe 01 2c 00 00 01']);
});

it('turns timed operation on and off through the time', () => {
  const bench = benchFor(doorLock);
  bench.receive('62 06 02 00 00 0a');
  expect(bench.values.timeout.value).toBe(10);
  expect(bench.set('timeout', 90).send).toEqual(['62 04 02 00 01 1e']);
  expect(bench.set('timeout', 0).send).toEqual(['62 04 01 00 fe fe']);
});

it('sends every setting to a version 4 lock that reports in the short form', () => {
  const bench = benchFor(doorLock, { version: 4 });
  for (const hex of ['62 08 01 02 02 00 ff 00 02 08', '62 06 01 00 fe fe']) bench.receive(hex);
  expect(bench.set('autoRelockTime', 30).send).toEqual(['62 04 01 00 fe fe 00 1e 00 00 00']);
});

it('offers the combinations of the handles that it has, and still shows them once all are off', () => {
  const [recent, old] = [benchFor(doorLock, { version: 4 }), benchFor(doorLock)];
  for (const hex of ['62 08 01 02 02 00 ff 50 02 00', '62 06 01 10 fe fe']) recent.receive(hex);
  expect(recent.values.outsideHandles.options.map(({ label }) => label)).toEqual([
    'None',
    'Handle 1',
    'Handle 3',
    'Handle 1, 3',
  ]);
  for (const hex of ['62 06 01 10 fe fe', '62 06 01 00 fe fe']) old.receive(hex);
  expect(old.state()).toEqual({ mode: null, timeout: 0, outsideHandles: 0 });
});

it('takes a mode that has no meaning for unknown, and not for unlocked', () => {
  const bench = benchFor(doorLock);
  bench.receive('62 03 7f 00 00 fe fe');
  expect(bench.values.mode.value).toBeNull();
});

it('sends no time back to a lock that reports one though it is not timed', () => {
  const bench = benchFor(doorLock);
  bench.receive('62 06 01 82 32 14');
  expect([bench.values.timeout.value, bench.set('insideHandles', 1).send]).toEqual([0, ['62 04 01 81 fe fe']]);
});
