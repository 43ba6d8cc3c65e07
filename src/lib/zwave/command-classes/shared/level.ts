/** What dimmers, covers and Basic share: a level from 0 to 99, and the time taken to reach it. */
import { checked, u8 } from '../../codec/fields';
import type { Duration } from '../../codec/quantities';
import { wholeNumber } from '../../../core/input';
import type { Change } from '../framework/model';

export const FULL = 99;
export const UNKNOWN_LEVEL = 0xfe;
/** In a Set, the level last used. Old devices also report it, for "on". */
export const LAST_LEVEL = 0xff;

/** In the order of their numbers. Up raises the level, which opens a cover. */
export const DIRECTIONS = ['up', 'down'] as const;

/** The longest that a motor is given to travel from end to end. */
export const TRAVEL_MS = 120_000;
/** A dimmer's own default ramp. */
export const RAMP_MS = 5000;
/** By then the usual fade, of three seconds, is over. */
export const FADE_MS = 3500;

/** 100 is reserved too, but devices that count in per cent send it. */
export const level = checked(u8, (raw) => raw > 100 && raw < UNKNOWN_LEVEL && `${raw} is a reserved level`);

export function levelOf(raw: number): number | null {
  return raw === UNKNOWN_LEVEL ? null : Math.min(raw, FULL);
}

/** The duration given to an action, or the device's own. */
export function durationOf(seconds: unknown): Duration {
  return seconds === undefined ? 'default' : wholeNumber(seconds, 'The duration in seconds', 0, 127 * 60);
}

/** For a report that may name a target. Few devices send another when they get there. */
export function underWay(report: { currentValue: number; targetValue?: number; duration?: Duration }): Change<never>[] {
  const { currentValue, targetValue = currentValue, duration } = report;
  if (targetValue === currentValue || duration === 0) return [];
  return [{ kind: 'moving', forMs: typeof duration === 'number' ? (duration + 0.5) * 1000 : FADE_MS }];
}
