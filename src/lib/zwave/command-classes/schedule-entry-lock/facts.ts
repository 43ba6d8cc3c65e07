import type { Zone } from '../shared/calendar';
import type { KINDS, Schedule } from './commands';

export type ScheduleKind = keyof typeof KINDS;

export interface ScheduleFacts {
  slots: Partial<Record<ScheduleKind, number>>;
  zone: Zone;
}

/** A slot as `readSchedules` gives it. */
export interface UserSchedule extends Schedule {
  kind: ScheduleKind;
  slot: number;
}
