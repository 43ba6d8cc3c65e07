/** The entities that are made of several values: lights, fans, covers, valves, locks, sirens and thermostats. */
import type { DeviceAction, DeviceValue, Kind, Role } from '../../../home/model';
import { toHex, toRgb } from '../color';
import { readNumber, unexpected } from '../components/component';
import type { Fields } from '../discovery';
import { either, oneOf, onOrOff, setEither, setNumber, type Command, type Entity } from './entity';

/** A device, or one of its parts. */
export interface Load {
  kind: Kind;
  values: DeviceValue[];
  actions: DeviceAction[];
  /** The first writable value with this role, which then gets no entity of its own. */
  take(role: Role, fits?: (value: DeviceValue) => boolean): DeviceValue | undefined;
  entity(component: string, config?: Fields): Entity;
}

function actionOf({ actions }: Load, role: DeviceAction['role']): Command | undefined {
  const action = actions.find((each) => each.role === role);
  return action && { action: action.id };
}

/** On and off, for a light or a fan. `ON` brings back the last level where the device can do that. */
function switched(load: Load, component: string, level: DeviceValue | undefined): Entity | undefined {
  const power = load.take('switch') ?? level;
  const on = power === level ? actionOf(load, 'on') : undefined;
  return (
    power &&
    load
      .entity(component)
      .tells('state_topic', power, onOrOff)
      .takes('command_topic', setEither(power, 'ON', 'OFF', on && { ON: on }))
  );
}

const whole = (value: unknown): string => String(Math.round(Number(value)));

function light(load: Load): void {
  const level = load.take('level');
  const entity = switched(load, 'light', level);
  if (!entity) return;
  if (level) {
    // By default an ON follows each brightness, and would undo it. Only a switch of its own needs one at all.
    const hasSwitch = load.values.some(({ role, writable }) => role === 'switch' && writable);
    Object.assign(entity.config, { brightness_scale: 100, on_command_type: hasSwitch ? 'first' : 'brightness' });
    entity.tells('brightness_state_topic', level, whole).takes('brightness_command_topic', setNumber(level));
  }
  const color = load.take('color');
  if (color) {
    entity
      .tells('rgb_state_topic', color, (hex) => toRgb(String(hex)).join())
      .takes('rgb_command_topic', (payload) => {
        const parts = payload.split(',').map(readNumber);
        const isColor = parts.length === 3 && parts.every((part) => part >= 0 && part <= 255);
        return { value: color.id, to: isColor ? toHex(parts) : unexpected(payload, 'a colour') };
      });
  }
  const warmth = load.take('color-temperature', ({ unit }) => unit === 'K');
  if (warmth) {
    Object.assign(entity.config, { color_temp_kelvin: true, min_kelvin: warmth.min, max_kelvin: warmth.max });
    entity.tells('color_temp_state_topic', warmth, whole).takes('color_temp_command_topic', setNumber(warmth));
  }
}

function fan(load: Load): void {
  const level = load.take('level');
  const entity = switched(load, 'fan', level);
  if (level) entity?.tells('percentage_state_topic', level, whole).takes('percentage_command_topic', setNumber(level));
}

/** Home Assistant sends a tilt's and a valve's `STOP` to the topic of their position. */
const numberOrStop =
  (value: DeviceValue, stop: Command | undefined) =>
  (payload: string): Command =>
    (payload === 'STOP' && stop) || setNumber(value)(payload);

function cover(load: Load): void {
  const position = load.take('position');
  const main = position ?? load.take('switch');
  if (!main) return;
  const stop = actionOf(load, 'stop');
  const entity = load
    .entity('cover', {
      device_class: load.kind === 'garage' ? 'garage' : undefined,
      payload_stop: stop ? 'STOP' : null,
    })
    .tells('state_topic', main, either('open', 'closed'))
    .takes('command_topic', setEither(main, 'OPEN', 'CLOSE', stop && { STOP: stop }));
  // A garage door goes only all the way.
  if (position && load.kind !== 'garage')
    entity.tells('position_topic', position, whole).takes('set_position_topic', setNumber(position));
  const tilt = load.take('tilt');
  if (tilt) entity.tells('tilt_status_topic', tilt, whole).takes('tilt_command_topic', numberOrStop(tilt, stop));
}

function valve(load: Load): void {
  const position = load.take('position');
  const open = position ? undefined : load.take('switch');
  const stop = actionOf(load, 'stop');
  if (position)
    load
      .entity('valve', { reports_position: true, payload_stop: stop && 'STOP' })
      .tells('state_topic', position, whole)
      .takes('command_topic', numberOrStop(position, stop));
  if (open)
    load
      .entity('valve')
      .tells('state_topic', open, either('open', 'closed'))
      .takes('command_topic', setEither(open, 'OPEN', 'CLOSE'));
}

function siren(load: Load): void {
  const power = load.take('switch');
  if (!power) return;
  load
    .entity('siren', { command_template: '{{ value }}', support_duration: false, support_volume_set: false })
    .tells('state_topic', power, onOrOff)
    .takes('command_topic', setEither(power, 'ON', 'OFF'));
}

/** Home Assistant knows only these modes. Ours go by their labels, and the first that fits stands for each. */
const MODES: [string, RegExp][] = [
  ['off', /^off$/i],
  ['heat_cool', /^heat.cool$|changeover/i],
  ['auto', /^auto/i],
  ['heat', /heat|furnace|full power/i],
  ['cool', /cool/i],
  ['dry', /^dry/i],
  ['fan_only', /^fan/i],
];

function thermostat(load: Load): void {
  const mainOf = (role: Role): DeviceValue | undefined =>
    load.values.find((each) => each.role === role && each.main) ?? load.values.find((each) => each.role === role);
  const [setpoint, temperature] = [mainOf('setpoint'), mainOf('temperature')];
  if (!setpoint?.writable) return;
  const { unit, min, max, step = 0.5 } = setpoint;
  const entity = load
    .entity('climate', { temperature_unit: unit === '°F' ? 'F' : 'C', min_temp: min, max_temp: max, temp_step: step })
    .tells('temperature_state_topic', setpoint)
    .takes('temperature_command_topic', setNumber(setpoint));
  if (temperature && temperature.unit === unit) entity.tells('current_temperature_topic', temperature);

  const mode = mainOf('mode');
  const nameOf = (value: unknown): string | undefined =>
    MODES.find(([, label]) => label.test(mode?.options?.find((each) => each.value === value)?.label ?? ''))?.[0];
  const commands: Record<string, Command> = {};
  for (const { value } of mode?.options ?? []) {
    const name = nameOf(value);
    if (mode && name) commands[name] ??= { value: mode.id, to: value };
  }
  const modes = Object.keys(commands);
  entity.config.modes = modes.length > 0 ? modes : ['heat'];
  if (mode && modes.length > 0)
    entity.tells('mode_state_topic', mode, nameOf).takes('mode_command_topic', oneOf(commands));
  else entity.tells('mode_state_topic', { ...setpoint, value: 'heat' });
}

const BY_KIND: Partial<Record<Kind, (load: Load) => void>> = {
  light,
  fan,
  cover,
  garage: cover,
  valve,
  siren,
  thermostat,
};

export function announceLoad(load: Load): void {
  BY_KIND[load.kind]?.(load);
  const lock = load.take('lock');
  if (lock)
    load
      .entity('lock')
      .tells('state_topic', lock, either('LOCKED', 'UNLOCKED'))
      .takes('command_topic', setEither(lock, 'LOCK', 'UNLOCK'));
}
