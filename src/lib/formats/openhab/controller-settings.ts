/** The bridge's settings in openHAB and ours, both ways. The ranges are those of its `serial_zstick` thing type. */
import type { NetworkSettings } from '../../zwave/network/state';
import { invalidInput } from '../../core/errors';

type Settings = Partial<Omit<NetworkSettings, 'mode'>>;

const SECONDS = [
  { name: 'controller_wakeupperiod', ours: 'defaultWakeUpInterval', min: 60, max: 86400 },
  { name: 'controller_maxawakeperiod', ours: 'longestAwake', min: 5, max: 20 },
  { name: 'controller_inclusiontimeout', ours: 'inclusionTimeout', min: 20, max: 300 },
] as const;

/** Both in the order of openHAB's numbers. */
const INCLUSION_MODES = ['low-power', 'high-power', 'network-wide'] as const;
const SECURITY_POLICIES = ['best', 's0-for-all', 'none'] as const;

const NO_HEAL = -1;

/** What one of the bridge's settings means here; nothing for one that Waveport has no use for. */
export function readBridgeSetting(name: string, value: string): Settings {
  const whole = (min: number, max: number): number => {
    const number = value.trim() ? Number(value) : NaN;
    if (Number.isInteger(number) && number >= min && number <= max) return number;
    throw invalidInput(`${name} must be a whole number from ${min} to ${max}.`);
  };
  const seconds = SECONDS.find((setting) => setting.name === name);
  // openHAB checks its ranges only in its forms, so working files go beyond them. 0 stands for "not set".
  if (seconds) return whole(0, 0xffffff) ? { [seconds.ours]: Number(value) } : {};
  if (name === 'heal_time') return { healHour: whole(NO_HEAL, 23) === NO_HEAL ? undefined : Number(value) };
  if (name === 'inclusion_mode') return { inclusionMode: INCLUSION_MODES[whole(0, 2)] };
  if (name === 'security_inclusionmode') return { securityPolicy: SECURITY_POLICIES[whole(0, 2)] };
  return {};
}

/** A value outside openHAB's range would keep the bridge offline, so it is left to openHAB's default. */
export function bridgeSettings(settings: NetworkSettings): Record<string, number> {
  const inRange = SECONDS.filter(({ ours, min, max }) => settings[ours] >= min && settings[ours] <= max);
  return {
    ...Object.fromEntries(inRange.map(({ name, ours }) => [name, settings[ours]])),
    heal_time: settings.healHour ?? NO_HEAL,
    inclusion_mode: INCLUSION_MODES.indexOf(settings.inclusionMode),
    security_inclusionmode: SECURITY_POLICIES.indexOf(settings.securityPolicy),
  };
}
