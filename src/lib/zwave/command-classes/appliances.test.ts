import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { applicationStatus } from './application-status';
import { indicator } from './indicator';
import { language } from './language';
import { nodeNaming } from './node-naming';
import { protection } from './protection';
import { soundSwitch } from './sound-switch';

it('Indicator asks a device that can only identify itself one question', async () => {
  const bench = benchFor(indicator, { version: 3, answers: { '87 04 00': '87 05 50 00 01 38' } });
  expect([await bench.interview(), bench.state()]).toEqual([['87 04 00'], {}]);
  expect(indicator.actions.identify.offered(bench.view)).toBe(true);
  expect((await bench.act('identify')).sent).toEqual(['87 01 00 03 50 03 08 50 04 03 50 05 06']);
});

it('Indicator ends a list that loops, and sends the properties of blinking together', async () => {
  const answers = {
    '87 04 00': '87 05 43 43 01 1c',
    '87 04 43': '87 05 43 43 01 1c',
    '87 02 43': '87 03 00 03 43 02 ff 43 03 0a 43 04 02',
  };
  const bench = benchFor(indicator, { version: 2, answers });
  await bench.interview();
  expect(bench.state()).toEqual({ '67-2': true, '67-3': 10, '67-4': 2 });
  expect(bench.set('67-2', false).send).toEqual(['87 01 00 01 43 02 00']);
  expect(bench.set('67-4', 5).send).toEqual(['87 01 00 02 43 03 0a 43 04 05']);
});

it('Indicator version 1 has one value, sent as one byte', async () => {
  const bench = benchFor(indicator, { answers: { '87 02': '87 03 ff' } });
  await bench.interview();
  expect([bench.state(), bench.set('value', 0).send]).toEqual([{ value: 255 }, ['87 01 00']]);
});

it('Sound Switch leaves the tones of later endpoints until they are wanted', async () => {
  const answers = {
    '79 01': '79 02 01',
    '79 03 01': '79 04 01 00 05 02 48 69',
    '79 06': '79 07 32 01',
    '79 09': '79 0a 00',
  };
  const bench = benchFor(soundSwitch, { answers, endpoint: { index: 2 } });
  expect(await bench.interview()).toEqual(['79 01', '79 09', '79 06']);
  await bench.act('readTones');
  expect(bench.values.defaultTone.options).toEqual([{ value: 1, label: 'Hi (5 s)' }]);
  expect([bench.set('volume', 0).send, bench.set('defaultTone', 1).send]).toEqual([['79 05 00 00'], ['79 05 32 01']]);
  bench.receive('79 0a ff');
  expect(bench.values.tone.revert).toEqual({ afterMs: 5000, value: 0 });
});

it('Protection asks only for what is supported, and keeps the state that is not changed', async () => {
  const answers = { '75 04': '75 05 01 05 00 03 00', '75 02': '75 03 00 01', '75 0a': '75 0b fe' };
  const bench = benchFor(protection, { version: 2, answers });
  expect(await bench.interview()).toEqual(['75 04', '75 02', '75 0a']);
  expect(bench.values.local.options.map(({ value }) => value)).toEqual([0, 2]);
  expect(bench.values.timeout.options).toContainEqual({ value: 0xfe, label: '191 min' });
  expect(bench.set('local', 2).send).toEqual(['75 01 02 01']);
  expect(benchFor(protection).set('local', 2).send).toEqual(['75 01 02']);
});

it('a name is sent as ASCII where it can be, and is never cut short', () => {
  const bench = benchFor(nodeNaming);
  expect([bench.set('name', 'Hi').send, bench.set('location', 'Öl').send]).toEqual([
    ['77 01 00 48 69'],
    ['77 04 02 00 d6 00 6c'],
  ]);
  expect(() => bench.set('name', 'Küchenlampe')).toThrow('16 characters');
});

it('Language refuses a two-letter code', () => {
  expect(() => benchFor(language).set('language', 'en-GB')).toThrow('three small letters');
});

it('Application Status becomes events', () => {
  const bench = benchFor(applicationStatus);
  for (const hex of ['22 01 01 05', '22 01 02 00', '22 02 00']) bench.receive(hex);
  expect(bench.events.map(({ text }) => text)).toEqual([
    'It is busy: try again in 5 s',
    'It is busy: it will obey later',
    'It rejected a command',
  ]);
});

it('a name of more than 16 bytes is a damaged frame in UTF-16 too', () => {
  const bench = benchFor(nodeNaming);
  for (const letters of [8, 9]) bench.receive(`77 03 02${' 00 e4'.repeat(letters)}`);
  expect(bench.state()).toEqual({ name: 'ä'.repeat(8) });
});
