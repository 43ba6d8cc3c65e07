/** Python's operators, subscripts and methods. */
import { spend } from './budget';
import { braceFormat, percentFormat } from './format';
import {
  bounded,
  compare,
  contains,
  equal,
  isNumeric,
  joined,
  keyOf,
  LARGEST,
  listOf,
  Missing,
  sought,
  text,
  tuple,
  wrongType,
  type Value,
} from './values';

type Table<T> = Record<string, T | undefined>;

/** Never what a table inherits, such as `constructor`. */
export const own = <T>(table: Table<T>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

export const COMPARISONS: Table<(a: Value, b: Value) => boolean> = {
  '==': equal,
  '!=': (a, b) => !equal(a, b),
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
  in: (a, b) => contains(b, a),
  'not in': (a, b) => !contains(b, a),
};

const ARITHMETIC: Table<(a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '//': (a, b) => Math.floor(a / b),
  '%': (a, b) => a - b * Math.floor(a / b),
  '**': (a, b) => a ** b,
};

export function operate(operator: string, a: Value, b: Value): Value {
  const comparison = COMPARISONS[operator];
  if (comparison) return comparison(a, b);
  if (operator === '~') return bounded(text(a) + text(b));
  if (operator === '+' && typeof a === 'string' && typeof b === 'string') return bounded(a + b);
  if (operator === '+' && Array.isArray(a) && Array.isArray(b)) return bounded([...a, ...b]);
  if (operator === '%' && typeof a === 'string') return bounded(percentFormat(a, Array.isArray(b) ? b : [b]));
  if (operator === '*' && typeof a === 'string' && typeof b === 'bigint') {
    bounded({ length: a.length * Number(b) });
    return a.repeat(Math.max(0, Number(b)));
  }
  if (!isNumeric(a) || !isNumeric(b)) throw wrongType(isNumeric(a) ? b : a, 'a number');
  const result = ARITHMETIC[operator]?.(Number(a), Number(b)) ?? NaN;
  if (!Number.isFinite(result)) throw new Error(`${text(a)} ${operator} ${text(b)} has no result`);
  const isInt = typeof a !== 'number' && typeof b !== 'number' && operator !== '/' && Number.isInteger(result);
  return isInt ? BigInt(result) : result;
}

export function replaced(whole: string, old: string, by: string, count = Infinity): string {
  let [left, growth] = [count, 0];
  return whole.replaceAll(old, (found) => {
    spend(0.5);
    if ((growth += by.length) > LARGEST) throw new Error('its result is too large');
    return left-- > 0 ? by : found;
  });
}

function stripped(whole: string, letters: Value, start: boolean, end: boolean): string {
  const goes = (at: number): boolean =>
    letters === undefined ? /\s/.test(whole.charAt(at)) : text(letters).includes(whole.charAt(at));
  let [from, to] = [0, whole.length];
  while (start && from < to && goes(from)) from++;
  while (end && to > from && goes(to - 1)) to--;
  return whole.slice(from, to);
}

function split(whole: string, [at, most]: Value[]): string[] {
  if (at === undefined || at === null) return whole.split(/\s+/).filter(Boolean);
  const parts = whole.split(sought(whole, at));
  const rest = most === undefined || Number(most) < 0 ? [] : parts.splice(Number(most));
  return rest.length > 0 ? [...parts, rest.join(text(at))] : parts;
}

function capitalize(whole: string): string {
  spend(1);
  return whole.charAt(0).toUpperCase() + whole.slice(1).toLowerCase();
}

export const TEXT_METHODS: Table<(whole: string, args: Value[]) => Value> = {
  lower: (whole) => whole.toLowerCase(),
  upper: (whole) => whole.toUpperCase(),
  capitalize,
  title: (whole) => whole.replace(/\p{L}+/gu, capitalize),
  strip: (whole, [letters]) => stripped(whole, letters, true, true),
  lstrip: (whole, [letters]) => stripped(whole, letters, true, false),
  rstrip: (whole, [letters]) => stripped(whole, letters, false, true),
  split,
  replace: (whole, [old, by, count]) => replaced(whole, sought(whole, old), text(by), Number(count ?? Infinity)),
  startswith: (whole, [start]) => [start].flat().some((each) => whole.startsWith(text(each))),
  endswith: (whole, [end]) => [end].flat().some((each) => whole.endsWith(text(each))),
  find: (whole, [part]) => BigInt(whole.indexOf(sought(whole, part))),
  isdigit: (whole) => /^\d+$/.test(whole),
  join: (whole, [items]) => joined(listOf(items), text, whole),
  format: (whole, args) => bounded(braceFormat(whole, args)),
};

const DICTIONARY_METHODS: Table<(whole: Map<Value, Value>, args: Value[]) => Value> = {
  get: (whole, [key, otherwise = null]) => (whole.has(keyOf(key)) ? whole.get(keyOf(key)) : otherwise),
  keys: listOf,
  values: (whole) => listOf(whole).map((key) => whole.get(key)),
  items: (whole) => listOf(whole).map((key) => tuple([key, whole.get(key)])),
};

export function itemOf(whole: Value, key: Value): Value {
  if (whole === undefined) throw new Missing();
  if (whole instanceof Map) return whole.get(keyOf(key));
  return typeof key === 'bigint' && (typeof whole === 'string' || Array.isArray(whole))
    ? whole.at(Number(key))
    : undefined;
}

export function methodOf(whole: Value, name: string): Value {
  const [ofText, ofDictionary] = [own(TEXT_METHODS, name), own(DICTIONARY_METHODS, name)];
  if (typeof whole === 'string' && ofText) return (args) => ofText(whole, args);
  if (whole instanceof Map && ofDictionary) return (args) => ofDictionary(whole, args);
  if (Array.isArray(whole) && name === 'index')
    return ([item]) => {
      if (!contains(whole, item)) throw wrongType(item, 'in the list');
      return BigInt(whole.findIndex((each) => equal(each, item)));
    };
  if (whole === null) throw new Missing();
  return itemOf(whole, name);
}

export function slice(whole: Value, bounds: Value[]): Value {
  if (whole === undefined) throw new Missing();
  const [start, stop, step = 1] = bounds.map((each) =>
    each === undefined || each === null ? undefined : Number(each),
  );
  const items = listOf(whole);
  const mirrored = (at?: number): number | undefined => (at === undefined ? at : -1 - at);
  const span = step > 0 ? items.slice(start, stop) : items.reverse().slice(mirrored(start), mirrored(stop));
  const picked = span.filter((_, at) => at % step === 0);
  return typeof whole === 'string' ? picked.join('') : picked;
}
