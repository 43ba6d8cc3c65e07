/** A node's channels in openHAB: those of its definition, or else the ones that the binding's conventions suggest. */
import type { Role } from '../../home/model';
import type { OpenhabThing } from '../../zwave/command-classes/framework/definition';
import type { Endpoint, Value } from '../../zwave/command-classes/framework/model';
import { kindOf, meaningIn } from '../../zwave/home/device';
import { channelIdOf, channelOfClass, channelOfValue } from '../../zwave/home/naming';
import type { NodeState } from '../../zwave/network/state';
import { camelCase, humanise } from './names';
import { pointOf } from './semantics';

export interface Channel {
  id: string;
  type: string;
  label: string;
  endpoint: number;
  itemType: string;
  role?: Role;
  /** Of openHAB's semantic model. */
  tags: string[];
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

const BATTERY = 0x80;

function conventionalIds(endpoint: Endpoint, values: Value[]): string[] {
  const ids = [
    ...Object.keys(endpoint.classes).map((classId) => channelOfClass(endpoint, Number(classId))),
    ...values.map(channelOfValue),
  ];
  return [...new Set(ids)].filter((id) => id !== undefined);
}

function conventionalChannels(node: NodeState): OpenhabThing['channels'] {
  const channels = Object.values(node.endpoints).flatMap((endpoint) => {
    const values = Object.values(node.values).filter((value) => value.endpoint === endpoint.index);
    return conventionalIds(endpoint, values).map((id) => {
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
    const value = Object.values(node.values).find((each) => channelIdOf(node, each) === id);
    const role = value && meaningIn(node, value).role;
    const point = pointOf(kindOf(node, { endpoint }), { role });
    const look = { label: given.label ?? label, itemType: given.itemType ?? itemType, format };
    return { id, type, endpoint, role, icon, ...point, ...look };
  });
}

/** openHAB's pattern is maker, model and lowest firmware, but its word for a maker can't be derived. */
export function conventionalThingType({ manufacturer, product }: NodeState): string {
  const [maker, model] = [manufacturer?.split(' ')[0], product].map((word) => camelCase(word ?? '').toLowerCase());
  return maker && model ? `${maker}_${model}_00_000` : 'device';
}
