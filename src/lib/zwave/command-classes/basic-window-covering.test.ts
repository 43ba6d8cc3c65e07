import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { basicWindowCovering } from './basic-window-covering';

it('opens, closes and stops', async () => {
  const bench = benchFor(basicWindowCovering);
  expect((await bench.act('startChange', { direction: 'up' })).sent).toEqual(['50 01 00']);
  expect((await bench.act('startChange', { direction: 'down' })).sent).toEqual(['50 01 40']);
  expect((await bench.act('stopChange')).sent).toEqual(['50 02']);
  await expect(bench.act('startChange', {})).rejects.toThrow('up, down');
});
