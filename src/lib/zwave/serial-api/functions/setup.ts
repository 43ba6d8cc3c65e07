/** The sub-commands of SerialApiSetup. */
import { fromBitmask, toBitmask } from '../../codec/bytes';
import { enumeration, flag, i16, i8, id, list, mapped, reserved, tail, u8 } from '../../codec/fields';
import type { Field } from '../../codec/layout';
import { stickFunction } from './declare';
import { boolean } from './fields';

export const SETUP = 0x0b;

export const REGIONS: Readonly<Record<number, string>> = {
  0x00: 'Europe',
  0x01: 'USA',
  0x02: 'Australia and New Zealand',
  0x03: 'Hong Kong',
  0x05: 'India',
  0x06: 'Israel',
  0x07: 'Russia',
  0x08: 'China',
  0x09: 'USA with Long Range',
  0x0b: 'Europe with Long Range',
  0x20: 'Japan',
  0x21: 'Korea',
  0xfe: 'Unknown',
  0xff: 'Default (Europe)',
};
export const LONG_RANGE_REGIONS: readonly number[] = [0x09, 0x0b];
/** The region with the same classic frequencies, by Long Range region. */
export const CLASSIC_REGION_OF: Readonly<Record<number, number>> = { 0x09: 0x01, 0x0b: 0x00 };

const region = enumeration(REGIONS);

const outcome = {
  response: { success: boolean },
  refusal: ({ success }: { success: boolean }): string | false => !success && 'it does not accept that value',
};

/** Tenths of a dBm on the wire. */
const dBm = (field: Field<number>): Field<number> =>
  mapped(
    field,
    (tenths) => tenths / 10,
    (value) => Math.round(value * 10),
    (value) => `${value} dBm`,
  );

const FLAGGED = [1, 2, 4, 8, 16, 32, 64, 128];

/**
 * One byte flags the commands whose id is a power of two; newer firmware adds a mask of all. SDKs before 7.19.1 start
 * that mask at 0 and not at 1, so the reading that agrees with the flags is taken.
 */
const subCommands: Field<number[]> = {
  read(reader) {
    const flags = reader.uint(8);
    const mask = reader.bytes();
    const flagged = FLAGGED.filter((command) => flags & command);
    const agreement = (ids: number[]): number => flagged.filter((command) => ids.includes(command)).length;
    const [shifted, regular] = [fromBitmask(mask, 0), fromBitmask(mask, 1)];
    const listed = agreement(shifted) > agreement(regular) ? shifted : regular;
    return [...new Set([1, ...flagged, ...listed])].filter(Boolean).sort((a, b) => a - b);
  },
  write(writer, ids) {
    const flags = FLAGGED.filter((command) => ids.includes(command)).reduce((all, command) => all | command, 0);
    writer.bytes([flags, ...toBitmask(ids, 1)]);
  },
};

/** The stick's answer to a sub-command that it doesn't have. */
export const setupUnsupported = stickFunction(SETUP, 'Setup: Unsupported', {
  subCommand: 0x00,
  response: { command: tail(id(8)) },
});

export const getSetupCommands = stickFunction(SETUP, 'Setup: GetSupportedCommands', {
  subCommand: 0x01,
  request: {},
  response: { subCommands },
});

export const setTxStatusReport = stickFunction(SETUP, 'Setup: SetTxStatusReport', {
  subCommand: 0x02,
  request: { enabled: mapped(u8, Boolean, (enabled) => (enabled ? 0xff : 0)) },
  response: outcome.response,
});

export const setLongRangePower = stickFunction(SETUP, 'Setup: SetLongRangeMaximumPower', {
  subCommand: 0x03,
  request: { power: dBm(i16) },
  ...outcome,
});

export const setPower = stickFunction(SETUP, 'Setup: SetPowerlevel', {
  subCommand: 0x04,
  request: { power: dBm(i8), calibration: dBm(i8) },
  ...outcome,
});

export const getLongRangePower = stickFunction(SETUP, 'Setup: GetLongRangeMaximumPower', {
  subCommand: 0x05,
  request: {},
  response: { power: dBm(i16) },
});

/** `calibration` is the output measured at a setting of 0 dBm. */
export const getPower = stickFunction(SETUP, 'Setup: GetPowerlevel', {
  subCommand: 0x08,
  request: {},
  response: { power: dBm(i8), calibration: dBm(i8) },
});

export const getMaxPayload = stickFunction(SETUP, 'Setup: GetMaximumPayloadSize', {
  subCommand: 0x10,
  request: {},
  response: { size: u8 },
});

export const getMaxPayloadLongRange = stickFunction(SETUP, 'Setup: GetLongRangeMaximumPayloadSize', {
  subCommand: 0x11,
  request: {},
  response: { size: u8 },
});

export const setPower16 = stickFunction(SETUP, 'Setup: SetPowerlevel16Bit', {
  subCommand: 0x12,
  request: { power: dBm(i16), calibration: dBm(i16) },
  ...outcome,
});

export const getPower16 = stickFunction(SETUP, 'Setup: GetPowerlevel16Bit', {
  subCommand: 0x13,
  request: {},
  response: { power: dBm(i16), calibration: dBm(i16) },
});

export const getSupportedRegions = stickFunction(SETUP, 'Setup: GetSupportedRegions', {
  subCommand: 0x15,
  request: {},
  response: { regions: list(region, u8) },
});

export const getRegionInfo = stickFunction(SETUP, 'Setup: GetRegionInfo', {
  subCommand: 0x16,
  request: { region },
  response: { region, _reserved: reserved(6), longRange: flag, classic: flag, includesRegion: tail(region) },
});

export const getRegion = stickFunction(SETUP, 'Setup: GetRFRegion', {
  subCommand: 0x20,
  request: {},
  response: { region },
});

export const setRegion = stickFunction(SETUP, 'Setup: SetRFRegion', {
  subCommand: 0x40,
  request: { region },
  ...outcome,
});

export const setNodeIdType = stickFunction(SETUP, 'Setup: SetNodeIdType', {
  subCommand: 0x80,
  request: {
    bits: mapped(
      u8,
      (bytes): 8 | 16 => (bytes === 2 ? 16 : 8),
      (bits) => bits / 8,
    ),
  },
  ...outcome,
});
