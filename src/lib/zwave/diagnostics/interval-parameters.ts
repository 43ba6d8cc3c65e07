import type { Setting } from '../network/workflows/parameters/settings';
import { problemWith } from '../network/workflows/parameters/value';
import type { IntervalParameter } from './observations';

const SECONDS_IN: Readonly<Record<string, number>> = {
  s: 1,
  sec: 1,
  second: 1,
  seconds: 1,
  min: 60,
  minute: 60,
  minutes: 60,
};
/** Best first. A setting that allows none of them is no timer for reports. */
const CALM_SECONDS = [600, 300, 900, 1800, 3600, 240, 120];

function secondsPerUnit(unit: string): number | undefined {
  const [, factor, name = ''] = /^([\d.]+)? ?(\w+)$/.exec(unit.trim().toLowerCase()) ?? [];
  const seconds = SECONDS_IN[name];
  return seconds && seconds * Number(factor ?? 1);
}

/** The database doesn't mark the parameters that time a device's reports, so they are known by label and unit. */
export function intervalParametersOf(settings: Setting[]): IntervalParameter[] {
  return settings.flatMap((setting) => {
    const { number, mask, label, value, unit = '', endpoint } = setting;
    const perUnit = secondsPerUnit(unit);
    const timesReports = /report/i.test(label) && /interval|period|frequency|time/i.test(label);
    if (!perUnit || !timesReports || value === undefined || endpoint !== 0) return [];
    const calmValue = CALM_SECONDS.map((seconds) => seconds / perUnit).find((calm) => !problemWith(setting, calm));
    return calmValue === undefined ? [] : [{ number, mask, label, value, unit, seconds: value * perUnit, calmValue }];
  });
}
