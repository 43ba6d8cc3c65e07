import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { switchAll } from './switch-all';

it('reads and sets what the device obeys, and sends it "all off"', async () => {
  const bench = benchFor(switchAll, { answers: { '27 02': '27 03 ff' } });
  await bench.interview();
  expect(bench.state()).toEqual({ mode: 255 });
  expect(bench.set('mode', 1).send).toEqual(['27 01 01']);
  expect((await bench.act('allOff')).sent).toEqual(['27 05']);
  expect(bench.others).toEqual([{ kind: 'refresh' }]);
});
