import type { SecurityClass } from '../../../command-classes/framework/model';
import type { Keys } from '../../../transport/types';
import type { Driver } from '../../driver';
import type { NetworkSettings } from '../../state';
import type { InclusionStatus } from './status';

/** What the user is asked for at each step that waits for them. */
export interface Answers {
  grant: SecurityClass[];
  pin: Uint8Array;
}

/** What one workflow of adding or removing is handed. The stick is its own until it ends. */
export interface Run {
  driver: Driver;
  /** Aborts on a cancel, and when the driver stops. */
  signal: AbortSignal;
  /** A new step starts without a deadline unless one is given. */
  show(changes: Partial<InclusionStatus>): void;
  /** Shows the step and waits for the user. Gives undefined after `ms`. */
  ask<S extends keyof Answers>(step: S, ms: number, signal: AbortSignal): Promise<Answers[S] | undefined>;
  /** Resolves once the keys are stored, so that no device is given one that could be lost. */
  saveKeys(keys: Keys, homeId: number): Promise<void>;
  /** Call it after changing the SmartStart list. */
  listChanged(): void;
}

export interface WaitOptions {
  mode?: NetworkSettings['inclusionMode'];
  /** Seconds to wait for a device. */
  timeout?: number;
}

export interface AddOptions extends WaitOptions {
  policy?: NetworkSettings['securityPolicy'];
  /** The most that is granted, or `ask` to stop at the step `grant`. Left out, the device gets what it asks for. */
  grant?: SecurityClass[] | 'ask';
  /** Saves typing the PIN, where this is the device that joins. */
  dsk?: string;
  name?: string;
  room?: string;
}

export function radioFlags(mode: NetworkSettings['inclusionMode']): { highPower: boolean; networkWide: boolean } {
  return { highPower: mode !== 'low-power', networkWide: mode === 'network-wide' };
}
