/** The names that the spec's registries assign. scripts/compile-tables.ts makes the data. */
import { hexId } from '../../codec/bytes';
import classNames from '../generated/class-names.json' with { type: 'json' };
import deviceClasses from '../generated/device-classes.json' with { type: 'json' };
import indicators from '../generated/indicators.json' with { type: 'json' };
import meters from '../generated/meters.json' with { type: 'json' };
import notifications from '../generated/notifications.json' with { type: 'json' };
import sensors from '../generated/sensors.json' with { type: 'json' };

type Table<T> = Readonly<Record<number, T | undefined>>;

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

export interface IndicatorProperty {
  name: string;
  boolean?: boolean;
  min?: number;
  max?: number;
  readOnly?: boolean;
}

function lookUp<T>(table: Table<T>, id: number): T | undefined {
  return table[id];
}

export function className(id: number): string {
  return lookUp<string>(classNames, id) ?? `Class ${hexId(id)}`;
}

/** The specific class's name where it has one, or else the generic class's. */
export function deviceClassName(generic: number, specific = 0): string {
  const entry = lookUp<{ name: string; specific: Table<string> }>(deviceClasses, generic);
  return entry?.specific[specific] ?? entry?.name ?? `Device class ${hexId(generic)}`;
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

export function indicatorName(id: number): string {
  return lookUp<string>(indicators.indicators, id) ?? `Indicator ${hexId(id)}`;
}

export function indicatorProperty(id: number): IndicatorProperty | undefined {
  return lookUp<IndicatorProperty>(indicators.properties, id);
}
