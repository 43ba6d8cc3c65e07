/** Home Assistant's device class for a reading. It decides the icon, the conversion of units and the energy dashboard. */
import type { DeviceValue, Role } from '../../../home/model';
import type { Fields } from '../discovery';

/** Home Assistant takes a unit for a class only in its own spelling. */
const SPELLINGS = new Map(
  Object.entries({
    lux: 'lx',
    Lux: 'lx',
    l: 'L',
    'l/h': 'L/h',
    gallon: 'gal',
    cfm: 'ft³/min',
    Mph: 'mph',
    kVar: 'kvar',
    kVarh: 'kvarh',
  }),
);

/** The first that fits is taken. Where a unit doesn't tell what is measured, the role or the label must. */
const SENSORS: [deviceClass: string, units: string, name?: RegExp][] = [
  ['temperature', '°C °F K'],
  ['battery', '%', /^battery/i],
  ['moisture', '%', /^moisture|^soil humidity/i],
  ['humidity', '%', /^humidity/i],
  ['illuminance', 'lx'],
  ['power', 'W kW'],
  ['energy', 'Wh kWh MWh'],
  ['reactive_power', 'var kvar'],
  ['reactive_energy', 'varh kvarh'],
  ['apparent_power', 'VA'],
  ['voltage', 'V mV'],
  ['current', 'A mA'],
  ['frequency', 'Hz kHz'],
  ['gas', 'm³ ft³', /^gas/i],
  ['water', 'm³ ft³ gal L', /^water/i],
  ['volume_storage', 'm³ gal L', /^tank/i],
  ['volume_flow_rate', 'L/h m³/h ft³/min'],
  ['atmospheric_pressure', 'kPa hPa inHg', /^atmospheric|^barometric/i],
  ['pressure', 'kPa hPa bar psi inHg mmHg'],
  ['carbon_dioxide', 'ppm', /CO₂|CO2/],
  ['carbon_monoxide', 'ppm', /monoxide/i],
  ['volatile_organic_compounds_parts', 'ppm ppb', /^volatile/i],
  ['pm25', 'µg/m³', /matter 2\.5$/i],
  ['pm10', 'µg/m³', /matter 10$/i],
  ['pm1', 'µg/m³', /matter 1$/i],
  ['irradiance', 'W/m²'],
  ['precipitation_intensity', 'mm/h in/h'],
  ['speed', 'm/s km/h mph'],
  ['distance', 'm cm ft'],
  ['weight', 'kg lb'],
  ['signal_strength', 'dBm'],
  ['sound_pressure', 'dB dBA', /^loudness/i],
  ['duration', 's min h'],
];

/** A meter's running totals. Home Assistant refuses to take these for measurements. */
const TOTALS: unknown[] = ['energy', 'reactive_energy', 'gas', 'water'];

export const unitOf = ({ unit }: DeviceValue): string | undefined => SPELLINGS.get(unit ?? '') ?? unit;

export function sensorFields(value: DeviceValue): Fields {
  const [unit, name] = [unitOf(value), value.role ?? value.label];
  const [device_class] =
    SENSORS.find(([, units, wanted]) => units.split(' ').includes(unit ?? '') && (wanted?.test(name) ?? true)) ?? [];
  const isTotal = TOTALS.includes(device_class) || unit === 'kVAh' || /pulse count/i.test(name);
  return { device_class, state_class: isTotal ? 'total_increasing' : 'measurement', unit_of_measurement: unit };
}

const BINARY_SENSORS: Partial<Record<Role, string>> = {
  motion: 'motion',
  contact: 'door',
  leak: 'moisture',
  smoke: 'smoke',
  tamper: 'tamper',
};

export function binaryClassOf({ role, label }: DeviceValue): string | undefined {
  if (role) return BINARY_SENSORS[role];
  return /^battery low$/i.test(label) ? 'battery' : undefined;
}
