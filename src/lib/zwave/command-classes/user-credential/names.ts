/** Apart from the commands, so that a page can name these without loading them. */
import { nameOf, optionsOf, type Options } from '../framework/values';

export const [PIN, PASSWORD] = [1, 2];
export const EXPIRING = 7;

/** From 1. */
export const CREDENTIAL_TYPES = [
  ...['None', 'PIN', 'Password', 'RFID tag', 'Bluetooth', 'NFC', 'UWB'],
  ...['Eye', 'Face', 'Finger', 'Hand', 'Biometric', 'DESFire'],
];
export const USER_TYPES = {
  0: 'General',
  3: 'Programming',
  4: 'No access',
  5: 'Duress',
  6: 'Disposable',
  [EXPIRING]: 'Expiring',
  9: 'Remote only',
};
export const CREDENTIAL_RULES = { 1: 'One credential', 2: 'Two credentials', 3: 'Three credentials' };

const OUTCOMES = ['added', 'modified', 'deleted', 'unchanged', 'answer', 'the slot is in use', 'the slot is empty'];
export const USER_OUTCOMES = [...OUTCOMES, 'an expiring user needs a time'];
export const CREDENTIAL_OUTCOMES = [
  ...OUTCOMES,
  'it has that credential already',
  "it breaks the manufacturer's rules",
  "the slot is another user's",
  'it is the admin code',
];
export const LEARN_STATUSES = {
  0: 'started',
  1: 'success',
  2: 'it is learning already',
  3: 'learning ended early',
  4: 'nothing was presented in time',
  5: 'present it again',
  0xfe: 'the slot is in use',
  0xff: 'the slot is empty',
};
export const MOVE_STATUSES = [
  ...['success', 'it has no such type', 'it has no such slot', 'the slot is empty'],
  ...['it has no such user', 'that user does not exist'],
];
export const ADMIN_CODE_RESULTS = {
  1: 'modified',
  3: 'unchanged',
  4: 'answer',
  7: 'a user has that code',
  8: "it breaks the manufacturer's rules",
  0xd: 'it has no admin code',
  0xe: "its admin code can't be turned off",
  0xf: 'it gave no reason',
};

export const credentialName = (type: number): string => nameOf(CREDENTIAL_TYPES, type);
export const userTypeName = (type: number): string => nameOf(USER_TYPES, type);
export const credentialChoices = (types: number[]): Options => optionsOf(CREDENTIAL_TYPES, types);
export const userTypeChoices = (types?: number[]): Options => optionsOf(USER_TYPES, types);
export const ruleChoices = (rules?: number[]): Options => optionsOf(CREDENTIAL_RULES, rules);
export const isPin = (type?: number): boolean => type === PIN;
export const isTypedIn = (type?: number): boolean => type === PIN || type === PASSWORD;
export const expires = (userType: number): boolean => userType === EXPIRING;
