import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { centralScene } from './central-scene';

const texts = ({ events }) => events.map(({ text }) => text);

it('lists its buttons with their keys, named as the definition has them', async () => {
  const bench = benchFor(centralScene, { version: 3, answers: { '5b 01': '5b 02 02 82 01 09', '5b 05': '5b 06 80' } });
  bench.view.definition = { scenes: { 2: { label: 'Lower paddle' } } };
  expect(await bench.interview()).toEqual(['5b 01', '5b 05']);
  expect(bench.values[1]).toMatchObject({ label: 'Button 1', options: [{ label: 'Pressed' }] });
  expect(bench.values[2]).toMatchObject({ label: 'Lower paddle', options: [{ value: 0 }, { value: 3 }] });
  expect(bench.set('slowRefresh', false).send).toEqual(['5b 04 00']);
});

it('tells every key attribute, from sequence number 0 on', () => {
  const bench = benchFor(centralScene);
  for (const [at, key] of [0, 3, 4, 5, 6, 2, 1].entries()) bench.receive(`5b 03 0${at} 0${key} 01`);
  const keys = [
    'pressed',
    'pressed twice',
    'pressed 3 times',
    'pressed 4 times',
    'pressed 5 times',
    'held',
    'released',
  ];
  expect(texts(bench)).toEqual(keys.map((key) => `Button 1: ${key}`));
});

it('takes the same sequence number as new once the copies are long over', () => {
  const bench = benchFor(centralScene);
  for (const now of [0, 5000, 600_000]) {
    bench.view.now = now;
    bench.receive('5b 03 07 00 01');
  }
  expect(bench.events).toHaveLength(2);
});

it('tells a held key once, and waits for its refresh as long as the device needs', () => {
  const waits = (version, flags) => {
    const bench = benchFor(centralScene, { version });
    const all = [1, 2].map(
      (sequence) => (bench.receive(`5b 03 0${sequence} ${flags} 01`), bench.values[1].revert.afterMs),
    );
    expect(texts(bench)).toEqual(['Button 1: held']);
    return all;
  };
  expect(waits(3, '82')).toEqual([60_000, 60_000]);
  expect(waits(3, '02')).toEqual([1000, 1000]);
  expect(waits(2, '02')).toEqual([60_000, 1000]);
});
