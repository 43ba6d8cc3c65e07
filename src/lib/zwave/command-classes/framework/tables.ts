/** The sensors, meters and notifications of the spec's registries. scripts/compile-tables.ts makes the data. */
import meters from '../generated/meters.json' with { type: 'json' };
import notifications from '../generated/notifications.json' with { type: 'json' };
import sensors from '../generated/sensors.json' with { type: 'json' };
import { lookUp, type Table } from './look-up';

/** A scale has a unit or, like a pulse count, only a name. */
export interface Scale {
  unit?: string;
  name?: string;
}

export interface Quantity {
  name: string;
  scales: Table<Scale>;
}

export interface NotificationEvent {
  name: string;
  /** The states that it brings to an end. */
  ends?: number[];
  /** What the number in its parameters is, such as `user ID`. */
  parameter?: string;
  /** Its parameters are a `duration`, or a whole command (`commandclass`). */
  carries?: string;
  /** Names for its one-byte parameter. */
  details?: Table<string>;
}

/** Events that exclude each other. An event that is in no variable is not a state. */
export interface NotificationVariable {
  name: string;
  /** Whether it has an idle state; a door is either open or closed. */
  idle: boolean;
  states: number[];
}

export interface NotificationType {
  name: string;
  variables: NotificationVariable[];
  events: Table<NotificationEvent>;
}

export function sensorType(id: number): Quantity | undefined {
  return lookUp<Quantity>(sensors, id);
}

export function meterType(id: number): Quantity | undefined {
  return lookUp<Quantity>(meters, id);
}

export function notificationType(id: number): NotificationType | undefined {
  return lookUp<NotificationType>(notifications, id);
}

export function notificationTypeIds(): number[] {
  return Object.keys(notifications).map(Number);
}
