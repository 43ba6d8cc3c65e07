import { concat, crc16 } from '../codec/bytes';
import { bits, bytes, countOf, enumeration, flag, id, list, mapped, reserved, tail, u16, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf, encodeMessage, type Message } from './framework/command';

export const UPDATE_ACCEPTED = 0xff;

/** Why a device won't start an update. */
export const REQUEST_STATUS: Readonly<Record<number, string>> = {
  0x00: 'the firmware is not meant for it',
  0x01: 'it wants to be unlocked first, usually with a press of its button',
  0x02: 'it does not accept the size of the pieces',
  0x03: 'that chip cannot be updated',
  0x04: 'the firmware is for another hardware version',
  0x05: 'it is receiving another firmware',
  0x06: 'its battery is too low',
  [UPDATE_ACCEPTED]: 'accepted',
};

export const UpdateStatus = {
  checksumError: 0x00,
  awaitsActivation: 0xfd,
  awaitsRestart: 0xfe,
  restarts: 0xff,
} as const;

/** How a transfer ended. */
export const UPDATE_STATUS: Readonly<Record<number, string>> = {
  0x00: 'the image it received is damaged',
  0x01: 'it could not receive the image',
  0x02: 'the image is from another manufacturer',
  0x03: 'the image is for another product',
  0x04: 'the image is for another of its chips',
  0x05: 'the header of the image is wrong, or the version is not newer',
  0x06: 'the image is in a format that it does not know',
  0x07: 'it has too little memory for the image',
  0x08: 'the image is for another hardware version',
  0xfd: 'stored, and waiting to be activated',
  0xfe: 'stored, and waiting for a restart',
  0xff: 'stored, and restarting',
};

const ACTIVATION_STATUS = { 0x00: 'no such image', 0x01: 'failed', [UPDATE_ACCEPTED]: 'activated' };

const firmware = { manufacturerId: id(16), firmwareId: id(16) };
const image = { ...firmware, checksum: id(16) };
const hardwareVersion = tail(u8);

const command = commandsOf(0x7a);
const MetaDataReport = command(0x02, 'Meta Data Report', {
  ...image,
  upgradable: tail(
    mapped(
      u8,
      (raw) => raw === 0xff,
      (upgradable) => (upgradable ? 0xff : 0),
    ),
  ),
  _targets: tail(countOf('moreFirmwareIds'), 3),
  maxFragmentSize: tail(u16, 2),
  moreFirmwareIds: tail(list(id(16), '_targets'), 0),
  hardwareVersion,
  _reserved: tail(reserved(4)),
  resume: tail(flag),
  nonSecure: tail(flag),
  activation: tail(flag),
  keepsWorking: tail(flag),
});
const MetaDataGet = command(0x01, 'Meta Data Get', {}, { answer: MetaDataReport });
const RequestReport = command(0x04, 'Request Report', {
  status: enumeration(REQUEST_STATUS),
  _reserved: tail(reserved(5)),
  resume: tail(flag),
  nonSecure: tail(flag),
  _reservedToo: tail(reserved(1)),
});
const RequestGet = command(
  0x03,
  'Request Get',
  {
    ...image,
    target: tail(u8, 3),
    fragmentSize: tail(u16, 2),
    _reserved: tail(reserved(5)),
    resume: tail(flag),
    nonSecure: tail(flag),
    activation: tail(flag),
    hardwareVersion,
  },
  { answer: RequestReport },
);
const Get = command(0x05, 'Get', { count: u8, _reserved: reserved(1), number: bits(15) });
/** From version 2 on the data ends in a checksum. Only the version tells, so the layout leaves it in. */
const Report = command(0x06, 'Report', { last: flag, number: bits(15), data: bytes() });
const StatusReport = command(0x07, 'Status Report', { status: enumeration(UPDATE_STATUS), waitSeconds: tail(u16, 2) });
const ActivationReport = command(0x09, 'Activation Status Report', {
  ...image,
  target: u8,
  status: enumeration(ACTIVATION_STATUS),
  hardwareVersion,
});
const ActivationSet = command(
  0x08,
  'Activation Set',
  { ...image, target: u8, hardwareVersion },
  { answer: ActivationReport },
);
const PrepareReport = command(0x0b, 'Prepare Report', { status: enumeration(REQUEST_STATUS), checksum: id(16) });
const PrepareGet = command(
  0x0a,
  'Prepare Get',
  { ...firmware, target: u8, fragmentSize: u16, hardwareVersion: u8 },
  { answer: PrepareReport },
);

/** The bytes that a report adds to its piece of the image. */
export function fragmentOverhead(version: number): number {
  return version >= 2 ? 6 : 4;
}

export function fragment(fields: { last: boolean; number: number; data: Uint8Array }, version: number): Message {
  if (version < 2) return Report(fields);
  const checksum = crc16(encodeMessage(Report(fields)));
  return Report({ ...fields, data: concat(fields.data, [checksum >> 8, checksum & 0xff]) });
}

/** It has no interview: a device is asked about its firmware only when the user wants to update it. */
export const firmwareUpdate = defineClass()({
  id: 0x7a,
  name: 'Firmware Update Meta Data',
  version: 8,
  commands: {
    MetaDataGet,
    MetaDataReport,
    RequestGet,
    RequestReport,
    Get,
    Report,
    StatusReport,
    ActivationSet,
    ActivationReport,
    PrepareGet,
    PrepareReport,
  },
});
