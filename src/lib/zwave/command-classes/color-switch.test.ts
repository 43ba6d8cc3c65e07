import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { colorSwitch } from './color-switch';

async function bulb(mask, levels, version = 1) {
  const reports = Object.entries(levels).map(([id, level]) => [`33 03 0${id}`, `33 04 0${id} ${level}`]);
  const bench = benchFor(colorSwitch, {
    version,
    answers: { '33 01': `33 02 ${mask}`, ...Object.fromEntries(reports) },
  });
  await bench.interview();
  return bench;
}

it('makes a colour and a white temperature of the components', async () => {
  const bench = await bulb('1f 00', { 0: 'c0', 1: '40', 2: 'ff', 3: '80', 4: '00' });
  expect(bench.state()).toMatchObject({ color: '#ff8000', temperature: 25 });
  bench.receive('33 04 04 10');
  expect(bench.values.color.value).toBe('#ff8010');
});

it('puts out the whites for a colour and the reverse, sending only components that it has', async () => {
  const full = await bulb('1f 00', {}, 2);
  expect(full.set('color', '#0A0B0C').send).toEqual(['33 05 05 00 00 01 00 02 0a 03 0b 04 0c ff']);
  expect(full.set('temperature', 100).send).toEqual(['33 05 05 00 00 01 ff 02 00 03 00 04 00 ff']);
  const strip = await bulb('1c 00', {});
  expect(strip.set('color', '#010203').send).toEqual(['33 05 03 02 01 03 02 04 03']);
  expect(strip.set('3', 9).send).toEqual(['33 05 01 03 09']);
  expect(strip.values.temperature).toBeUndefined();
});

it('reads back every white temperature as it was set', async () => {
  const bench = await bulb('03 00', {});
  for (let temperature = 0; temperature <= 100; temperature++) {
    const [, , , , warm, , cold] = bench.set('temperature', temperature).send[0].split(' ');
    for (const hex of [`33 04 00 ${warm}`, `33 04 01 ${cold}`]) bench.receive(hex);
    expect(bench.values.temperature.value).toBe(temperature);
  }
});

it('fades only a component that it has', async () => {
  const bench = await bulb('1c 00', {}, 3);
  expect((await bench.act('startChange', { component: 2, direction: 'down', duration: 4 })).sent).toEqual([
    '33 06 60 02 00 04',
  ]);
  await expect(bench.act('stopChange', { component: 0 })).rejects.toThrow('one of: 2, 3, 4');
});
