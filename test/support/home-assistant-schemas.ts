/**
 * What Home Assistant takes in a discovery message, restated from `homeassistant/components/mqtt` for the fields that we
 * send. It drops a field that it doesn't know; here that fails, since it would be a misspelling.
 */
import * as v from 'valibot';

const topic = v.pipe(v.string(), v.regex(/^[^+#\0]+$/));
const int = v.pipe(v.number(), v.integer(), v.minValue(0));
const texts = v.pipe(v.array(v.string()), v.nonEmpty());
const topics = (names) => Object.fromEntries(names.split(' ').map((name) => [`${name}_topic`, topic]));

const COMMON = {
  name: v.nullable(v.string()),
  unique_id: v.string(),
  availability: v.array(v.strictObject({ topic })),
  availability_mode: v.picklist(['all', 'any', 'latest']),
  device: v.strictObject({
    identifiers: texts,
    name: v.string(),
    model: v.optional(v.string()),
    suggested_area: v.optional(v.string()),
  }),
  origin: v.strictObject({ name: v.string() }),
  entity_category: v.optional(v.picklist(['config', 'diagnostic'])),
};

function component(required, optional, ...rules) {
  const rest = Object.entries(optional).map(([key, schema]) => [key, v.optional(schema)]);
  return v.pipe(
    v.strictObject({ ...COMMON, ...required, ...Object.fromEntries(rest) }),
    ...rules.map((rule) => v.check(rule, String(rule))),
  );
}

const [STATE, COMMAND] = [topics('state'), topics('command')];
const UNITS = {
  battery: ['%'],
  current: ['A', 'mA'],
  energy: ['Wh', 'kWh', 'MWh'],
  humidity: ['%'],
  illuminance: ['lx'],
  power: ['W', 'kW'],
  temperature: ['°C', '°F', 'K'],
  voltage: ['V', 'mV'],
  enum: [undefined],
};

export const SCHEMAS = {
  binary_sensor: component(STATE, { device_class: v.picklist(['door', 'moisture', 'motion', 'smoke', 'tamper']) }),
  button: component(COMMAND, {}),
  climate: component(
    {},
    {
      ...topics('temperature_state temperature_command current_temperature mode_state mode_command'),
      modes: v.array(v.picklist(['auto', 'off', 'cool', 'heat', 'heat_cool', 'dry', 'fan_only'])),
      temperature_unit: v.picklist(['C', 'F']),
      min_temp: v.number(),
      max_temp: v.number(),
      temp_step: v.number(),
    },
  ),
  cover: component(
    {},
    {
      ...topics('state command position set_position tilt_status tilt_command'),
      device_class: v.literal('garage'),
      payload_stop: v.nullable(v.string()),
    },
    (config) => !config.set_position_topic || !!config.position_topic,
  ),
  event: component({ ...STATE, event_types: texts }, {}),
  fan: component(COMMAND, topics('state percentage_state percentage_command')),
  light: component(COMMAND, {
    ...topics('state brightness_state brightness_command rgb_state rgb_command color_temp_state color_temp_command'),
    brightness_scale: int,
    on_command_type: v.picklist(['first', 'last', 'brightness']),
    color_temp_kelvin: v.boolean(),
    min_kelvin: int,
    max_kelvin: int,
  }),
  lock: component(COMMAND, STATE),
  number: component(
    COMMAND,
    {
      ...STATE,
      min: v.number(),
      max: v.number(),
      step: v.pipe(v.number(), v.minValue(1e-3)),
      unit_of_measurement: v.string(),
    },
    ({ min, max }) => min <= max,
  ),
  select: component({ ...COMMAND, options: texts }, STATE),
  sensor: component(
    STATE,
    {
      device_class: v.picklist(Object.keys(UNITS)),
      state_class: v.picklist(['measurement', 'total', 'total_increasing']),
      unit_of_measurement: v.string(),
      options: texts,
    },
    (config) => !config.options || (config.device_class === 'enum' && !config.state_class),
    (config) => !config.device_class || UNITS[config.device_class].includes(config.unit_of_measurement),
    (config) => config.device_class !== 'energy' || config.state_class !== 'measurement',
  ),
  siren: component(COMMAND, {
    ...STATE,
    command_template: v.string(),
    support_duration: v.boolean(),
    support_volume_set: v.boolean(),
  }),
  switch: component(COMMAND, STATE),
  text: component(COMMAND, STATE),
  valve: component({}, { ...STATE, ...COMMAND, reports_position: v.boolean() }),
};

export const DISCOVERY_TOPIC = /^homeassistant\/(\w+)\/(?:[a-zA-Z0-9_-]+\/)?[a-zA-Z0-9_-]+\/config$/;
