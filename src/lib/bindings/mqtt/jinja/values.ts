/** Python's values as a template sees them. An int is a bigint, a float a number, and a tuple a frozen array. */
import { spend, spendOn } from './budget';

export type Named = Record<string, Value>;
export type Callable = (args: Value[], named: Named) => Value;
export type Value = undefined | null | boolean | bigint | number | string | Value[] | Map<Value, Value> | Callable;

/** The message lacks what the template reads. That is no fault: many devices send one field at a time. */
export class Missing extends Error {}

/** Of any text or list that a template makes. */
export const LARGEST = 1_000_000;

export function bounded<T extends { length: number }>(made: T): T {
  if (made.length > LARGEST) throw new Error('its result is too large');
  return made;
}

/** Counts the work that making a text or a list of this size has been. */
export function paidFor(made: Value): Value {
  spendOn(typeof made === 'string' || Array.isArray(made) ? made.length : 0);
  return made;
}

export const tuple = (items: Value[]): Value[] => Object.freeze(items) as Value[];

export const isNumeric = (value: Value): value is bigint | number | boolean =>
  typeof value === 'bigint' || typeof value === 'number' || typeof value === 'boolean';

export function wrongType(value: Value, wanted: string): Error {
  const message = `${repr(value).slice(0, 40)} is not ${wanted}`;
  return value === undefined || value === null ? new Missing(message) : new Error(message);
}

/** In a dictionary, 1, 1.0 and True are one key. */
export const keyOf = (value: Value): Value =>
  isNumeric(value) && Number.isInteger(Number(value)) ? BigInt(value) : value;

export const dictionary = (pairs: Value[][]): Map<Value, Value> =>
  new Map(pairs.map(([key, value]) => [keyOf(key), value]));

export function isTrue(value: Value): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Map ? value.size > 0 : Boolean(value);
}

export function listOf(value: Value): Value[] {
  if (value === undefined) return [];
  const isList = value instanceof Map || typeof value === 'string' || Array.isArray(value);
  if (!isList) throw wrongType(value, 'a list');
  // Whoever asks for the items goes on to do something with each.
  spend((value instanceof Map ? value.size : value.length) / 2);
  return value instanceof Map ? [...value.keys()] : [...value];
}

export function equal(a: Value, b: Value): boolean {
  spendOn(typeof a === 'string' ? 5 + a.length : a instanceof Map ? 5 * a.size : 5);
  if (isNumeric(a) && isNumeric(b)) return keyOf(a) === keyOf(b);
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, at) => equal(each, b[at]));
  if (a instanceof Map && b instanceof Map)
    return a.size === b.size && [...a].every(([key, each]) => equal(each, b.get(key)));
  return a === b;
}

export function compare(a: Value, b: Value): number {
  spendOn(typeof a === 'string' ? 5 + a.length : 5);
  if (isNumeric(a) && isNumeric(b)) return Number(a) - Number(b);
  if (typeof a === 'string' && typeof b === 'string') return Number(a > b) - Number(a < b);
  throw wrongType(isNumeric(a) ? b : a, 'a number');
}

/** A part to look for. At worst, a long one is compared anew at each place of the whole. */
export function sought(whole: string, part: Value): string {
  const wanted = text(part);
  spendOn(whole.length * Math.max(1, wanted.length / 50));
  return wanted;
}

export function contains(whole: Value, part: Value): boolean {
  return typeof whole === 'string'
    ? whole.includes(sought(whole, part))
    : listOf(whole).some((each) => equal(each, part));
}

function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const size = Math.abs(value);
  if (size >= 1e16 || (size > 0 && size < 1e-4)) return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Stops early, since a list that holds itself twice over can print far larger than it is. */
export function joined(items: Value[], write: (item: Value) => string, between = ', '): string {
  return items.reduce<string>((all, item, at) => bounded(all + (at > 0 ? between : '') + write(item)), '');
}

function repr(value: Value): string {
  if (typeof value !== 'string') return text(value);
  return value.includes("'") && !value.includes('"') ? `"${value}"` : `'${value.replace(/['\\]/g, '\\$&')}'`;
}

/** Python's `str`. */
export function text(value: Value): string {
  spendOn(typeof value === 'string' ? 5 + value.length : 20);
  if (value === undefined || typeof value === 'function') return '';
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return floatText(value);
  if (value instanceof Map) return `{${joined(listOf(value), (key) => `${repr(key)}: ${repr(value.get(key))}`)}}`;
  if (!Array.isArray(value)) return String(value);
  return Object.isFrozen(value) ? `(${joined(value, repr)})` : `[${joined(value, repr)}]`;
}

/** `sorted` is the form of Jinja's `tojson`, and the other that of Home Assistant's `to_json`. */
export function toJson(value: Value, sorted: boolean): string {
  const [comma, colon] = sorted ? [', ', ': '] : [',', ':'];
  if (value === undefined) throw new Missing();
  spendOn(typeof value === 'string' ? 20 + value.length : 20);
  if (Array.isArray(value)) return `[${joined(value, (each) => toJson(each, sorted), comma)}]`;
  if (!(value instanceof Map))
    return typeof value === 'bigint' || typeof value === 'number' ? text(value) : JSON.stringify(value);
  const keys = sorted ? listOf(value).sort(compare) : listOf(value);
  return `{${joined(keys, (key) => JSON.stringify(text(key)) + colon + toJson(value.get(key), sorted), comma)}}`;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Keeps 21.0 a float and a long id exact, which `JSON.parse` alone can't. Throws where it is not JSON. */
export function fromJson(json: string): Value {
  spend(json.length / 2);
  JSON.parse(json);
  const numbers: Value[] = [];
  const indexed = json.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"')
      ? token
      : String(numbers.push(/^-?\d{1,40}$/.test(token) ? BigInt(token) : Number(token)) - 1),
  );
  return JSON.parse(indexed, (_, value: Value) => {
    if (typeof value === 'number') return numbers[value];
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isObject ? new Map(Object.entries(value)) : value;
  });
}

/** Python's `float`, or undefined where that would raise. */
export function toFloat(value: Value): number | undefined {
  if (isNumeric(value)) return Number(value);
  if (typeof value === 'string') spendOn(value.length);
  return typeof value === 'string' && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value.trim())
    ? Number(value)
    : undefined;
}

export function float(value: Value): number {
  const number = toFloat(value);
  if (number === undefined) throw wrongType(value, 'a number');
  return number;
}

export const integer = (value: Value): bigint => (typeof value === 'bigint' ? value : BigInt(Math.trunc(float(value))));

/** Python takes an exact half to the even neighbour, where `toFixed` takes it away from zero. */
export function fixed(value: number, digits: number): string {
  spend(10);
  const exact = value.toFixed(Math.min(100, digits + 60));
  const isEvenHalf = new RegExp(`[02468]\\.?50{${Math.min(100, digits + 60) - digits - 1}}$`).test(exact);
  return isEvenHalf ? exact.replace(/\.?50*$/, '') : value.toFixed(digits);
}
