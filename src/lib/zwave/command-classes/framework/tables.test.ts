import { expect, it } from 'vitest';
import { className, deviceClassName } from './class-names';
import { indicatorName, indicatorProperty } from './indicators';
import { meterType, notificationType, sensorType } from './tables';

it('gives names, and the number where there is none', () => {
  expect([className(0x25), className(0xc9)]).toEqual(['Binary Switch', 'Class 0xC9']);
  expect([deviceClassName(0x11, 1), deviceClassName(0x11, 0x7f), deviceClassName(0x7e)]).toEqual([
    'Multilevel Power Switch',
    'Multilevel Switch',
    'Device class 0x7E',
  ]);
  expect(indicatorName(0x50)).toBe('Node Identify');
  expect(indicatorProperty(2)).toMatchObject({ name: 'Binary', boolean: true });
});

it('has the usual symbols for units, and none for a count', () => {
  expect([sensorType(3).scales[1], sensorType(52).scales[0], meterType(1).scales[3]]).toEqual([
    { unit: 'lux' },
    { unit: 'm/s²' },
    { name: 'Pulse count' },
  ]);
});

it("keeps a notification's states, what ends them, and its parameters", () => {
  const { variables, events } = notificationType(6);
  expect(variables).toContainEqual({ name: 'Door state', idle: false, states: [22, 23] });
  expect(events[6]).toMatchObject({ ends: [11, 16, 17], carries: 'commandclass' });
});
