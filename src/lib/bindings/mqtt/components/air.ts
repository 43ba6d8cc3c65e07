/** Thermostats, water heaters, humidifiers and fans. */
import type { Message } from '../link';
import {
  asBoolean,
  asChoice,
  asNumber,
  asText,
  button,
  channel,
  keysOf,
  MAIN,
  onOff,
  readerOf,
  resettable,
  type Channel,
  type Codec,
  type Declaration,
  type Keys,
} from './component';
import { inWords, type Config } from './config';
import { Dimmer } from './dimmer';

const POWER = { ...MAIN, template: 'state_value_template' };

const reading = (stem: string): Keys => ({ state: `${stem}_topic`, template: `${stem}_template` });

function presets(config: Config): Channel | undefined {
  const codec = asChoice(['none', ...config.list('preset_modes').filter((name) => name !== 'none')]);
  const keys = keysOf('preset_mode', 'value');
  const reset = ['None', config.text('payload_reset_preset_mode')];
  const readers = readerOf(config, keys, (text) => (reset.includes(text) ? 0 : codec.read(text)));
  return channel(config, keys, codec, { id: 'preset-mode', label: 'Preset', readers });
}

function humidity(config: Config, min: number, max: number): (Channel | undefined)[] {
  const target = asNumber({
    unit: '%',
    min: config.number('min_humidity', min),
    max: config.number('max_humidity', max),
  });
  return [
    channel(config, keysOf('target_humidity', 'state'), resettable(config, 'payload_reset_humidity', target), {
      id: 'target-humidity',
      label: 'Target humidity',
    }),
    channel(config, reading('current_humidity'), asNumber({ unit: '%', role: 'humidity' }), {
      id: 'current-humidity',
      label: 'Humidity',
    }),
  ];
}

const heater =
  (usualModes: string[], usualCelsius: [number, number]): Declaration =>
  (config) => {
    const inFahrenheit =
      config.text('temperature_unit')?.endsWith('F') ?? config.number('min_temp', 0) >= usualCelsius[1];
    const [min = 0, max = 0] = usualCelsius.map((limit) => (inFahrenheit ? Math.round(limit * 1.8 + 32) : limit));
    const unit = inFahrenheit ? '°F' : '°C';
    const range = {
      min: config.number('min_temp', min),
      max: config.number('max_temp', max),
      step: config.number('temp_step', 1),
    };
    const setpoint = asNumber({ role: 'setpoint', unit, ...range });
    // `value_template` stands in for each template that is not given.
    const of = (keys: Keys, codec: Codec, id: string, label: string, main?: boolean): Channel | undefined =>
      channel(config, config.has(keys.template ?? '') ? keys : { ...keys, template: 'value_template' }, codec, {
        id,
        label,
        main,
      });
    const choice = (stem: string, id: string, usual: string[]): Channel | undefined =>
      of(keysOf(stem, 'state'), asChoice(config.list(`${stem}s`, usual)), id, inWords(stem));
    // Mode 0 is off in every system.
    const listed = config.list('modes', usualModes);
    const working = listed.filter((mode) => mode !== 'off');
    const modes = listed.includes('off') ? asChoice(['off', ...working]) : asChoice(working, 1);
    return {
      kind: 'thermostat',
      grouped: true,
      channels: [
        of(keysOf('temperature', 'state'), setpoint, 'temperature', 'Setpoint', true),
        of(keysOf('temperature_low', 'state'), setpoint, 'temperature-low', 'Low setpoint'),
        of(keysOf('temperature_high', 'state'), setpoint, 'temperature-high', 'High setpoint'),
        of(
          reading('current_temperature'),
          asNumber({ role: 'temperature', unit }),
          'current-temperature',
          'Temperature',
          true,
        ),
        of(keysOf('mode', 'state'), { ...modes, meta: { ...modes.meta, role: 'mode' } }, 'mode', 'Mode'),
        choice('fan_mode', 'fan-mode', ['auto', 'low', 'medium', 'high']),
        choice('swing_mode', 'swing', ['on', 'off']),
        choice('swing_horizontal_mode', 'swing-horizontal', ['on', 'off']),
        of(reading('action'), asText, 'action', 'Activity'),
        of({ ...keysOf('power', 'state'), state: '' }, onOff(config), 'power', 'Power'),
        presets(config),
        ...humidity(config, 30, 99),
      ],
    };
  };

export const climate = heater(['auto', 'off', 'cool', 'heat', 'dry', 'fan_only'], [7, 35]);
export const waterHeater = heater(
  ['off', 'eco', 'electric', 'gas', 'heat_pump', 'high_demand', 'performance'],
  [43, 60],
);

export const humidifier: Declaration = (config) => {
  config.require('command_topic');
  return {
    kind: 'switch',
    grouped: true,
    channels: [
      channel(config, POWER, onOff(config), { id: 'switch', label: 'Switch', role: 'switch' }),
      channel(
        config,
        keysOf('mode', 'state'),
        resettable(config, 'payload_reset_mode', asChoice(config.list('modes'))),
        { id: 'mode', label: 'Mode' },
      ),
      channel(config, reading('action'), asText, { id: 'action', label: 'Activity' }),
      ...humidity(config, 0, 100),
    ],
  };
};

function speed(config: Config): Channel | undefined {
  const [power, keys] = [onOff(config), keysOf('percentage', 'value')];
  const dimmer = new Dimmer(power, config.number('speed_range_max', 100), config.number('speed_range_min', 1));
  const readLevel = (text: string): unknown =>
    text === config.text('payload_reset_percentage') ? undefined : dimmer.readLevel(text);
  const turn = (on: boolean): Message => config.message('command_topic', power.write(on), 'command_template');
  return channel(config, keys, asNumber(), {
    id: 'speed',
    label: 'Speed',
    ...dimmer.shape,
    readers: [...readerOf(config, POWER, dimmer.readPower), ...readerOf(config, keys, readLevel)],
    send: (to) =>
      to === 0
        ? [turn(false)]
        : [turn(true), config.message('percentage_command_topic', dimmer.aim(Number(to)), keys.commandTemplate)],
  });
}

const TURNING = asChoice(['forward', 'reverse']);
/** openHAB's name for the second is `backward`. */
const DIRECTION: Codec = { ...TURNING, read: (text) => TURNING.read(text === 'backward' ? 'reverse' : text) };

export const fan: Declaration = (config) => {
  config.require('command_topic');
  const hasSpeed = config.has('percentage_command_topic');
  const swinging = asBoolean(
    config.text('payload_oscillation_on', 'oscillate_on'),
    config.text('payload_oscillation_off', 'oscillate_off'),
  );
  return {
    kind: 'fan',
    grouped: true,
    channels: [
      hasSpeed
        ? speed(config)
        : channel(config, POWER, onOff(config), { id: 'switch', label: 'Switch', role: 'switch' }),
      presets(config),
      channel(config, keysOf('oscillation', 'value'), swinging, { id: 'oscillation', label: 'Oscillation' }),
      channel(config, keysOf('direction', 'value'), DIRECTION, {
        id: 'direction',
        label: 'Direction',
      }),
    ],
    actions: hasSpeed ? [button(config, { id: 'on', label: 'Turn on', role: 'on' }, 'payload_on', 'ON')] : [],
  };
};
