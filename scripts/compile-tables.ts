/** Compiles the name tables of @zwave-js/core to plain data, so that none of its code reaches the bundle. */
import { mkdirSync, writeFileSync } from 'node:fs';
import {
  CommandClasses,
  Indicator,
  getAllDeviceClasses,
  getAllIndicatorProperties,
  getAllMeters,
  getAllNotifications,
  getAllSensors,
  type Notification,
  type NotificationValue,
} from '@zwave-js/core';

const OUTPUT = new URL('../src/lib/zwave/command-classes/generated/', import.meta.url);

/** Where the tables' spelling is not the usual symbol. */
const UNITS: Record<string, string> = { Lux: 'lux', Mph: 'mph', gallon: 'gal', 'bq/m³': 'Bq/m³' };

function byId<T>(items: Iterable<T>, entry: (item: T) => [number, unknown]): Record<number, unknown> {
  return Object.fromEntries(Array.from(items, entry));
}

function enumNames(names: Record<number, string>): Record<number, string> {
  return Object.fromEntries(Object.entries(names).filter(([id]) => /^\d+$/.test(id)));
}

function scales(table: Record<number, { label: string; unit?: string }>): object {
  return byId(Object.entries(table), ([scale, { label, unit }]) => [
    Number(scale),
    unit ? { unit: UNITS[unit] ?? unit } : { name: label },
  ]);
}

function notificationEvent({ label, parameter, idleVariables }: NotificationValue): object {
  return {
    name: label,
    ends: idleVariables?.length ? idleVariables : undefined,
    parameter: parameter?.type === 'value' ? parameter.propertyName : undefined,
    carries: parameter?.type === 'duration' || parameter?.type === 'commandclass' ? parameter.type : undefined,
    details: parameter?.type === 'enum' ? parameter.values : undefined,
  };
}

function notification({ name, variables, events }: Notification): object {
  const states = variables.flatMap((variable) => [...variable.states.values()]);
  return {
    name,
    variables: variables.map(({ name, idle, states }) => ({ name, idle, states: [...states.keys()] })),
    events: byId([...states, ...events.values()], (event) => [event.value, notificationEvent(event)]),
  };
}

const tables = {
  'class-names': enumNames(CommandClasses),
  'device-classes': byId(getAllDeviceClasses(), ({ key, label, specific }) => [
    key,
    { name: label, specific: byId(specific, ({ key, label }) => [key, label]) },
  ]),
  indicators: {
    indicators: enumNames(Indicator),
    properties: byId(getAllIndicatorProperties(), ({ id, label, type, min, max, readonly }) => [
      id,
      { name: label, boolean: type === 'boolean' || undefined, min, max, readOnly: readonly },
    ]),
  },
  meters: byId(getAllMeters(), (meter) => [meter.key, { name: meter.name, scales: scales(meter.scales) }]),
  notifications: byId(getAllNotifications(), (type) => [type.type, notification(type)]),
  sensors: byId(getAllSensors(), (sensor) => [sensor.key, { name: sensor.label, scales: scales(sensor.scales) }]),
};

mkdirSync(OUTPUT, { recursive: true });
for (const [name, table] of Object.entries(tables)) {
  writeFileSync(new URL(`${name}.json`, OUTPUT), JSON.stringify(table));
}
