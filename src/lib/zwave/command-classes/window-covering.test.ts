import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { windowCovering } from './window-covering';

it('has a value for each part that knows its position, and moves the others too', async () => {
  const bench = benchFor(windowCovering, {
    answers: { '6a 01': '6a 02 03 00 20 40', '6a 03 0d': '6a 04 0d 1e 1e 00' },
  });
  expect(await bench.interview()).toEqual(['6a 01', '6a 03 0d']);
  expect(bench.state()).toEqual({ 13: 30 });
  expect(bench.set('13', 99, { duration: 9 }).send).toEqual(['6a 05 01 0d 63 09']);
  expect((await bench.act('startChange', { parameter: 22, direction: 'down' })).sent).toEqual(['6a 06 40 16 ff']);
  expect((await bench.act('stopChange', { parameter: 22 })).sent).toEqual(['6a 07 16']);
  await expect(bench.act('stopChange', { parameter: 1 })).rejects.toThrow('one of: 13, 22');
});
