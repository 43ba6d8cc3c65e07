/** The settings that a stick keeps without power. */
import { hexId } from '../../../codec/bytes';
import { sleep } from '../../../../core/clock';
import { hasCode, invalidInput, WaveportError } from '../../../../core/errors';
import * as fn from '../../../serial-api/functions';
import type { Stick } from '../../../serial-api/stick';
import { tryCall } from '../../../serial-api/stick-info';
import type { Radio } from '../../radio/radio';
import { Priority } from '../../radio/scheduler';
import type { JournalEntry } from '../../state';

/** Each is absent where the stick doesn't have it. Powers are in dBm. */
export interface StickSettings {
  region?: number;
  power?: number;
  /** The output that was measured at a power of 0 dBm. */
  calibration?: number;
  longRangePower?: number;
  /** Whether the stick is the SUC and SIS. */
  sis?: boolean;
}

export type SettingName = keyof StickSettings;

const LABELS: Record<SettingName, string> = {
  region: 'Region',
  power: 'Transmit power',
  calibration: 'Power calibration',
  longRangePower: 'Long Range power',
  sis: 'SUC and SIS role',
};

/** The ids from here on stand for "unknown" and "default". */
const FIRST_PSEUDO_REGION = 0xfe;
const POWER_RANGES = { power: [-10, 20], calibration: [-10, 10], longRangePower: [-10, 20] } as const;
const MOST_POWER_IN_ONE_BYTE = 12.7;
const EUROPE_LONG_RANGE = 0x0b;
/** The stick responds to a change of role once it has queued it, and does not call back. */
const ROLE_CHANGE_MS = 500;

export function regionName(region: number): string {
  return fn.REGIONS[region] ?? `Region ${hexId(region)}`;
}

function inWords(name: SettingName, value: number | boolean | undefined): string {
  if (typeof value === 'number') return name === 'region' ? regionName(value) : `${value} dBm`;
  return value === undefined ? 'unknown' : value ? 'on' : 'off';
}

export async function readSettings(stick: Stick): Promise<StickSettings> {
  const { region, primary, suc, sisPresent, sucNodeId, ownNodeId, nodeIds, longRange } = stick.info;
  const getPower = [fn.getPower16, fn.getPower].find((each) => stick.supports(each));
  const hasLongRangePower = longRange && stick.supports(fn.getLongRangePower);
  // A network has one SUC, and only its primary controller may hand the role out. Some sticks still name one that has
  // left the network, and then can't add devices.
  const roleIsFree = !sucNodeId || sucNodeId === ownNodeId || !nodeIds.includes(sucNodeId);
  const mayChooseRole = stick.supports(fn.setSucNodeId) && primary && roleIsFree;
  return stick.hold(async (held) => ({
    region: stick.supports(fn.setRegion) ? region : undefined,
    ...(getPower && (await tryCall(held, getPower, {}))),
    longRangePower: hasLongRangePower ? (await tryCall(held, fn.getLongRangePower, {}))?.power : undefined,
    sis: mayChooseRole ? suc && sisPresent : undefined,
  }));
}

/** For a stick that can't list its regions. Europe's Long Range came with SDK 7.22, for the 800 series alone. */
function mayHaveRegion(stick: Stick, region: number): boolean {
  const { series = 0, sdkVersion = '0' } = stick.info;
  if (region === stick.info.region || !fn.LONG_RANGE_REGIONS.includes(region)) return true;
  if (region !== EUROPE_LONG_RANGE) return stick.supports(fn.getLongRangeNodes);
  return series >= 800 && sdkVersion.localeCompare('7.22', 'en', { numeric: true }) >= 0;
}

export async function readRegions(stick: Stick): Promise<number[]> {
  const listed = stick.supports(fn.getSupportedRegions)
    ? await stick.hold((held) => tryCall(held, fn.getSupportedRegions, {}))
    : undefined;
  const regions =
    listed?.regions ??
    Object.keys(fn.REGIONS)
      .map(Number)
      .filter((region) => mayHaveRegion(stick, region));
  return regions.filter((region) => region < FIRST_PSEUDO_REGION);
}

/** The classic region that has to stand in for a Long Range one which this stick lacks. */
export async function regionInstead(stick: Stick, region: number | undefined): Promise<number | undefined> {
  // The 500 series has its region built in, and takes none from a memory.
  if (region === undefined || (stick.info.series ?? 700) < 700 || !fn.LONG_RANGE_REGIONS.includes(region))
    return undefined;
  return (await readRegions(stick)).includes(region) ? undefined : fn.CLASSIC_REGION_OF[region];
}

async function check(stick: Stick, name: SettingName, value: unknown): Promise<number | boolean> {
  if (name === 'sis') {
    if (typeof value === 'boolean') return value;
    throw invalidInput('The SUC and SIS role is true or false.');
  }
  if (name === 'region') {
    const regions = await readRegions(stick);
    if (regions.includes(value as number)) return value as number;
    throw invalidInput(`This stick's regions are ${regions.map((id) => `${id} (${regionName(id)})`).join(', ')}.`);
  }
  const [least, limit] = POWER_RANGES[name];
  const most = name === 'power' && !stick.supports(fn.setPower16) ? MOST_POWER_IN_ONE_BYTE : limit;
  if (typeof value === 'number' && value >= least && value <= most) return Math.round(value * 10) / 10;
  throw invalidInput(`${LABELS[name]} is a number from ${least} to ${most} dBm.`);
}

function send(stick: Stick, name: SettingName, wanted: Required<StickSettings>): Promise<unknown> {
  const { region, power, calibration, longRangePower, sis } = wanted;
  if (name === 'region') return stick.call(fn.setRegion, { region });
  if (name === 'longRangePower') return stick.call(fn.setLongRangePower, { power: longRangePower });
  if (name !== 'sis')
    return stick.call(stick.supports(fn.setPower16) ? fn.setPower16 : fn.setPower, { power, calibration });
  return stick.post(fn.setSucNodeId, { nodeId: stick.info.ownNodeId, enable: sis, sis, txOptions: 0, callbackId: 0 });
}

/** Changes one setting, restarts the stick where its radio needs that, and reads the setting back. */
async function change(radio: Radio, name: SettingName, wanted: unknown, by?: JournalEntry['by']): Promise<void> {
  const { network, stick } = radio;
  const settings = await readSettings(stick);
  const before = settings[name];
  if (before === undefined) throw new WaveportError('unsupported', `${LABELS[name]} can't be changed on this stick.`);
  const value = await check(stick, name, wanted);
  if (value === before) return;

  const undo = { kind: 'stickSetting', nodeId: network.ownNodeId, input: { name, value: before } } as const;
  const note = {
    what: `${LABELS[name]} of the stick`,
    before: inWords(name, before),
    after: inWords(name, value),
    undo,
    by,
  };
  await network.journal.record(note, async () => {
    await network.flush();
    await send(stick, name, { ...settings, [name]: value } as Required<StickSettings>);
    if (name === 'sis') await sleep(radio.clock, ROLE_CHANGE_MS, radio.signal);
    else if (stick.canSoftReset) await stick.softReset();
    network.update({ stick: await stick.refresh() });
    const now = (await readSettings(stick))[name];
    if (now !== value)
      throw new WaveportError(
        'rejected',
        `${LABELS[name]} is ${inWords(name, now)}: the stick did not keep ${note.after}.`,
      );
  });
}

export function changeSetting(radio: Radio, input: Record<string, unknown>): Promise<void> {
  const name = input.name as SettingName;
  if (!Object.hasOwn(LABELS, name)) throw invalidInput(`The stick's settings are ${Object.keys(LABELS).join(', ')}.`);
  return radio.exclusive('a setting is being changed', () => change(radio, name, input.value), {
    from: Priority.Protocol,
  });
}

/**
 * Before a network's first device is added; the caller has the stick to itself. A device learns of the SIS as it joins,
 * so the role can't wait. A network that has devices is some hub's, and is left as it is.
 */
export async function ensureSis(radio: Radio): Promise<void> {
  const { primary, sisPresent } = radio.stick.info;
  if (radio.network.devices().length > 0 || !primary || sisPresent) return;
  await change(radio, 'sis', true, 'inclusion').catch((error: unknown) => {
    // Devices work without a SIS. The journal has the failure, and a check-up points the role out.
    if (!hasCode(error, 'unsupported', 'stick-refused', 'rejected')) throw error;
  });
}
