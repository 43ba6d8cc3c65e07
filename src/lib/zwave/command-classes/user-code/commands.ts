import {
  bitmask,
  bits,
  bytes,
  enumeration,
  flag,
  list,
  maskLengthOf,
  reserved,
  secret,
  tail,
  u16,
  u8,
} from '../../codec/fields';
import { struct } from '../../codec/layout';
import { checksum, shortCode } from '../shared/codes';
import { commandsOf, same } from '../framework/command';
import { KEYPAD_MODES, STATUSES } from './names';

const userIdStatus = enumeration(STATUSES);
const slot = { userId: u8, userIdStatus, code: secret(bytes()) };
const adminCode = { _reserved: reserved(4), ...shortCode };
const slots = list(struct({ userId: u16, userIdStatus, ...adminCode }), u8);
const keypadMode = { keypadMode: enumeration(KEYPAD_MODES) };

const command = commandsOf(0x63);
export const Set = command(0x01, 'Set', slot);
export const Report = command(0x03, 'Report', slot);
export const Get = command(0x02, 'Get', { userId: u8 }, { answer: Report, matches: same('userId') });
export const UsersNumberReport = command(0x05, 'Users Number Report', { users: u8, extendedUsers: tail(u16, 2) });
export const UsersNumberGet = command(0x04, 'Users Number Get', {}, { answer: UsersNumberReport });
export const CapabilitiesReport = command(0x07, 'Capabilities Report', {
  adminCode: flag,
  adminCodeDeactivation: flag,
  _reserved: reserved(1),
  _statuses: maskLengthOf('statuses', 0, bits(5)),
  statuses: bitmask(0, '_statuses'),
  checksum: flag,
  multipleReport: flag,
  multipleSet: flag,
  _modes: maskLengthOf('keypadModes', 0, bits(5)),
  keypadModes: bitmask(0, '_modes'),
  _reserved2: reserved(3),
  keys: bitmask(0, bits(5)),
});
export const CapabilitiesGet = command(0x06, 'Capabilities Get', {}, { answer: CapabilitiesReport });
export const KeypadModeSet = command(0x08, 'Keypad Mode Set', keypadMode);
export const KeypadModeReport = command(0x0a, 'Keypad Mode Report', keypadMode);
export const KeypadModeGet = command(0x09, 'Keypad Mode Get', {}, { answer: KeypadModeReport });
export const ExtendedSet = command(0x0b, 'Extended Set', { slots });
export const ExtendedReport = command(0x0d, 'Extended Report', { slots, nextUserId: u16 });
export const ExtendedGet = command(
  0x0c,
  'Extended Get',
  { userId: u16, _reserved: reserved(7), reportMore: flag },
  { answer: ExtendedReport, matches: (get, report) => get.userId === report.slots[0]?.userId },
);
export const AdminCodeSet = command(0x0e, 'Admin Code Set', adminCode);
export const AdminCodeReport = command(0x10, 'Admin Code Report', adminCode);
export const AdminCodeGet = command(0x0f, 'Admin Code Get', {}, { answer: AdminCodeReport });
export const ChecksumReport = command(0x12, 'Checksum Report', { checksum });
export const ChecksumGet = command(0x11, 'Checksum Get', {}, { answer: ChecksumReport });
