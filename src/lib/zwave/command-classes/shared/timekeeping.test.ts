import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { benchFor } from '../../../../../test/support/class-bench';
import { clock } from '../clock';
import { timeClass } from '../time';
import { timeParameters } from '../time-parameters';

beforeEach(() => void vi.stubEnv('TZ', 'America/New_York'));
afterEach(() => void vi.unstubAllEnvs());

/** Sunday 5 July 2026, 23:58:30 in New York. */
function benchAt(commandClass, options) {
  const bench = benchFor(commandClass, options);
  bench.view.now = Date.UTC(2026, 6, 6, 3, 58, 30);
  return bench;
}

it('tells a device the local time, date and zone', () => {
  const bench = benchAt(timeClass);
  expect(['8a 01', '8a 03', '8a 06'].map(bench.reply)).toEqual([
    '8a 02 17 3a 1e',
    '8a 04 07 ea 07 05',
    '8a 07 85 00 3c 03 08 02 0b 01 02',
  ]);
  expect(benchAt(clock).reply('81 05')).toBe('81 06 f7 3a');
});

it.each([
  ['Australia/Adelaide', '09 1e 3c 0a 04 02 04 05 03'],
  ['Asia/Kolkata', '05 1e 00 00 00 00 00 00 00'],
])('knows the summer time of %s', (zone, bytes) => {
  vi.stubEnv('TZ', zone);
  expect(benchAt(timeClass).reply('8a 06')).toBe(`8a 07 ${bytes}`);
});

it('measures a Clock across the end of the week, with or without its weekday', () => {
  const bench = benchAt(clock);
  const offsets = ['81 06 20 03', '81 06 00 03', '81 06 d7 3a'].map(
    (hex) => (bench.receive(hex), bench.state().offset),
  );
  expect(offsets).toEqual([300, 300, -86_400]);
});

it('sets Time Parameters in UTC only where the device can know its zone', async () => {
  const sent = async (options) => (await benchAt(timeParameters, options).act('setClock')).sent[0];
  const [local, utc] = ['8b 01 07 ea 07 05 17 3a 1e', '8b 01 07 ea 07 06 03 3a 1e'];
  expect(await sent({})).toBe(local);
  expect(await sent({ quirks: { utcClock: true } })).toBe(utc);
  expect(await sent({ endpoint: { classes: { 0x8a: { version: 2 } } } })).toBe(utc);
  expect(await sent({ endpoint: { classes: { 0x4e: { facts: { zone: { standard: -300, summer: 60 } } } } } })).toBe(
    utc,
  );
});

it('sets only what a version of Time can be told', async () => {
  const writes = async (version) =>
    (await benchAt(timeClass, { version }).act('setClock')).sent
      .filter((hex) => hex.length > 5)
      .map((hex) => hex.slice(3, 5));
  expect([await writes(1), await writes(2), await writes(3)]).toEqual([[], ['05'], ['05', '08', '09']]);
});
