/** Codes, keypads, older locks and garage doors. */
import { barrierOperator } from '../barrier-operator';
import { doorLockLogging } from '../door-lock-logging';
import { entryControl } from '../entry-control';
import { lock } from '../lock';
import { scheduleEntryLock } from '../schedule-entry-lock';
import { userCode } from '../user-code';
import { userCredential } from '../user-credential';

export const access = [
  barrierOperator,
  lock,
  userCode,
  userCredential,
  entryControl,
  doorLockLogging,
  scheduleEntryLock,
] as const;
