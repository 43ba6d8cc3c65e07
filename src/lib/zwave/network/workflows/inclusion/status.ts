/** How adding or removing is going, as plain data for the page. It never holds a key or a device's PIN. */
import type { SecurityClass } from '../../../command-classes/framework/model';

export type InclusionKind = 'add' | 'smart-start' | 'replace' | 'proxy' | 'remove' | 'join' | 'leave';

/** `grant`, `pin` and `own-pin` wait for the user. The last three are ends. */
export type InclusionStep =
  'starting' | 'waiting' | 'found' | 'securing' | 'grant' | 'pin' | 'own-pin' | 'done' | 'failed' | 'cancelled';

export interface SecurityFailure {
  cause: 'wrong-pin' | 'wrong-device' | 'timeout' | 'refused' | 'cancelled' | 'missing-key';
  message: string;
}

export interface InclusionStatus {
  /** Counts up with each run. */
  id: number;
  kind: InclusionKind;
  step: InclusionStep;
  /** When this step gives up, in ms since 1970. */
  deadline?: number;
  nodeId?: number;
  /** What a removed node was called. A removal with no `nodeId` freed a device of another network. */
  label?: string;
  /** The device was in this network before, and stays as it was. */
  alreadyIncluded?: boolean;
  /** What the device asks for, and those of them whose keys we hold. */
  requested?: SecurityClass[];
  grantable?: SecurityClass[];
  /** With its first block, the PIN, hidden. */
  dsk?: string;
  /** Only at the step `own-pin`: the ten digits to type on the device. They are good for this one exchange. */
  ownPin?: string;
  /** What the key exchange reached. Undefined where it broke off halfway; the node's own `security` then tells. */
  security?: SecurityClass | 'none';
  securityFailure?: SecurityFailure;
  /** The network was empty and had no keys, so they were made now and need a backup. */
  newKeys?: boolean;
  error?: string;
}

export function isOver({ step }: Pick<InclusionStatus, 'step'>): boolean {
  return step === 'done' || step === 'failed' || step === 'cancelled';
}

const STEP_TEXT: Readonly<Record<InclusionStep, string>> = {
  starting: 'Starting',
  waiting: 'Waiting for a device',
  found: 'Found a device',
  securing: 'Exchanging keys',
  grant: 'Waiting for you to grant security classes',
  pin: 'Waiting for the PIN',
  'own-pin': 'Waiting for you to enter a PIN on the device',
  done: 'Done',
  failed: 'Failed',
  cancelled: 'Cancelled',
};

export function stepText({ kind, step }: InclusionStatus): string {
  const text = STEP_TEXT[step];
  return kind === 'join' || kind === 'leave' ? text.replace('a device', 'the other controller') : text;
}
