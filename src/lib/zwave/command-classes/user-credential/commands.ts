import {
  bitmask,
  bytes,
  countOf,
  enumeration,
  flag,
  list,
  mapped,
  reserved,
  secret,
  tail,
  u16,
  u8,
} from '../../codec/fields';
import { struct, type Field } from '../../codec/layout';
import { checksum, shortCode } from '../shared/codes';
import { commandsOf } from '../framework/command';
import { encodedText, encoding } from '../shared/encoded-text';
import * as names from './names';

const credentialType = enumeration(names.CREDENTIAL_TYPES);
const operation = { _reserved: reserved(6), operation: enumeration(['add', 'modify', 'delete'], 2) };
const place = { credentialType, slot: u16 };
const owned = { userId: u16, ...place };
const modifier = { modifierType: enumeration(['none', 'unknown', 'Z-Wave', 'locally', 'app']), modifierNodeId: u16 };
const entry = { entryType: enumeration({ 1: 'DESFire key' }), slot: u16 };
const user = {
  userType: enumeration(names.USER_TYPES),
  _reserved2: reserved(7),
  active: flag,
  credentialRule: enumeration(names.CREDENTIAL_RULES),
  expiringMinutes: u16,
  _reserved3: reserved(5),
  encoding,
  name: encodedText(u8),
};

/** Capabilities come as columns, each with one item for each type. */
const column = <T>(item: Field<T>): Field<T[]> => list(item, '_count');
const highBit = mapped(
  u8,
  (byte) => byte >= 0x80,
  (set) => (set ? 0x80 : 0),
);

/** In a question, 0 stands for the first or for all. Some locks answer "none" with zeros. */
const fits = (asked: number, given: number): boolean => !asked || !given || asked === given;
type Owned = { userId: number; credentialType: number; slot: number };
const samePlace = (a: Owned, b: Owned): boolean => fits(a.credentialType, b.credentialType) && fits(a.slot, b.slot);
const ANSWER = 4;

const command = commandsOf(0x83);
export const UserCapabilitiesReport = command(0x02, 'User Capabilities Report', {
  users: u16,
  credentialRules: bitmask(0, 1),
  maxNameLength: u8,
  schedules: flag,
  allUsersChecksum: flag,
  userChecksum: flag,
  utf16: flag,
  extendedAscii: flag,
  ascii: flag,
  _reserved: reserved(2),
  userTypes: bitmask(0, u8),
});
export const UserCapabilitiesGet = command(0x01, 'User Capabilities Get', {}, { answer: UserCapabilitiesReport });
export const CapabilitiesReport = command(0x04, 'Capabilities Report', {
  checksum: flag,
  adminCode: flag,
  adminCodeDeactivation: flag,
  _reserved: reserved(5),
  _count: countOf('types'),
  types: column(credentialType),
  learnable: column(highBit),
  slots: column(u16),
  minLengths: column(u8),
  maxLengths: column(u8),
  learnTimeouts: column(u8),
  learnSteps: column(u8),
  maxHashLengths: column(u8),
});
export const CapabilitiesGet = command(0x03, 'Capabilities Get', {}, { answer: CapabilitiesReport });

export const UserReport = command(0x07, 'User Report', {
  outcome: enumeration(names.USER_OUTCOMES),
  nextUserId: u16,
  ...modifier,
  userId: u16,
  ...user,
});
export const UserSet = command(
  0x05,
  'User Set',
  { ...operation, userId: u16, user: tail(struct(user), 7) },
  { answer: UserReport, matches: (set, report) => report.outcome !== ANSWER && fits(set.userId, report.userId) },
);
export const UserGet = command(
  0x06,
  'User Get',
  { userId: u16 },
  { answer: UserReport, matches: (get, report) => report.outcome === ANSWER && fits(get.userId, report.userId) },
);

export const Report = command(0x0c, 'Report', {
  outcome: enumeration(names.CREDENTIAL_OUTCOMES),
  ...owned,
  readBack: highBit,
  _length: countOf('data'),
  data: secret(bytes('_length')),
  ...modifier,
  nextCredentialType: credentialType,
  nextSlot: u16,
});
const DUPLICATE = 7;
export const Set = command(
  0x0a,
  'Set',
  { ...owned, ...operation, data: tail(secret(bytes(u8))) },
  {
    answer: Report,
    // A refusal may describe the credential that is in the way.
    matches: (set, report) => report.outcome >= DUPLICATE || (report.outcome !== ANSWER && samePlace(set, report)),
  },
);
export const Get = command(0x0b, 'Get', owned, {
  answer: Report,
  matches: (get, report) => report.outcome === ANSWER && samePlace(get, report),
});

export const LearnReport = command(0x11, 'Learn Report', {
  status: enumeration(names.LEARN_STATUSES),
  ...owned,
  stepsLeft: u8,
});
export const LearnStart = command(
  0x0f,
  'Learn Start',
  { ...owned, ...operation, timeout: u8 },
  { answer: LearnReport },
);
export const LearnCancel = command(0x10, 'Learn Cancel', {});
export const AssociationReport = command(0x13, 'Association Report', {
  ...place,
  userId: u16,
  status: enumeration(names.MOVE_STATUSES),
});
export const AssociationSet = command(
  0x12,
  'Association Set',
  { ...place, userId: u16 },
  { answer: AssociationReport },
);

export const AllUsersChecksumReport = command(0x15, 'All Users Checksum Report', { checksum });
export const AllUsersChecksumGet = command(0x14, 'All Users Checksum Get', {}, { answer: AllUsersChecksumReport });
export const UserChecksumReport = command(0x17, 'User Checksum Report', { userId: u16, checksum });
export const UserChecksumGet = command(0x16, 'User Checksum Get', { userId: u16 }, { answer: UserChecksumReport });
export const ChecksumReport = command(0x19, 'Checksum Report', { credentialType, checksum });
export const ChecksumGet = command(0x18, 'Checksum Get', { credentialType }, { answer: ChecksumReport });

export const AdminCodeReport = command(0x1c, 'Admin Code Report', {
  result: enumeration(names.ADMIN_CODE_RESULTS, 4),
  ...shortCode,
});
export const AdminCodeSet = command(
  0x1a,
  'Admin Code Set',
  { _reserved: reserved(4), ...shortCode },
  { answer: AdminCodeReport },
);
export const AdminCodeGet = command(0x1b, 'Admin Code Get', {}, { answer: AdminCodeReport });

export const KeyLockerCapabilitiesReport = command(0x1e, 'Key Locker Capabilities Report', {
  _count: countOf('types'),
  types: column(u8),
  slots: column(u16),
  minLengths: column(u16),
  maxLengths: column(u16),
});
export const KeyLockerCapabilitiesGet = command(
  0x1d,
  'Key Locker Capabilities Get',
  {},
  { answer: KeyLockerCapabilitiesReport },
);
export const KeyLockerSet = command(0x1f, 'Key Locker Entry Set', {
  ...entry,
  ...operation,
  data: tail(secret(bytes(u16)), 2),
});
export const KeyLockerReport = command(0x21, 'Key Locker Entry Report', {
  _reserved: reserved(7),
  occupied: flag,
  ...entry,
});
export const KeyLockerGet = command(0x20, 'Key Locker Entry Get', entry, { answer: KeyLockerReport });
