/** What a module can have, under openHAB's channel ids such as `output#1`, and what the user has said of each. */
import { invalidInput } from '../../core/errors';
import { knownOptions, oneOf, trueOrFalse, wholeNumber } from '../../core/input';
import { LONGEST_RAMP_SECONDS, UNITS, type UnitName } from './units';

export interface ChannelOptions {
  unit?: UnitName;
  /** Of an S0 input, for each kWh. */
  pulses?: number;
  /** A binary sensor's state, or a shutter's up and down. */
  invert?: boolean;
  /** Seconds. */
  ramp?: number;
  /** Output 1 moves others with it. */
  controls?: 'all' | 'both';
  /** What tells a shutter's position. Without one it only goes up and down. */
  positioning?: 'bs4' | 'module';
}

export type Channels = Record<string, ChannelOptions>;

export interface ChannelGroup {
  label: string;
  count: number;
  options: (keyof ChannelOptions)[];
  /** A group of modules has none of these. */
  readOnly?: boolean;
}

const MEASURED: ChannelGroup['options'] = ['unit', 'pulses'];

export const CHANNEL_GROUPS: Record<string, ChannelGroup> = {
  output: { label: 'Output', count: 4, options: ['ramp', 'controls'] },
  color: { label: 'Colour on outputs 1 to 3', count: 1, options: [] },
  relay: { label: 'Relay', count: 8, options: [] },
  rollershutteroutput: { label: 'Shutter on outputs 1 and 2', count: 1, options: ['invert'] },
  rollershutterrelay: { label: 'Shutter', count: 4, options: ['invert', 'positioning'] },
  binarysensor: { label: 'Binary sensor', count: 8, options: ['invert'], readOnly: true },
  led: { label: 'LED', count: 12, options: [] },
  logic: { label: 'Logic', count: 4, options: [], readOnly: true },
  variable: { label: 'Variable', count: 12, options: MEASURED },
  rvarsetpoint: { label: 'Setpoint', count: 2, options: MEASURED },
  rvarlock: { label: 'Regulator lock', count: 2, options: [] },
  ...Object.fromEntries(
    [1, 2, 3, 4].map((register) => [
      `thresholdregister${register}`,
      { label: `Register ${register} threshold`, count: register === 1 ? 5 : 4, options: MEASURED },
    ]),
  ),
  s0input: { label: 'S0 input', count: 4, options: MEASURED, readOnly: true },
  ...Object.fromEntries(
    [...'ABCD'].map((table) => [
      `keylocktable${table.toLowerCase()}`,
      { label: `Table ${table} key lock`, count: 8, options: [] },
    ]),
  ),
};

export interface ChannelId {
  group: string;
  number: number;
}

export function channelOf(id: string): (ChannelId & ChannelGroup) | undefined {
  const [group = '', number] = id.split('#');
  const known = Object.hasOwn(CHANNEL_GROUPS, group) ? CHANNEL_GROUPS[group] : undefined;
  return known && /^[1-9]\d?$/.test(number ?? '') && Number(number) <= known.count
    ? { ...known, group, number: Number(number) }
    : undefined;
}

export function channelLabel(id: string): string {
  const { label = id, count = 1, number = 1 } = channelOf(id) ?? {};
  return count > 1 ? `${label} ${number}` : label;
}

export const ALL_CHANNELS = Object.entries(CHANNEL_GROUPS).flatMap(([group, { count }]) =>
  Array.from({ length: count }, (_, at) => `${group}#${at + 1}`),
);

/** What a shutter is wired to is not offered by itself: both outputs at once would drive its motor both ways. */
export function takenByShutters(channels: Channels): string[] {
  return Object.keys(channels).flatMap((id) => {
    const { group, number = 0 } = channelOf(id) ?? {};
    if (group === 'rollershutteroutput') return ['output#1', 'output#2', 'color#1'];
    return group === 'rollershutterrelay' ? [`relay#${2 * number - 1}`, `relay#${2 * number}`] : [];
  });
}

export function checkChannels(given: unknown): Channels {
  const checked = Object.entries(given ?? {}).map(([id, input]) => {
    const channel = channelOf(id);
    if (!channel) throw invalidInput(`An LCN module has no channel ${JSON.stringify(id)}.`);
    const options = knownOptions(input as ChannelOptions, channel.options);
    const { unit, pulses, invert, ramp, controls, positioning } = options;
    if (unit !== undefined) oneOf(unit, 'The unit', Object.keys(UNITS));
    if (pulses !== undefined) wholeNumber(pulses, 'The pulses for each kWh', 1, 1_000_000);
    if (invert !== undefined) trueOrFalse(invert, 'Invert');
    if (controls !== undefined) oneOf(controls, 'What it controls', ['all', 'both']);
    if (positioning !== undefined) oneOf(positioning, 'The positioning', ['bs4', 'module']);
    if (ramp !== undefined && !(typeof ramp === 'number' && ramp >= 0 && ramp <= LONGEST_RAMP_SECONDS))
      throw invalidInput(`A ramp takes from 0 to ${LONGEST_RAMP_SECONDS} seconds.`);
    return [id, options];
  });
  const channels: Channels = Object.fromEntries(checked);
  if (channels['rollershutteroutput#1'] && Object.values(channels).some(({ controls }) => controls))
    throw invalidInput('Outputs that drive a shutter can’t be moved together.');
  return channels;
}
