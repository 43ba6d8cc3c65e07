/** Each of these classes, interviewed and controlled against Z-Wave JS's mock, which keeps the state that is checked. */
import { BasicCCReport, NotificationCCReport } from '@zwave-js/cc';
import { expect, it } from 'vitest';
import { mocked } from './mocked';
import { eventually, useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

it('Binary Switch, Meter and Z-Wave Plus Info', async () => {
  const resets = [];
  const { set, value, invoke, lastChange, node } = await mocked(
    [0x10, 1],
    { 'Binary Switch': 2, Meter: 6, 'Z-Wave Plus Info': 2 },
    {
      meter: { 0: 12.34, 2: -56.7, 8: 3 },
      capabilities: { Meter: { supportsReset: true, onReset: (reset) => resets.push(reset) } },
    },
  );
  expect(['0-50-1-0', '0-50-1-2', '0-50-1-8'].map(value)).toMatchObject([
    { value: 12.34, unit: 'kWh' },
    { value: -56.7, unit: 'W' },
    { value: 3, unit: 'kVarh' },
  ]);
  expect(node(2).zwavePlus.version).toBe(2);
  await set('0-37-on', true);
  expect(lastChange().targetValue).toBe(true);
  await invoke(0x32, 'reset');
  expect(resets).toMatchObject([
    { scale: 0, targetValue: 0 },
    { scale: 8, targetValue: 0 },
  ]);
});

it('Multilevel Switch and Color Switch, with Basic mapped to the level', async () => {
  const { set, value, invoke, lastChange, mock } = await mocked(
    [0x11, 1],
    { 'Multilevel Switch': 4, 'Color Switch': 3 },
    { capabilities: { 'Color Switch': { colorComponents: { 0: 255, 1: 0, 2: 0, 3: 0, 4: 0 } } } },
  );
  expect(value('0-51-temperature').value).toBe(0);
  await set('0-38-level', 42, { duration: 0 });
  expect(lastChange()).toMatchObject({ targetValue: 42, duration: { value: 0 } });
  await set('0-51-color', '#102030');
  expect(lastChange().colorTable).toEqual({ warmWhite: 0, coldWhite: 0, red: 16, green: 32, blue: 48 });
  await invoke(0x26, 'startChange', { direction: 'down', duration: 5 });
  await eventually(() => expect(lastChange()).toMatchObject({ direction: 'down', ignoreStartLevel: true }));
  await invoke(0x26, 'stopChange');
  await mock.device(2).report(new BasicCCReport({ nodeId: 1, currentValue: 77 }));
  await eventually(() => expect(value('0-38-level').value).toBe(77));
});

it('Basic, on a switch that has nothing better', async () => {
  const { set, value, lastChange } = await mocked([0x10, 1], { Basic: 2 });
  await set('0-32-level', 30);
  expect([lastChange().targetValue, value('0-32-level').value]).toEqual([30, 30]);
});

it('Window Covering', async () => {
  const { set, invoke, lastChange } = await mocked(
    [0x11, 7],
    { 'Window Covering': 1 },
    { capabilities: { 'Window Covering': { supportedParameters: [13, 23], travelTime: 0 } } },
  );
  await set('0-106-23', 50, { duration: 0 });
  expect(lastChange().targetValues).toEqual([{ parameter: 23, value: 50 }]);
  await invoke(0x6a, 'startChange', { parameter: 13, direction: 'up' });
  await eventually(() => expect(lastChange()).toMatchObject({ parameter: 13, direction: 'up' }));
  await invoke(0x6a, 'stopChange', { parameter: 13 });
});

it('Thermostat Mode, Setpoint and Setback', async () => {
  const range = { minValue: 40.5, maxValue: 90, scale: '°F' };
  const { set, value, lastChange } = await mocked(
    [8, 6],
    { 'Thermostat Mode': 3, 'Thermostat Setpoint': 3, 'Thermostat Setback': 1 },
    {
      capabilities: {
        'Thermostat Mode': { supportedModes: [0, 1, 11] },
        'Thermostat Setpoint': { setpoints: { 1: { ...range, defaultValue: 70 }, 11: { ...range, defaultValue: 62 } } },
      },
    },
  );
  expect(value('0-67-11')).toMatchObject({ value: 62, unit: '°F', min: 40.5, max: 90 });
  // The mock compares a setpoint with its minimum the wrong way round, so that is the only one that it takes.
  await set('0-67-11', 40.5);
  expect(lastChange()).toMatchObject({ setpointType: 11, value: 40.5, scale: 1 });
  await set('0-64-mode', 11);
  await set('0-71-setback', { type: 1, state: -1.5 });
  expect(lastChange()).toMatchObject({ setbackType: 1, setbackState: -1.5 });
});

it('Door Lock, with its auto-lock time, and Battery', async () => {
  const { set, value, lastChange } = await mocked(
    [0x40, 3],
    { 'Door Lock': 4, Battery: 1 },
    { capabilities: { 'Door Lock': { supportedOperationTypes: [1, 2], autoRelockSupported: true, travelTime: 0 } } },
  );
  expect(value('0-128-level').value).toBeGreaterThan(0);
  await set('0-98-mode', false);
  expect(lastChange().mode).toBe(0);
  await set('0-98-mode', true);
  await set('0-98-autoRelockTime', 300);
  await set('0-98-timeout', 90);
  expect(lastChange()).toMatchObject({ autoRelockTime: 300, operationType: 2, lockTimeoutConfiguration: 90 });
});

it('Binary Sensor, Multilevel Sensor, Notification and Energy Production', async () => {
  const produced = (value) => ({ value, scale: 0 });
  const { value, mock } = await mocked(
    [0x21, 1],
    { 'Binary Sensor': 2, 'Multilevel Sensor': 11, Notification: 8, 'Energy Production': 1 },
    {
      sensors: { 1: -3.5, 3: 120 },
      notifications: { 7: [3, 8] },
      capabilities: {
        'Binary Sensor': { supportedSensorTypes: [6, 12], getValue: (type) => type === 6 },
        'Energy Production': {
          values: {
            Power: produced(1.5),
            'Production Total': produced(2),
            'Production Today': produced(3),
            'Total Time': produced(4),
          },
        },
      },
    },
  );
  const ids = ['0-48-6', '0-48-12', '0-49-1', '0-49-3', '0-144-0', '0-144-3'];
  expect(ids.map((id) => value(id).value)).toEqual([true, false, -3.5, 120, 1.5, 4]);
  for (const notificationEvent of [8, 0]) {
    await mock.device(2).report(new NotificationCCReport({ nodeId: 1, notificationType: 7, notificationEvent }));
    await eventually(() => expect(value('0-113-7-7').value).toBe(notificationEvent));
  }
});
