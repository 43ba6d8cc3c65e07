import type { NodeObservations } from './observations';

/** Door Lock, Barrier Operator, Entry Control and Lock. */
const ENTRY_CLASSES = [0x62, 0x66, 0x6f, 0x76];
/** Multilevel Sensor and Meter. */
const READING_CLASSES = [0x31, 0x32];

/** A lock, a garage door or a keypad. */
export function isEntryDevice({ classIds = [] }: NodeObservations): boolean {
  return classIds.some((id) => ENTRY_CLASSES.includes(id));
}

export function sendsReadings({ classIds = [], traffic }: NodeObservations): boolean {
  return [...classIds, ...(traffic?.unsolicited.map(({ classId }) => classId) ?? [])].some((id) =>
    READING_CLASSES.includes(id),
  );
}

export function reportsOf({ traffic }: NodeObservations): number {
  return traffic?.unsolicited.reduce((sum, { count }) => sum + count, 0) ?? 0;
}
