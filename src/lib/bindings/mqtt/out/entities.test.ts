import { getAllMeters, getAllSensors } from '@zwave-js/core';
import { expect, test } from 'vitest';
import { judge } from '../../../../../test/support/home-assistant-schemas';
import { entitiesOf, retainedOf } from './entities';

const TOPICS = { prefix: 'homeassistant', base: 'waveport' };
const STOP = { id: 'stop', label: 'Stop', role: 'stop' };

const reading = (label, unit) => ({
  id: `${label} ${unit}`,
  label,
  unit,
  type: 'number',
  category: 'reading',
  value: 1,
});
const control = (role, type = 'number', more = {}) => ({
  ...reading(role),
  role,
  type,
  writable: true,
  value: null,
  ...more,
});

function announce(kind, values, actions = []) {
  const device = { id: 'some:thing', name: 'Thing', online: true, kind, values, actions };
  const entities = entitiesOf(device, TOPICS);
  const retained = retainedOf(device, entities, TOPICS);
  const { announced, issues } = judge(retained);
  expect(issues).toEqual([]);
  const { type, config } = announced[0];
  const command = (key, payload) => entities[0].commands.get(config[key])(payload);
  return { announced, type, config, command, state: (key) => retained.get(config[key]) };
}

test('every scale of Z-Wave’s sensors and meters is announced with a unit and a state class that fit its class', () => {
  const readings = [...getAllSensors(), ...getAllMeters()].flatMap(({ label, name, scales }) =>
    Object.entries(scales).map(([key, { unit }]) => ({
      ...reading(label ?? name, unit),
      id: `${label ?? name} ${key}`,
    })),
  );
  expect(announce('sensor', readings).announced).toHaveLength(readings.length);
});

test.each([
  ['Outside temperature', '°F', 'temperature', 'measurement', '°F'],
  ['Illuminance', 'lux', 'illuminance', 'measurement', 'lx'],
  ['Illuminance', '%', undefined, 'measurement', '%'],
  ['Energy produced', 'kWh', 'energy', 'total_increasing', 'kWh'],
  ['Reactive energy', 'kVarh', 'reactive_energy', 'total_increasing', 'kvarh'],
  ['Water', 'gal', 'water', 'total_increasing', 'gal'],
  ['Gas', 'm³', 'gas', 'total_increasing', 'm³'],
  ['Tank capacity', 'l', 'volume_storage', 'measurement', 'L'],
  ['Carbon dioxide (CO₂) level', 'ppm', 'carbon_dioxide', 'measurement', 'ppm'],
])('%s in %s', (label, unit, ...expected) => {
  const { config } = announce('sensor', [reading(label, unit)]);
  expect([config.device_class, config.state_class, config.unit_of_measurement]).toEqual(expected);
});

test.each([
  [
    'light',
    'light',
    [
      control('level'),
      control('color', 'color'),
      control('color-temperature', 'number', { unit: 'K', min: 2700, max: 6500 }),
    ],
  ],
  ['fan', 'fan', [control('level')]],
  ['cover', 'cover', [control('position'), control('tilt')]],
  ['garage', 'cover', [control('position')]],
  ['valve', 'valve', [control('position')]],
  ['valve', 'valve', [control('switch', 'boolean')]],
  ['siren', 'siren', [control('switch', 'boolean')]],
  ['lock', 'lock', [control('lock', 'boolean')]],
  ['thermostat', 'climate', [control('setpoint', 'number', { unit: '°C' })]],
  ['other', 'select', [control('mode', 'enum', { options: [{ value: 0, label: 'Off' }] })]],
  ['button', 'event', []],
])('a %s is a %s', (kind, type, values) => expect(announce(kind, values, [STOP]).type).toBe(type));

test('an unknown state is None only where Home Assistant reads that as unknown', () => {
  const light = announce('light', [control('level')]);
  expect([light.state('state_topic'), light.state('brightness_state_topic')]).toEqual(['None', undefined]);
  expect(announce('thermostat', [control('setpoint')]).state('temperature_state_topic')).toBe('None');
  expect(announce('other', [control('infrared', 'text')]).state('state_topic')).toBeUndefined();
});

test('a tilt and a valve are stopped on the topic of their position', () => {
  const cover = announce('cover', [control('position'), control('tilt')], [STOP]);
  const valve = announce('valve', [control('position')], [STOP]);
  expect(cover.command('tilt_command_topic', 'STOP')).toEqual({ action: 'stop' });
  expect(valve.command('command_topic', valve.config.payload_stop)).toEqual({ action: 'stop' });
  expect(valve.command('command_topic', '30')).toMatchObject({ to: 30 });
});

test('a light with a switch beside its level is switched on before it is dimmed', () => {
  expect(announce('light', [control('level')]).config.on_command_type).toBe('brightness');
  expect(announce('light', [control('level'), control('switch', 'boolean')]).config.on_command_type).toBe('first');
});
