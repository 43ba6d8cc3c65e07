import { expect, it } from 'vitest';
import { benchFor } from '../../../../test/support/class-bench';
import { alarmSensor } from './alarm-sensor';

it('has a state for each listed type, and an event for each change', async () => {
  const bench = benchFor(alarmSensor, { answers: { '9c 03': '9c 04 01 20', '9c 01 05': '9c 02 00 05 00 00 00' } });
  await bench.interview();
  bench.receive('9c 02 02 05 32 00 00');
  expect(bench.values[5]).toMatchObject({ value: true, alert: true });
  expect(bench.events.map(({ text }) => text)).toEqual(['Water leak alarm (severity 50 %)']);
});

it("does not take an alarm that it passes on for the sender's own", () => {
  const bench = benchFor(alarmSensor);
  bench.receive('9c 02 09 01 ff 00 00');
  expect([bench.state(), bench.events[0].text]).toEqual([{}, 'Smoke alarm, from node 9']);
});
