/** Small helpers for a class's values and for the input of its actions. */
import { hexId } from '../../codec/bytes';
import { WaveportError } from '../../../core/errors';
import type { Change, ValueMeta } from './model';

export type Names = Readonly<Record<number, string>>;

export type Options = NonNullable<ValueMeta['options']>;

export function setTo(key: string, value: unknown, meta: ValueMeta): Change<never> {
  return { kind: 'value', key, value, meta };
}

/** A measured number. One that can't be true is only noted, and the reading before it stays unless that is no better. */
export function measured(
  key: string,
  value: number,
  meta: ValueMeta,
  [least, most]: readonly [number, number],
  before: unknown,
): Change<never> {
  const isImpossible = (reading: unknown): boolean =>
    typeof reading === 'number' && (reading < least || reading > most);
  if (!isImpossible(value)) return setTo(key, value, meta);
  return { kind: 'value', key, meta, impossible: value, ...(isImpossible(before) && { value: null }) };
}

/** Makes a value known, or redescribes it, and keeps any reading. */
export function announce(key: string, meta: ValueMeta): Change<never> {
  return { kind: 'value', key, meta };
}

export function nameOf(names: Names, value: number): string {
  return names[value] ?? `Unknown (${hexId(value)})`;
}

/** The options of an enum: those in `values`, or else every one that has a name. */
export function optionsOf(names: Names, values: readonly number[] = numbersOf(names)): Options {
  return values.map((value) => ({ value, label: nameOf(names, value) }));
}

export function numbersOf(names: Names): number[] {
  return Object.keys(names).map(Number);
}

/** A reading for `decode`, with no `unit` member where there is none. */
export function reading(value: unknown, unit?: string): { value: unknown; unit?: string } {
  return unit === undefined ? { value } : { value, unit };
}

export function numberSetting(label: string, min: number, max: number, unit?: string): ValueMeta {
  return { label, type: 'number', category: 'setting', writable: true, min, max, step: 1, ...(unit && { unit }) };
}

export function choiceSetting(label: string, names: Names, values?: readonly number[]): ValueMeta {
  return { label, type: 'enum', category: 'setting', writable: true, options: optionsOf(names, values) };
}

/** 1 to `count`. */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, at) => at + 1);
}

export function answered<R>(report: R | undefined): R {
  if (report === undefined) throw new WaveportError('no-answer', 'The device did not answer.');
  return report;
}

export function refused(reason: string): WaveportError {
  return new WaveportError('rejected', `The device refused: ${reason}.`);
}
