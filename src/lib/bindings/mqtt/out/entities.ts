/** A device of any system as Home Assistant's entities. */
import type { Device, DeviceValue } from '../../../home/model';
import { OUR_ORIGIN, type Fields } from '../discovery';
import type { Settings } from '../settings';
import { slug } from '../topics';
import { binaryClassOf, sensorFields, unitOf } from './classes';
import { Entity, oneOf, onOrOff, setEither, setNumber } from './entity';
import { announceLoad } from './loads';

type Topics = Pick<Settings, 'prefix' | 'base'>;

/** Of a state in Home Assistant. */
const LONGEST_STATE = 255;
const NO_LIMIT = 1e9;

export const statusTopic = ({ base }: Topics): string => `${base}/status`;
export const deviceTopic = ({ base }: Topics, id: string): string => `${base}/${slug(id)}`;

function announceValue(value: DeviceValue, entity: (component: string, config?: Fields) => Entity): void {
  const { id, type, role, writable, options = [] } = value;
  const labelOf = (now: unknown): string => options.find((each) => each.value === now)?.label ?? 'None';
  const labels = [...new Set(options.map(({ label }) => label))];
  if (type === 'boolean') {
    const made = writable ? entity('switch') : entity('binary_sensor', { device_class: binaryClassOf(value) });
    made.tells('state_topic', value, onOrOff);
    if (writable) made.takes('command_topic', setEither(value, 'ON', 'OFF'));
  } else if (type === 'enum' && labels.length > 0) {
    const made = entity(writable ? 'select' : 'sensor', {
      options: labels,
      device_class: writable ? undefined : 'enum',
    });
    made.tells('state_topic', value, labelOf);
    if (writable)
      made.takes(
        'command_topic',
        oneOf(Object.fromEntries(options.map((each) => [each.label, { value: id, to: each.value }]))),
      );
  } else if (type === 'number' && writable) {
    const { min = -NO_LIMIT, max = NO_LIMIT, step = role === 'setpoint' ? 0.5 : 1 } = value;
    const device_class = role === 'setpoint' && /^°[CF]$/.test(value.unit ?? '') ? 'temperature' : undefined;
    entity('number', { min, max, step: Math.max(step, 0.001), device_class, unit_of_measurement: unitOf(value) })
      .tells('state_topic', value)
      .takes('command_topic', setNumber(value));
  } else if (type === 'number') {
    entity('sensor', sensorFields(value)).tells('state_topic', value);
  } else {
    const made = entity(writable ? 'text' : 'sensor').tells('state_topic', value, (now) =>
      String(now).slice(0, LONGEST_STATE),
    );
    if (writable) made.takes('command_topic', (to) => ({ value: id, to }));
  }
}

export function entitiesOf(device: Device, topics: Topics): Entity[] {
  const topic = deviceTopic(topics, device.id);
  const entities: Entity[] = [];
  const add = (id: string, component: string, config: Fields): Entity => {
    const entity = new Entity(topic, id, component, config);
    entities.push(entity);
    return entity;
  };
  for (const part of [undefined, ...(device.parts ?? [])]) {
    const values = device.values.filter(
      (value) => value.part === part?.id && !value.secret && value.type !== 'data' && value.category !== 'setting',
    );
    const actions = device.actions?.filter((action) => action.part === part?.id) ?? [];
    const left = new Set(values);
    const nameOf = (label: string): string =>
      part && !label.startsWith(part.label) ? `${part.label} ${label}` : label;
    announceLoad({
      kind: (part ?? device).kind,
      values,
      actions,
      take(role, fits = () => true) {
        const value = [...left].find((each) => each.role === role && each.writable && fits(each));
        if (value) left.delete(value);
        return value;
      },
      // With a name of null it goes by its device's.
      entity: (component, config) =>
        add(part ? `${component}-${part.id}` : component, component, { name: part?.label ?? null, ...config }),
    });
    for (const value of left) {
      const name = value.role === 'switch' && value.writable ? (part?.label ?? null) : nameOf(value.label);
      const entity_category = value.category === 'diagnostic' ? 'diagnostic' : undefined;
      announceValue(value, (component, config) =>
        add(`value-${value.id}`, component, { name, entity_category, ...config }),
      );
    }
    for (const { id, label } of actions.filter(({ role, inputs }) => !role && !inputs?.length))
      add(`action-${id}`, 'button', { name: nameOf(label) }).takes('command_topic', oneOf({ PRESS: { action: id } }));
  }
  if ([device, ...(device.parts ?? [])].some(({ kind }) => kind === 'button'))
    add('events', 'event', { name: 'Events', state_topic: `${topic}/event`, event_types: ['event'] });
  return entities;
}

/** All that the broker should retain of a device, by topic: its announcements first. */
export function retainedOf(device: Device, entities: Entity[], topics: Topics): Map<string, string> {
  const { prefix, base } = topics;
  const availability = `${deviceTopic(topics, device.id)}/availability`;
  const identifier = `${base}_${slug(device.id)}`;
  const shared = {
    availability: [{ topic: statusTopic(topics) }, { topic: availability }],
    availability_mode: 'all',
    device: { identifiers: [identifier], name: device.name, model: device.product, suggested_area: device.room },
    origin: { name: OUR_ORIGIN },
  };
  const retained = new Map<string, string>();
  for (const { id, component, config } of entities) {
    const payload = JSON.stringify({ ...config, unique_id: `${identifier}_${id}`, ...shared });
    retained.set(`${prefix}/${component}/${identifier}/${id}/config`, payload);
  }
  for (const [topic, state] of entities.flatMap(({ states }) => [...states])) if (state) retained.set(topic, state);
  if (entities.length > 0) retained.set(availability, device.online ? 'online' : 'offline');
  return retained;
}
