/** What a page offers of this class. */
import type { Value } from '../framework/model';
import { notificationType } from '../framework/tables';
import { IDLE } from './states';

/** Every event of a type, beginning with idle. */
export function eventsOf(type: number): number[] {
  return [IDLE, ...Object.keys(notificationType(type)?.events ?? {}).map(Number)];
}

/** A state that stands, and that has an idle to return to. */
export function canBeCleared({ value, options }: Value): boolean {
  return Boolean(value) && options?.[0]?.value === IDLE;
}
