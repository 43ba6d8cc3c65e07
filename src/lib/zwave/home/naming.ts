/** An item is named after the channel that openHAB's binding has for its value, so that the export's names are the same. */
import { camelCase, deviceName } from '../../home/names';
import type { Naming } from '../../home/system';
import { ClassId } from '../command-classes/framework/ids';
import type { Endpoint, Value } from '../command-classes/framework/model';
import type { NodeState } from '../network/state';

/** The channel that a class gives by being there. */
const BY_CLASS: Record<number, string> = {
  0x25: 'switch_binary',
  0x26: 'switch_dimmer',
  0x2b: 'scene_number',
  0x30: 'sensor_binary',
  0x33: 'color_color',
  0x40: 'thermostat_mode',
  0x42: 'thermostat_state',
  0x44: 'thermostat_fanmode',
  0x45: 'thermostat_fanstate',
  0x5b: 'scene_number',
  0x62: 'lock_door',
  0x66: 'barrier_state',
  0x79: 'sound_tone_play',
};

const setpoints = (names: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(names).map(([type, name]) => [type, `thermostat_setpoint_${name}`]));

/** By class, then by a value's key or its first number: the type of meter, sensor, setpoint or notification. */
const BY_VALUE: Record<number, Record<string, string>> = {
  0x31: {
    1: 'sensor_temperature',
    2: 'sensor_general',
    3: 'sensor_luminance',
    4: 'sensor_power',
    5: 'sensor_relhumidity',
    6: 'sensor_velocity',
    7: 'sensor_direction',
    9: 'sensor_barpressure',
    11: 'sensor_dewpoint',
    12: 'sensor_rainrate',
    15: 'sensor_voltage',
    17: 'sensor_co2',
    25: 'sensor_seismicintensity',
    27: 'sensor_ultraviolet',
    30: 'sensor_loudness',
    31: 'sensor_moisture',
    32: 'sensor_frequency',
    35: 'sensor_particulate',
    39: 'sensor_voc',
  },
  0x32: {
    '1-0': 'meter_kwh',
    '1-1': 'meter_kvah',
    '1-2': 'meter_watts',
    '1-3': 'meter_pulse',
    '1-4': 'meter_voltage',
    '1-5': 'meter_current',
    '1-6': 'meter_powerfactor',
    '1-7': 'meter_kvar',
    '1-8': 'meter_kvarh',
    '2-0': 'meter_gas_cubic_meters',
    '2-1': 'meter_gas_cubic_feet',
    '3-0': 'meter_water_cubic_meters',
    '3-1': 'meter_water_cubic_feet',
    '3-2': 'meter_water_gallons',
  },
  0x43: setpoints({
    1: 'heating',
    2: 'cooling',
    7: 'furnace',
    8: 'dry_air',
    9: 'moist_air',
    10: 'auto_changeover',
    11: 'heating_econ',
    12: 'cooling_econ',
    13: 'away_heating',
    14: 'away_cooling',
  }),
  0x71: {
    1: 'alarm_smoke',
    2: 'alarm_co',
    3: 'alarm_co2',
    4: 'alarm_heat',
    5: 'alarm_flood',
    6: 'alarm_access',
    '6-22': 'sensor_door',
    7: 'alarm_burglar',
    '7-3': 'alarm_tamper',
    '7-7': 'alarm_motion',
    8: 'alarm_power',
    9: 'alarm_system',
    10: 'alarm_emergency',
  },
};

/** Of the classes with several values, the key of the one that the channel shows. */
const MAIN_KEYS: Record<number, string> = { 0x33: 'color', 0x40: 'mode', 0x44: 'mode', 0x62: 'mode', 0x66: 'state' };

export function channelOfClass({ kind }: Endpoint, classId: number): string | undefined {
  const channel = BY_CLASS[classId];
  return channel === 'switch_dimmer' && kind === 'cover' ? 'blinds_control' : channel;
}

export function channelOfValue({ commandClass, key }: Value): string | undefined {
  return BY_VALUE[commandClass]?.[key] ?? BY_VALUE[commandClass]?.[parseInt(key)];
}

export function channelIdOf(node: NodeState, value: Value): string | undefined {
  const { commandClass, endpoint: index, key } = value;
  if (commandClass === ClassId.Battery) return key === 'level' && index === 0 ? 'battery-level' : undefined;
  const endpoint = node.endpoints[index];
  const isMain = endpoint && (MAIN_KEYS[commandClass] ?? key) === key && value.category !== 'setting';
  const channel = channelOfValue(value) ?? (isMain ? channelOfClass(endpoint, commandClass) : undefined);
  return channel && `${channel}${index || ''}`;
}

export function namingOf(node: NodeState): Naming {
  const endings = Object.values(node.values).map((value) => [
    value.id,
    camelCase(channelIdOf(node, value) ?? `${value.label} ${value.endpoint || ''}`) || undefined,
  ]);
  return { device: deviceName(node, `Node${node.id}`), values: Object.fromEntries(endings) };
}
