/** How to say that one of our commands and Z-Wave JS's class for it mean the same. ../commands.test.ts checks it. */
import type { AnyCommand, Command } from '../../../src/lib/zwave/command-classes/framework/command';
import type { Duration } from '../../../src/lib/zwave/codec/quantities';

export interface Details<F> {
  /** The peer's properties that are not plain copies of our fields. Undefined ones are not compared. */
  also?(fields: F): object;
  /** The known disagreements: each reason, with the cases that it covers. One that never applies fails the test. */
  except?: Record<string, (fields: F, payload: Uint8Array) => unknown>;
  /** Why we refuse some payloads that the peer accepts. */
  stricter?: string;
}

export interface Agreement extends Details<Record<string, unknown>> {
  command: AnyCommand;
  same: [ours: string, theirs: string][];
  /** Why generated cases can't be compared, and where the command is checked instead. */
  elsewhere?: string;
}

/** `same` names the fields that both have, as `name` or `ours:theirs`, with spaces between. */
export function agree<F extends object>(command: Command<F, unknown>, same: string, details: Details<F> = {}) {
  const pairs = same
    .split(' ')
    .filter(Boolean)
    .map((pair) => pair.split(':'));
  return { command, same: pairs.map(([ours, theirs = ours]) => [ours, theirs]), ...details } as Agreement;
}

export function elsewhere(command: AnyCommand, reason: string): Agreement {
  return { command, same: [], elsewhere: reason };
}

/** A duration as the peer holds it. */
export function duration(value: Duration | undefined) {
  if (typeof value !== 'number') return value && { unit: value };
  return value <= 127 ? { unit: 'seconds', value } : { unit: 'minutes', value: value / 60 };
}

/** Two minutes or less can be written in seconds or in minutes. We keep seconds, and the peer keeps the form. */
export function inSeconds(peer: { unit: string; value: number }) {
  const short = peer.unit === 'minutes' && peer.value * 60 <= 127;
  return short ? { unit: 'seconds', value: peer.value * 60 } : { unit: peer.unit, value: peer.value };
}

/** The peer reads 255 in a report as no duration at all. */
export function reportedDuration(value: Duration | undefined) {
  return value === 'default' ? undefined : duration(value);
}

export const UNKNOWN_NUMBER = 'We keep a number that has no name yet; the peer refuses the command.';
export const EMPTY_MASK = 'We read a missing or empty bit mask as nothing supported; the peer refuses it.';
export const TRAILING_BYTES = 'We ignore bytes after the last field; the peer refuses them here.';
export const ODD_SIZE = 'We refuse a value size other than 1, 2 and 4, which the spec forbids; the peer reads 3 too.';
export const CUT_SHORT = 'We refuse a command that ends before a field that it must have; the peer fills that in.';
export const OUT_OF_RANGE = 'We keep a number outside the range that the spec gives it; the peer refuses the command.';
export const CUT_CLASS_ID = 'We drop a two-byte class id that is cut off at the end; the peer refuses the list.';

export const emptyMask = { except: { [EMPTY_MASK]: (_: unknown, payload: Uint8Array) => payload.length === 0 } };
export const endsInHalfAClass = { [CUT_CLASS_ID]: (_: unknown, payload: Uint8Array) => payload.at(-1) >= 0xf1 };

export const peerZone = ({ zone: { standard, summer } }) => ({
  standardOffset: standard,
  dstOffset: standard + summer,
});
export const zoned = {
  also: peerZone,
  except: {
    'We read a zone beyond 127 hours, which is nonsense, as 127; the peer adds it up.': ({ zone }) =>
      Math.abs(zone.standard) === 127 * 60,
  },
};
