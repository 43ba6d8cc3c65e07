import type { SecurityClass } from '../../zwave/command-classes/framework/model';
import type {
  InclusionKind,
  InclusionStatus,
  InclusionStep,
  SecurityFailure,
} from '../../zwave/network/workflows/inclusion/status';

export const CLASS_HINTS: Record<SecurityClass, string> = {
  S2_AccessControl: 'For locks and garage doors. Needs the PIN.',
  S2_Authenticated: 'For most devices. Needs the PIN.',
  S2_Unauthenticated: 'Encrypted, with no proof that it is your device.',
  S0_Legacy: 'The old scheme. Only for talking to older secure devices.',
};

export const FAILURE_TITLES: Record<SecurityFailure['cause'], string> = {
  'wrong-pin': 'The PIN was wrong',
  'wrong-device': 'Another device answered',
  timeout: 'The key exchange timed out',
  refused: 'The key exchange was refused',
  cancelled: 'The key exchange was cancelled',
  'missing-key': 'A key is missing',
};

const ADDING = ['Find the device', 'Join the network', 'Exchange keys', 'Interview and set up'];

/** The stations of each kind of run, as the page lists them. */
export const STATIONS: Record<InclusionKind, string[]> = {
  add: ADDING,
  'smart-start': ADDING,
  replace: ADDING,
  proxy: ADDING,
  remove: ['Find the device', 'Take it out'],
  join: ['Find the controller', 'Copy its network', 'Exchange keys'],
  leave: ['Find the controller', 'Leave'],
};

export const STATION_OF: Partial<Record<InclusionStep, number>> = {
  starting: 0,
  waiting: 0,
  found: 1,
  securing: 2,
  grant: 2,
  pin: 2,
  'own-pin': 2,
};

const PRESS = 'On most devices that is one press, or three quick ones.';

export const WAITING: Record<InclusionKind, { title: string; text: string }> = {
  add: { title: 'Press the button on the new device', text: PRESS },
  replace: { title: 'Press the button on the replacement', text: PRESS },
  remove: { title: 'Press the button on the device to remove', text: PRESS },
  'smart-start': { title: 'A listed device has asked to join', text: 'There is nothing to press.' },
  proxy: { title: 'Another controller is adding a device', text: 'There is nothing to press.' },
  join: { title: 'Calling the other controller', text: 'It has to be adding a device.' },
  leave: { title: 'Calling the other controller', text: 'It has to be removing a device.' },
};

const ENDINGS: Record<InclusionKind, [done: string, failed: string]> = {
  add: ['The device was added', 'No device was added'],
  'smart-start': ['The device was added by SmartStart', 'A SmartStart device could not be added'],
  proxy: ['The device was added through another controller', 'The device could not be secured'],
  replace: ['The device was replaced', 'The device was not replaced'],
  remove: ['The device was removed', 'No device was removed'],
  join: ['The stick has joined', 'The stick did not join'],
  leave: ['The stick has left', 'The stick did not leave'],
};

export function headingOf({ kind, step, alreadyIncluded, securityFailure, security }: InclusionStatus): string {
  const [done, failed] = ENDINGS[kind];
  const headings: Record<InclusionStep, string> = {
    starting: 'Getting the stick ready',
    waiting: WAITING[kind].title,
    found: 'Found it. Leave it where it is for a moment.',
    securing: 'Exchanging keys',
    grant: 'Grant security classes',
    pin: 'Enter the device’s PIN',
    'own-pin': 'Enter this PIN on the device',
    done: securityFailure && security === 'none' ? `${done}, but without security` : done,
    failed,
    cancelled: 'Cancelled',
  };
  return alreadyIncluded ? 'That device is in this network already' : headings[step];
}

export const POLICIES = [
  { value: 'best', label: 'The best that the device offers' },
  { value: 's0-for-all', label: 'S0 for all that support it' },
  { value: 'none', label: 'None' },
] as const;

export const MODES = [
  { value: 'network-wide', label: 'Network-wide, through other devices' },
  { value: 'high-power', label: 'High power, in direct range' },
  { value: 'low-power', label: 'Low power, right beside the stick' },
] as const;
