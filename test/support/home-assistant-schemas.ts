/**
 * What Home Assistant 2025.6.3 takes in a discovery message, for the fields that we send. The facts are those of each
 * component's `DISCOVERY_SCHEMA` in `homeassistant/components/mqtt`, and of `components/sensor/const.py` for classes and
 * units. It drops a field that it doesn't know, and only logs a unit that doesn't fit its class. Here both fail.
 */
import * as v from 'valibot';

const topic = v.pipe(v.string(), v.regex(/^[^+#\0]+$/));
const int = v.pipe(v.number(), v.integer(), v.minValue(0));
const unit = v.pipe(v.string(), v.nonEmpty());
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
const [ENERGIES, PRESSURES] = [
  'J kJ MJ GJ mWh Wh kWh MWh GWh TWh cal kcal Mcal Gcal',
  'Pa hPa kPa bar cbar mbar mmHg inHg psi',
];
/** By the sensor's class. */
const UNITS = {
  apparent_power: 'VA',
  atmospheric_pressure: PRESSURES,
  battery: '%',
  carbon_dioxide: 'ppm',
  carbon_monoxide: 'ppm',
  current: 'A mA',
  distance: 'mm cm m km in ft yd mi nmi',
  duration: 'ms s min h d',
  energy: ENERGIES,
  frequency: 'Hz kHz MHz GHz',
  gas: 'L m³ ft³ CCF',
  humidity: '%',
  illuminance: 'lx',
  irradiance: 'W/m²',
  moisture: '%',
  pm1: 'µg/m³',
  pm10: 'µg/m³',
  pm25: 'µg/m³',
  power: 'mW W kW MW GW TW',
  precipitation_intensity: 'mm/h mm/d in/h in/d',
  pressure: PRESSURES,
  reactive_energy: 'varh kvarh',
  reactive_power: 'var kvar',
  signal_strength: 'dB dBm',
  sound_pressure: 'dB dBA',
  speed: 'mm/s m/s km/h in/s ft/s mph kn Beaufort mm/h mm/d in/h in/d',
  temperature: '°C °F K',
  volatile_organic_compounds_parts: 'ppm ppb',
  voltage: 'mV V kV MV',
  volume_flow_rate: 'mL/s L/s L/min L/h m³/s m³/h ft³/min gal/min',
  volume_storage: 'mL L m³ ft³ CCF gal',
  water: 'L m³ ft³ CCF gal',
  weight: 'mg g kg oz lb st',
};
/** These take only a total as their state class, the next any, and all others only a measurement. */
const TOTALS = ['energy', 'reactive_energy', 'gas', 'water'];
const EITHER = ['distance', 'duration', 'weight'];

const fitsUnit = ({ device_class, unit_of_measurement }) =>
  !UNITS[device_class] || UNITS[device_class].split(' ').includes(unit_of_measurement);
const fitsStateClass = ({ device_class, state_class }) =>
  !device_class ||
  !state_class ||
  EITHER.includes(device_class) ||
  TOTALS.includes(device_class) === state_class.startsWith('total');

const SCHEMAS = {
  binary_sensor: component(STATE, {
    device_class: v.picklist(['battery', 'door', 'moisture', 'motion', 'smoke', 'tamper']),
  }),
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
    brightness_scale: v.pipe(int, v.minValue(1)),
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
      device_class: v.literal('temperature'),
      unit_of_measurement: unit,
    },
    ({ min = 0, max = 100 }) => min <= max,
    fitsUnit,
  ),
  select: component({ ...COMMAND, options: texts }, STATE),
  sensor: component(
    STATE,
    {
      device_class: v.picklist([...Object.keys(UNITS), 'enum']),
      state_class: v.picklist(['measurement', 'total', 'total_increasing']),
      unit_of_measurement: unit,
      options: texts,
    },
    (config) =>
      !config.options || (config.device_class === 'enum' && !config.state_class && !config.unit_of_measurement),
    (config) => config.entity_category !== 'config',
    fitsUnit,
    fitsStateClass,
  ),
  siren: component(COMMAND, {
    ...STATE,
    command_template: v.string(),
    support_duration: v.boolean(),
    support_volume_set: v.boolean(),
  }),
  switch: component(COMMAND, STATE),
  text: component(COMMAND, STATE),
  valve: component({}, { ...STATE, ...COMMAND, reports_position: v.boolean(), payload_stop: v.string() }),
};

const DISCOVERY_TOPIC = /^homeassistant\/(\w+)\/(?:[a-zA-Z0-9_-]+\/)?[a-zA-Z0-9_-]+\/config$/;

/** The announcements among retained messages, which are text by topic, and what is wrong with them. */
export function judge(retained) {
  const announced = [...retained]
    .filter(([topic]) => topic.startsWith('homeassistant/'))
    .map(([topic, text]) => ({ topic, type: DISCOVERY_TOPIC.exec(topic)[1], config: JSON.parse(text) }));
  const issues = announced.flatMap(
    ({ topic, type, config }) =>
      v.safeParse(SCHEMAS[type], config).issues?.map(({ message }) => `${topic}: ${message}`) ?? [],
  );
  if (new Set(announced.map(({ config }) => config.unique_id)).size < announced.length)
    issues.push('A unique_id is used twice.');
  return { announced, issues };
}
