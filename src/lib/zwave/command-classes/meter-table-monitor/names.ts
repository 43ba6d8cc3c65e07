/** From the Z-Wave Alliance's registry of Meter Table Monitor types, scales and datasets. */

export interface MeterFamily {
  /** By bit. */
  datasets: string[];
  /** By scale; a count or a ratio has none. */
  units: (string | undefined)[];
}

const ELECTRIC_UNITS = ['kWh', 'kVarh', '%', undefined, 'kVar', 'V', 'A', 'kW'];

const ELECTRIC: MeterFamily = {
  datasets: [
    'Active energy',
    'Reactive energy',
    'Secondary active energy',
    'Secondary reactive energy',
    'Active power',
    'Reactive power',
    'Highest active demand',
    'Highest reactive demand',
    'Cumulative highest active demand',
    'Cumulative highest reactive demand',
    'Voltage, phase 1',
    'Voltage, phase 2',
    'Voltage, phase 3',
    'Current, phase 1',
    'Current, phase 2',
    'Current, phase 3',
    'Pulse input',
    'Current transformer ratio',
    'Power factor',
  ],
  units: ELECTRIC_UNITS,
};

const FLUID: MeterFamily = {
  datasets: ['Volume', 'Flow', 'Pressure', 'Peak flow', 'Hours in operation', 'Input A', 'Input B'],
  units: ['m³', 'ft³', 'gal', undefined, 'imp gal', 'l', 'kPa', 'CCF', 'm³/h', 'l/h', 'kWh', 'MWh', 'kW', 'h'],
};

const THERMAL: MeterFamily = {
  datasets: [
    'Heat energy',
    'Cooling energy',
    'Forward volume',
    'Return volume',
    'Forward temperature',
    'Return temperature',
    'Temperature 3',
    'Forward flow',
    'Return flow',
    'Power',
    'Peak flow',
    'Peak power',
    'Input A',
    'Input B',
    'Hours in operation',
    'Volume-based temperature 1',
    'Volume-based temperature 2',
    'Pressure',
  ],
  units: ['m³', 't', 'm³/h', 'l/h', 'kW', 'MW', 'kWh', 'MWh', 'GJ', 'Gcal', '°C', '°F', 'h', 'm³·°C', 'kPa'],
};

const SUB_METER: MeterFamily = {
  datasets: ['Energy', 'Apparent energy', 'Power', 'Pulse count', 'Voltage', 'Current', 'Power factor'],
  units: ELECTRIC_UNITS,
};

/** By meter type. */
export const METER_FAMILIES: Readonly<Record<number, MeterFamily>> = {
  1: ELECTRIC,
  2: FLUID,
  3: FLUID,
  4: ELECTRIC,
  5: ELECTRIC,
  6: ELECTRIC,
  7: ELECTRIC,
  8: THERMAL,
  9: THERMAL,
  10: THERMAL,
  11: SUB_METER,
};

export const OPERATING_STATUSES = [
  'Disconnected',
  'Leak',
  'Power failure',
  'Power failure on phase 1',
  'Power failure on phase 2',
  'Power failure on phase 3',
  'Poor voltage quality',
  'Tampering',
  'Magnetic tampering',
  'Clock set',
  'Clock adjusted',
  'Out of credit',
  'On emergency credit',
  'Transformer ratio changed',
  'Temperature sensor 1 out of range',
  'Temperature sensor 2 out of range',
  'Temperature sensor 3 out of range',
  'Burst',
  'Meter needs checking',
];
