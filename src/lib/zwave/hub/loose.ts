/** Takes single facts out of data that may be anything. What is not of the expected shape is not known. */
import { isNodeId } from '../codec/node-ids';

const LONGEST_TEXT = 200;
const LONGEST_LIST = 4000;
/** What Home Assistant puts in place of a field that it keeps out of its diagnostics. */
const REDACTED = '**REDACTED**';

export function record(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};
}

export function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A file that has been through a spreadsheet or a script may have it in quotes. */
export function number(given: unknown): number | undefined {
  const value = typeof given === 'string' && /^-?\d+(\.\d+)?$/.test(given) ? Number(given) : given;
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

export function whole(given: unknown, max: number): number | undefined {
  const value = number(given);
  return value !== undefined && Number.isInteger(value) && value >= 0 && value <= max ? value : undefined;
}

export const byte = (value: unknown): number | undefined => whole(value, 0xff);
export const word = (value: unknown): number | undefined => whole(value, 0xffff);
export const flag = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);

export function bytes(value: unknown): number[] | undefined {
  return Array.isArray(value) ? distinct(value.map(byte)) : undefined;
}

export function nodeIds(value: unknown): number[] {
  return distinct(list(value).slice(0, LONGEST_LIST).map(number)).filter(isNodeId);
}

export function distinct(numbers: (number | undefined)[]): number[] {
  return [...new Set(numbers)].filter((each) => each !== undefined);
}

export function text(value: unknown): string | undefined {
  if (typeof value !== 'string' || value.trim().toUpperCase() === REDACTED) return undefined;
  const line = value.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.normalize('NFC').slice(0, LONGEST_TEXT) || undefined;
}

/** Milliseconds since 1970, or a date in ISO form. */
export function time(value: unknown): number | undefined {
  return whole(number(value) ?? (typeof value === 'string' ? Date.parse(value) : undefined), 8.64e15) || undefined;
}

/** Without its undefined members, so that it can be spread over what is known. */
export function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
