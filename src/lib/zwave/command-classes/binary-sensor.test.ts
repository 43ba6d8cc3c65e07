import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { binarySensor } from './binary-sensor';

it('asks for each listed type, and raises an alert only for a dangerous one', async () => {
  const answers = { '30 01': '30 04 40 10', '30 02 06': '30 03 ff 06', '30 02 0c': '30 03 ff 0c' };
  const bench = benchFor(binarySensor, { version: 2, answers });
  expect(await bench.interview()).toEqual(Object.keys(answers));
  expect(bench.values).toMatchObject({ 6: { label: 'Water', alert: true }, 12: { label: 'Motion', alert: false } });
});

it('files a report without a type under the only sensor, and never guesses between two', () => {
  const [one, two] = [benchFor(binarySensor), benchFor(binarySensor)];
  one.receive('30 04 00 04');
  two.receive('30 04 00 14');
  for (const bench of [one, two]) bench.receive('30 03 ff');
  expect([one.state(), two.state()]).toEqual([{ 10: true }, { 255: true }]);
});

it('lists each change as an event, and no repeat', () => {
  const bench = benchFor(binarySensor);
  for (const state of ['00', 'ff', 'ff', '00']) bench.receive(`30 03 ${state} 0a`);
  expect(bench.events.map(({ text }) => text)).toEqual(['Door or window: open', 'Door or window: closed']);
});

it('a report without a type that comes before the list of types leaves no second sensor behind', () => {
  const bench = benchFor(binarySensor, { version: 2 });
  for (const hex of ['30 03 ff ff', '30 04 00 10', '30 03 00 ff']) bench.receive(hex);
  expect(bench.state()).toEqual({ 12: false });
});
