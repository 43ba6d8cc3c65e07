import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { entryControl } from './entry-control';

it('tells each key once, says that a code came with it, and never which', () => {
  const bench = benchFor(entryControl);
  const disarm = '6f 01 02 02 03 06 38 36 34 32 ff ff';
  for (const hex of ['6f 01 01 00 00 00', disarm, disarm, '6f 01 03 00 10 00']) bench.receive(hex);
  expect(bench.events).toEqual([
    { key: 'entry', text: 'Disarm all, with a code', data: { eventType: 3, withCode: true }, alert: false },
    { key: 'entry', text: 'Fire', data: { eventType: 16, withCode: false }, alert: true },
  ]);
});

it('drops data that breaks the rules, unless the model is known to send it', () => {
  const told = (quirks) => {
    const bench = benchFor(entryControl, { quirks });
    for (const hex of ['6f 01 01 02 02 02 31 f0', '6f 01 02 03 02 02 01 02']) bench.receive(hex);
    return bench.events.length;
  };
  expect([told({}), told({ looseEntryControl: true })]).toEqual([0, 2]);
});

it('changes one cache setting within its limits, and keeps the other', async () => {
  const bench = benchFor(entryControl, {
    answers: { '6f 04': '6f 05 01 04 01 0f 04 0a 01 1e', '6f 07': '6f 08 08 05' },
  });
  await bench.interview();
  expect(bench.values.keyCacheSize).toMatchObject({ value: 8, min: 4, max: 10 });
  expect(bench.set('keyCacheTimeout', 2).send).toEqual(['6f 06 08 02']);
});
