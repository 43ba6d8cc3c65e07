/** The spec's names of command classes and device classes. scripts/compile-tables.ts makes the data. */
import { hexId } from '../../codec/bytes';
import classNames from '../generated/class-names.json' with { type: 'json' };
import deviceClasses from '../generated/device-classes.json' with { type: 'json' };
import { lookUp, type Table } from './look-up';

export function className(id: number): string {
  return lookUp<string>(classNames, id) ?? `Class ${hexId(id)}`;
}

/** The specific class's name where it has one, or else the generic class's. */
export function deviceClassName(generic: number, specific = 0): string {
  const entry = lookUp<{ name: string; specific: Table<string> }>(deviceClasses, generic);
  return entry?.specific[specific] ?? entry?.name ?? `Device class ${hexId(generic)}`;
}
