import { expect, it } from 'vitest';
import { convertTemperature } from '../../zwave/command-classes/shared/temperature';
import { fractionOf, nudged, pointAt, rangeOf, snap, toDevice, valueAt } from './dial';

const celsius = { unit: '°C', min: 4.2, max: 28 };
const fahrenheit = { unit: '°F', min: 40, max: 90 };

it("stays within the device's limits, in whole steps of the unit shown", () => {
  expect(rangeOf(celsius, '°C')).toEqual({ min: 4.5, max: 28, step: 0.5 });
  expect(rangeOf(celsius, '°F')).toEqual({ min: 40, max: 82, step: 1 });
  expect([snap(21.3, rangeOf(celsius, '°C')), snap(99, rangeOf(celsius, '°C'))]).toEqual([21.5, 28]);
});

it('stretches to hold the setpoint of a device that has no limits', () => {
  expect(rangeOf({ unit: '°C' }, '°C', 60)).toMatchObject({ min: 5, max: 80 });
});

it("sends the device's own unit, within its limits", () => {
  expect([toDevice(70, '°F', celsius), toDevice(21.5, '°C', fahrenheit), toDevice(21.5, '°C', celsius)]).toEqual([
    21.1, 71, 21.5,
  ]);
  expect(toDevice(32.5, '°C', fahrenheit)).toBe(90);
});

it('moves a thermostat that counts in °F with every press of a dial in °C', () => {
  const range = rangeOf(fahrenheit, '°C');
  for (let degrees = 45; degrees <= 85; degrees++) {
    const shown = convertTemperature(degrees, '°F', '°C');
    const sent = [-1, 1].map((steps) => toDevice(nudged(shown, steps, range, '°C', fahrenheit), '°C', fahrenheit));
    expect(sent.map((value) => Math.sign(value - degrees))).toEqual([-1, 1]);
  }
});

it('finds each value again at the point where it is drawn', () => {
  const range = rangeOf(celsius, '°C');
  for (let value = range.min; value <= range.max; value += range.step) {
    const { x, y } = pointAt(fractionOf(value, range), 10);
    expect(valueAt(x, y, range)).toBe(value);
  }
});
