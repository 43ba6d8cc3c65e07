export type TemperatureUnit = '°C' | '°F';

/** By scale, as every class that carries a temperature numbers them. */
export const TEMPERATURE_UNITS: readonly TemperatureUnit[] = ['°C', '°F'];

export function isTemperatureUnit(unit: string | undefined): unit is TemperatureUnit {
  return unit === '°C' || unit === '°F';
}

/** To a tenth of a degree. Anything but a pair of different temperature units leaves the value alone. */
export function convertTemperature(value: number, from: string | undefined, to: string | undefined): number {
  if (from === to || !isTemperatureUnit(from) || !isTemperatureUnit(to)) return value;
  const converted = to === '°F' ? value * 1.8 + 32 : (value - 32) / 1.8;
  return Math.round(converted * 10) / 10;
}

/** For sending. A device that counts in °F takes whole degrees. */
export function inDeviceUnit(value: number, from: string | undefined, to: string | undefined): number {
  const converted = convertTemperature(value, from, to);
  return from !== to && to === '°F' ? Math.round(converted) : converted;
}
