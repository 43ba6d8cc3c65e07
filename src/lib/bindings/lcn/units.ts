/** A module holds bare numbers. What they stand for is the user's to say. */
import type { Role } from '../../home/model';

interface Unit {
  label: string;
  symbol?: string;
  role?: Role;
  /** `pulses` is an S0 input's pulses for each kWh. */
  read(native: number, pulses: number): number;
  write(value: number, pulses: number): number;
}

const linear = (label: string, symbol: string | undefined, perUnit: number, zero = 0, role?: Role): Unit => ({
  label,
  symbol,
  role,
  read: (native) => (native - zero) / perUnit,
  write: (value) => value * perUnit + zero,
});

const byPulses = (label: string, symbol: string, role: Role, scale: number): Unit => ({
  label,
  symbol,
  role,
  read: (native, pulses) => (native * scale) / pulses,
  write: (value, pulses) => (value * pulses) / scale,
});

/** By openHAB's names. */
export const UNITS: Record<UnitName, Unit> = {
  native: linear('The bare number', undefined, 1),
  temperature: linear('Temperature', '°C', 10, 1000, 'temperature'),
  light: {
    label: 'Light',
    symbol: 'lx',
    role: 'illuminance',
    read: (native) => Math.exp(native / 100),
    write: (lux) => Math.log(lux) * 100,
  },
  co2: linear('Carbon dioxide', 'ppm', 1),
  current: linear('Current', 'mA', 100),
  voltage: linear('Voltage', 'V', 400, 0, 'voltage'),
  windspeed: linear('Wind speed', 'm/s', 10),
  angle: linear('Angle', '°', 10, 1000),
  power: byPulses('Power', 'W', 'power', 1000),
  energy: byPulses('Energy', 'kWh', 'energy', 1),
};

export type UnitName =
  'native' | 'temperature' | 'light' | 'co2' | 'current' | 'voltage' | 'windspeed' | 'angle' | 'power' | 'energy';

/** Seconds for the ramps 0 to 9. From there each step is 2 s more. */
const SHORT_RAMPS = [0, 0.25, 0.5, 0.66, 1, 1.4, 2, 3, 4, 5];
export const LONGEST_RAMP_SECONDS = 486;

/** The nearest ramp. */
export function rampOf(seconds: number): number {
  if (seconds > 5.5) return 10 + Math.max(0, Math.round((seconds - 6) / 2));
  const distances = SHORT_RAMPS.map((each) => Math.abs(each - seconds));
  return distances.indexOf(Math.min(...distances));
}
