import { expect, it } from 'vitest';
import { benchFor, messageFrom } from '../../../../test/support/class-bench';
import { climateControlSchedule } from './climate-control-schedule';

const day = (...points) => [...points, ...Array(9 - points.length).fill('00 00 7f')].join(' ');
const point = (hour, minute = 0, state = 0) => ({ hour, minute, state });

it('stops asking for days at the first silence', async () => {
  const bench = benchFor(climateControlSchedule, {
    answers: { '46 02 01': `46 03 01 ${day('06 1e 00', '16 00 d8')}` },
  });
  expect(await bench.interview()).toEqual(['46 07', '46 02 01', '46 02 02']);
  expect(bench.state()).toEqual({ 1: [point(6, 30), point(22, 0, -4)] });
});

it('sorts a day and pads it to nine switchpoints', () => {
  const { send } = benchFor(climateControlSchedule).set('7', [point(22, 0, 'energy-saving'), point(7, 5)]);
  expect(send).toEqual([`46 01 07 ${day('07 05 00', '16 00 7a')}`]);
});

it.each([
  [[point(24)], 'The hour'],
  [[point(1, 60)], 'The minute'],
  [[point(1), point(1)], 'same time'],
  [Array.from({ length: 10 }, (_, hour) => point(hour)), 'at most 9'],
  ['06:00', 'a list'],
])('refuses a bad day (%#)', (input, reason) => {
  expect(() => benchFor(climateControlSchedule).set('1', input)).toThrow(reason);
});

it('tells a device that asks that there is no new schedule', () => {
  expect(climateControlSchedule.reply(messageFrom('46 04')).fields).toEqual({ changeCounter: 0 });
});
