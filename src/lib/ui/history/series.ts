/** A reading's stored samples, made ready for a chart or a file. */
import { toCsv } from '../../formats/csv';
import { convertTemperature, isTemperatureUnit } from '../../zwave/command-classes/shared/temperature';
import type { Reading } from '../../home/system';

export interface Point {
  at: number;
  value: number;
}

/** All in one unit. A sensor may have changed its unit; samples that can't be converted to this one are left out. */
export function pointsIn(samples: Reading[], unit: string | undefined, since = -Infinity): Point[] {
  return samples
    .filter((sample) => sample.at >= since)
    .filter((sample) => sample.unit === unit || (isTemperatureUnit(sample.unit) && isTemperatureUnit(unit)))
    .map(({ at, value, unit: from }) => ({ at, value: convertTemperature(value, from, unit) }));
}

export function historyCsv(points: Point[], device: string, reading: string, unit: string | undefined): string {
  const rows = points.map(({ at, value }) => [new Date(at).toISOString(), device, reading, value, unit]);
  return toCsv([['Time', 'Device', 'Reading', 'Value', 'Unit'], ...rows]);
}
