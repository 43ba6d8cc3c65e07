import { expect, test } from 'vitest';
import { newEndpoint } from '../../zwave/network/state';
import { layOut } from './layout';

test('each value of an endpoint is drawn once: by the first card that takes it, or by its category', () => {
  const endpoint = { ...newEndpoint(1), classes: { 0x40: {}, 0x31: {} } };
  const mode = { endpoint: 1, commandClass: 0x40, category: 'control' };
  const setting = { endpoint: 1, commandClass: 0x40, category: 'setting' };
  const reading = { endpoint: 1, commandClass: 0x31, category: 'reading' };
  const controlsOnly = ({ category }) => category === 'control';
  const registry = [
    { classes: ['DoorLock'] },
    { classes: ['ThermostatMode', 'ThermostatSetpoint'], takes: controlsOnly },
    { classes: ['ThermostatMode'], takes: controlsOnly },
  ];

  const { cards, plain } = layOut(endpoint, [mode, setting, reading, { ...reading, endpoint: 2 }], registry);

  expect(cards).toEqual([
    { card: registry[1], values: [mode] },
    { card: registry[2], values: [] },
  ]);
  expect(plain).toEqual({ control: [], reading: [reading], setting: [setting], diagnostic: [] });
});
