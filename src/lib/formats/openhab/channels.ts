/** A node's channels in openHAB: those of its definition, or else the ones that the binding's conventions suggest. */
import type { OpenhabThing } from '../../zwave/command-classes/framework/definition';
import type { Endpoint, Value } from '../../zwave/command-classes/framework/model';
import type { NodeState } from '../../zwave/network/state';
import { camelCase, humanise } from './names';

export interface Channel {
  id: string;
  type: string;
  label: string;
  endpoint: number;
  itemType: string;
  icon?: string;
  /** openHAB's state pattern, such as `%.1f W`. */
  format?: string;
}

type Look = [label: string, itemType: string, icon?: string, format?: string];

/** By channel type. For one that is not here, `lookOf` goes by its first word. */
const LOOKS: Record<string, Look> = {
  'system.battery-level': ['Battery', 'Number', 'battery', '%d %%'],
  switch_binary: ['Switch', 'Switch', 'switch'],
  switch_dimmer: ['Dimmer', 'Dimmer', 'light'],
  switch_startstop: ['Start and stop', 'Rollershutter'],
  blinds_control: ['Blinds', 'Rollershutter', 'blinds'],
  color_color: ['Colour', 'Color', 'colorlight'],
  color_temperature: ['Colour temperature', 'Dimmer', 'colorlight'],
  lock_door: ['Lock', 'Switch', 'lock'],
  barrier_state: ['Barrier', 'Number', 'garagedoor'],
  scene_number: ['Scene', 'Number'],
  meter_kwh: ['Energy', 'Number', 'energy', '%.2f kWh'],
  meter_watts: ['Power', 'Number', 'energy', '%.1f W'],
  meter_voltage: ['Voltage', 'Number', 'energy', '%.1f V'],
  meter_current: ['Current', 'Number', 'energy', '%.2f A'],
  meter_reset: ['Reset meter', 'Switch'],
  sensor_binary: ['Sensor', 'Switch'],
  sensor_flood: ['Flood', 'Switch', 'water'],
  sensor_door: ['Door', 'Contact', 'door'],
  sensor_temperature: ['Temperature', 'Number:Temperature', 'temperature', '%.1f %unit%'],
  sensor_relhumidity: ['Humidity', 'Number', 'humidity', '%.0f %%'],
  sensor_luminance: ['Luminance', 'Number', 'sun'],
  alarm_motion: ['Motion', 'Switch', 'motion'],
  alarm_smoke: ['Smoke', 'Switch', 'smoke'],
  alarm_flood: ['Flood', 'Switch', 'water'],
  alarm_tamper: ['Tamper', 'Switch', 'alarm'],
  alarm_number: ['Alarm number', 'Number'],
  notification_siren: ['Siren', 'Switch', 'siren'],
  sound_volume: ['Volume', 'Dimmer', 'soundvolume'],
  indicator_level: ['Indicator', 'Dimmer'],
  thermostat_setpoint: ['Setpoint', 'Number:Temperature', 'heating', '%.1f %unit%'],
};

function lookOf(type: string): Look {
  const label = humanise(type.charAt(0).toUpperCase() + type.slice(1));
  if (type.endsWith('_raw')) return [label, 'String'];
  if (type.startsWith('blinds_') && !LOOKS[type]) return [label, 'Dimmer', 'blinds'];
  return LOOKS[type] ?? (type.startsWith('alarm_') ? [label, 'Switch', 'alarm'] : [label, 'Number']);
}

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

const BATTERY = 0x80;
const MULTILEVEL_SWITCH_DEVICE = 0x11;
const MOTOR_DEVICES = [0x03, 0x05, 0x06, 0x07];

function conventionalIds(endpoint: Endpoint, values: Value[]): string[] {
  const isMotor =
    endpoint.genericClass === MULTILEVEL_SWITCH_DEVICE && MOTOR_DEVICES.includes(endpoint.specificClass ?? 0);
  const ids = [
    ...Object.keys(endpoint.classes).map((classId) => BY_CLASS[Number(classId)]),
    ...values.map(({ commandClass, key }) => BY_VALUE[commandClass]?.[key] ?? BY_VALUE[commandClass]?.[parseInt(key)]),
  ];
  return [...new Set(ids)].flatMap((id) => (id === 'switch_dimmer' && isMotor ? 'blinds_control' : (id ?? [])));
}

function conventionalChannels(node: NodeState): OpenhabThing['channels'] {
  const channels = Object.values(node.endpoints).flatMap((endpoint) => {
    const values = Object.values(node.values).filter((value) => value.endpoint === endpoint.index);
    return conventionalIds({ ...node.protocol, ...endpoint }, values).map((id) => {
      const [, type = id, setpoint] = /^(thermostat_setpoint)_(.*)/.exec(id) ?? [];
      const label = `${setpoint ? `Setpoint ${humanise(setpoint)}` : lookOf(type)[0]} ${endpoint.index || ''}`.trim();
      return { id: `${id}${endpoint.index || ''}`, type, label, endpoint: endpoint.index };
    });
  });
  const battery = { id: 'battery-level', type: 'system.battery-level', endpoint: 0 };
  return node.endpoints[0]?.classes[BATTERY] ? [...channels, battery] : channels;
}

export function channelsOf(node: NodeState, thing?: OpenhabThing): Channel[] {
  return (thing?.channels ?? conventionalChannels(node)).map(({ id, type, endpoint, ...given }) => {
    const [label, itemType, icon, format] = lookOf(type);
    return { id, type, endpoint, label: given.label ?? label, itemType: given.itemType ?? itemType, icon, format };
  });
}

/** openHAB's pattern is maker, model and lowest firmware, but its word for a maker can't be derived. */
export function conventionalThingType({ manufacturer, product }: NodeState): string {
  const [maker, model] = [manufacturer?.split(' ')[0], product].map((word) => camelCase(word ?? '').toLowerCase());
  return maker && model ? `${maker}_${model}_00_000` : 'device';
}
