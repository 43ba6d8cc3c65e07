import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../test/support/simulated';
import { thermostat } from '../zwave/simulator/builders';
import { changeIn, withTemperaturesIn } from './temperature-text';

test.each([
  ['°F', 'Node 2 reports -5 °C, not 21.5 °C.', 'Node 2 reports 23 °F, not 70.7 °F.'],
  ['°C', '70 °F', '21.1 °C'],
  ['°F', 'Permanent, 2 °C lower', 'Permanent, 3.6 °F lower'],
  ['°C', '21.25 °C', '21.25 °C'],
  ['device', '70 °F', '70 °F'],
])('in %s, "%s" reads "%s"', (unit, text, expected) => {
  expect(withTemperaturesIn(unit, text)).toBe(expected);
});

test("the journal's setpoints are converted, and a parameter's degrees are not", async () => {
  const { api } = await interviewedHouse([thermostat(2, { parameters: { 1: { size: 1, value: 0 } } })]);
  await api.setValue(2, '0-67-1', 20);
  await api.setParameter(2, 1, 2, { size: 1 });
  const [parameter, setpoint] = await api.journal();
  expect(changeIn('°F', setpoint)).toMatchObject({ before: '69.8 °F', after: '68 °F' });
  expect(changeIn('°F', { ...parameter, after: '2 °C' }).after).toBe('2 °C');
});
