/** Jinja's filters, tests and functions, with those that Home Assistant adds or changes. */
import { spend } from './budget';
import { ISO_TIME, percentFormat, strftime } from './format';
import { COMPARISONS, itemOf, operate, own, TEXT_METHODS } from './operators';
import { Regex } from './regex';
import {
  bounded,
  compare,
  dictionary,
  equal,
  fixed,
  float,
  fromJson,
  integer,
  isNumeric,
  isTrue,
  joined,
  listOf,
  Missing,
  paidFor,
  text,
  toFloat,
  toJson,
  tuple,
  wrongType,
  type Callable,
  type Named,
  type Value,
} from './values';

type Test = (value: Value, other: Value) => boolean;

const pattern = (source: Value, ignoreCase: Value): Regex => new Regex(text(source), isTrue(ignoreCase));

const regexMatch = (value: Value, source: Value, ignoreCase?: Value): boolean =>
  pattern(source, ignoreCase).matchesStart(text(value));

const regexSearch = (value: Value, source: Value, ignoreCase?: Value): boolean =>
  !pattern(source, ignoreCase).matches(text(value)).next().done;

function findAll(value: Value, source: Value, ignoreCase: Value): Value[] {
  return [...pattern(source, ignoreCase).matches(text(value))].map(({ groups: [whole, ...groups] }) =>
    groups.length > 1 ? tuple(groups.map((group) => group ?? '')) : groups.length ? (groups[0] ?? '') : whole,
  );
}

const ESCAPED: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

function regexReplace(value: Value, source: Value, by: Value, ignoreCase: Value): string {
  const [whole, regex] = [text(value), pattern(source, ignoreCase)];
  let [made, from] = ['', 0];
  for (const match of regex.matches(whole)) {
    const put = text(by).replace(/\\(?:([1-9]\d?)|g<(\w{1,99})>|([nrt\\]))/g, (_, number, name, letter) =>
      text(ESCAPED[letter] ?? regex.groupOf(match, number ?? name)),
    );
    made = bounded(made + whole.slice(from, match.start) + put);
    from = match.end;
  }
  return made + whole.slice(from);
}

export const TESTS: Record<string, Test | undefined> = {
  ...COMPARISONS,
  eq: equal,
  equalto: equal,
  ne: COMPARISONS['!='],
  lt: COMPARISONS['<'],
  le: COMPARISONS['<='],
  gt: COMPARISONS['>'],
  ge: COMPARISONS['>='],
  sameas: (value, other) => value === other,
  defined: (value) => value !== undefined,
  undefined: (value) => value === undefined,
  none: (value) => value === null,
  true: (value) => value === true,
  false: (value) => value === false,
  boolean: (value) => typeof value === 'boolean',
  number: isNumeric,
  integer: (value) => typeof value === 'bigint',
  float: (value) => typeof value === 'number',
  string: (value) => typeof value === 'string',
  mapping: (value) => value instanceof Map,
  list: (value) => Array.isArray(value),
  iterable: (value) => value !== null && !isNumeric(value),
  sequence: (value) => value !== null && !isNumeric(value),
  odd: (value) => float(value) % 2 !== 0,
  even: (value) => float(value) % 2 === 0,
  divisibleby: (value, by) => float(value) % float(by) === 0,
  is_number: (value) => toFloat(value) !== undefined,
  match: regexMatch,
  search: regexSearch,
};

function found<T>(table: Record<string, T | undefined>, name: Value, what: string): T {
  const entry = own(table, text(name));
  if (!entry) throw new Error(`there is no ${what} “${text(name)}”`);
  return entry;
}

export const testNamed = (name: Value): Test => found(TESTS, name, 'test');
export const filterNamed = (name: Value): Callable => found(FILTERS, name, 'filter');

/** Lets a filter's arguments be given by these names too. */
const taking =
  (names: string[], run: (value: Value, ...args: Value[]) => Value): Callable =>
  ([value, ...args], named) =>
    run(value, ...names.map((name, at) => (at < args.length ? args[at] : own(named, name))));

/** With no default, Home Assistant refuses what is no number, where Jinja would make a false 0 of it. A missing field gets no default in either. */
const orDefault = (value: Value, otherwise: Value, convert: (value: Value) => Value): Value =>
  value !== undefined && toFloat(value) === undefined && otherwise !== undefined ? otherwise : convert(value);

function toInteger(value: Value, otherwise: Value, base: Value = 10n): Value {
  if (typeof value === 'string' && base !== 10n) {
    const parsed = parseInt(text(value).replace(base === 2n ? /^0b/ : /^0o/, ''), Number(base));
    return orDefault(Number.isNaN(parsed) ? value : parsed, otherwise, integer);
  }
  return orDefault(value, otherwise, integer);
}

/** Home Assistant's gives an int at a precision of 0. */
function round(value: Value, precision: Value = 0n, method: Value): Value {
  const [number, digits] = [float(value), Number(precision)];
  const scale = 10 ** digits;
  let rounded = digits < 0 ? Number(fixed(number * scale, 0)) / scale : Number(fixed(number, digits));
  if (method === 'ceil' || method === 'floor') rounded = Math[method](number * scale) / scale;
  if (method === 'half') rounded = Number(fixed(number * 2, 0)) / 2;
  return digits === 0 ? integer(rounded) : rounded;
}

function truncate(value: Value, length: Value = 255n, cutWords: Value, end: Value = '...', leeway: Value = 5n): Value {
  if (text(value).length <= Number(length) + Number(leeway)) return text(value);
  const start = text(value).slice(0, Number(length) - text(end).length);
  return (isTrue(cutWords) ? start : start.replace(/ [^ ]*$/, '')) + text(end);
}

function toBoolean(value: Value, otherwise: Value): Value {
  if (isNumeric(value)) return isTrue(value);
  if (/^(1|true|yes|on|enable)$/i.test(text(value).trim())) return true;
  if (/^(0|false|no|off|disable)$/i.test(text(value).trim())) return false;
  if (otherwise === undefined) throw wrongType(value, 'true or false');
  return otherwise;
}

const attributeOf = (item: Value, path: Value): Value =>
  typeof path === 'string' ? text(path).split('.').reduce<Value>(itemOf, item) : itemOf(item, path);

const selecting =
  (keep: boolean, byAttribute: boolean): Callable =>
  ([items, ...args]) => {
    const [test, other] = byAttribute ? args.slice(1) : args;
    const passes = test === undefined ? isTrue : testNamed(test);
    return listOf(items).filter((item) => passes(byAttribute ? attributeOf(item, args[0]) : item, other) === keep);
  };

const map: Callable = ([items, filter, ...args], { attribute }) =>
  listOf(items).map((item) => {
    spend(1 + args.length);
    const made = attribute === undefined ? filterNamed(filter)([item, ...args], {}) : attributeOf(item, attribute);
    return paidFor(made);
  });

const sortedOf = (args: Value[]): Value[] => (args.length > 1 ? [...args] : listOf(args[0])).sort(compare);
const ofText =
  (method: string): Callable =>
  ([value, ...args]) =>
    TEXT_METHODS[method]?.(text(value), args);
const length: Callable = ([value]) => BigInt(Array.isArray(value) ? value.length : listOf(value).length);
const fallback = taking(['default_value', 'boolean'], (value, otherwise = '', ifFalse) =>
  value === undefined || (isTrue(ifFalse) && !isTrue(value)) ? otherwise : value,
);

/** Each takes its input as its first argument, so Home Assistant's can be called as functions too. */
export const FILTERS: Record<string, Callable | undefined> = {
  default: fallback,
  d: fallback,
  is_defined([value]) {
    if (value === undefined) throw new Missing();
    return value;
  },
  iif: ([value, yes = true, no = false, none]) =>
    value === null && none !== undefined ? none : isTrue(value) ? yes : no,
  bool: taking(['default'], toBoolean),

  float: taking(['default'], (value, otherwise) => orDefault(value, otherwise, float)),
  int: taking(['default', 'base'], toInteger),
  round: taking(['precision', 'method', 'default'], (value, precision, method, otherwise) =>
    orDefault(value, otherwise, () => round(value, precision, method)),
  ),
  abs: ([value]) => (compare(value, 0n) < 0 ? operate('-', 0n, value) : value),
  multiply: ([value, by]) => float(value) * float(by),
  add: ([value, more]) => float(value) + float(more),
  sqrt: ([value]) => Math.sqrt(float(value)),
  log: ([value, base = Math.E]) => Math.log(float(value)) / Math.log(float(base)),
  is_number: ([value]) => toFloat(value) !== undefined,
  bitwise_and: ([a, b]) => integer(a) & integer(b),
  bitwise_or: ([a, b]) => integer(a) | integer(b),

  string: ([value]) => text(value),
  safe: ([value]) => value,
  lower: ofText('lower'),
  upper: ofText('upper'),
  capitalize: ofText('capitalize'),
  title: ([value]) => text(value).replace(/[^-\s({[<]+/g, (word) => text(ofText('capitalize')([word], {}))),
  trim: ofText('strip'),
  replace: ofText('replace'),
  truncate: taking(['length', 'killwords', 'end', 'leeway'], truncate),
  format: ([value, ...args]) => bounded(percentFormat(text(value), args)),
  regex_match: taking(['find', 'ignorecase'], regexMatch),
  regex_search: taking(['find', 'ignorecase'], regexSearch),
  regex_findall: taking(['find', 'ignorecase'], findAll),
  regex_findall_index: taking(['find', 'index', 'ignorecase'], (value, find, index = 0n, anyCase) =>
    itemOf(findAll(value, find, anyCase), index),
  ),
  regex_replace: taking(['find', 'replace', 'ignorecase'], regexReplace),
  tojson: ([value]) => toJson(value, true),
  to_json: ([value]) => toJson(value, false),
  from_json: ([value]) => fromJson(text(value)),

  length,
  count: length,
  list: ([value]) => listOf(value),
  first: ([value]) => listOf(value)[0],
  last: ([value]) => listOf(value).at(-1),
  reverse: ([value]) => (typeof value === 'string' ? listOf(value).reverse().join('') : listOf(value).reverse()),
  sort: ([value]) => sortedOf([value]),
  min: (args) => sortedOf(args)[0],
  max: (args) => sortedOf(args).at(-1),
  sum: ([value]) => listOf(value).reduce((sum, each) => operate('+', sum, each), 0n),
  join: ([value, between]) => joined(listOf(value), text, text(between)),
  map,
  select: selecting(true, false),
  reject: selecting(false, false),
  selectattr: selecting(true, true),
  rejectattr: selecting(false, true),

  timestamp_custom: ([value, format = '%Y-%m-%d %H:%M:%S', local = true]) =>
    strftime(text(format), float(value) * 1000, isTrue(local)),
  timestamp_local: ([value]) => strftime(ISO_TIME, float(value) * 1000, true),
  timestamp_utc: ([value]) => strftime(ISO_TIME, float(value) * 1000, false),
  as_datetime: ([value]) => (toFloat(value) === undefined ? value : strftime(ISO_TIME, float(value) * 1000, false)),
  as_timestamp: ([value]) => (value instanceof Map ? value.get('seconds') : Date.parse(text(value)) / 1000),
};

const dict = ([pairs]: Value[], named: Named): Value =>
  dictionary([
    ...listOf(pairs).map((each) => (pairs instanceof Map ? [each, pairs.get(each)] : listOf(each))),
    ...Object.entries(named),
  ]);

function range(args: Value[]): Value {
  const [start = 0, stop = 0, step = 1] = (args.length > 1 ? args : [0n, ...args]).map(float);
  const { length } = bounded({ length: Math.max(0, Math.ceil((stop - start) / step) || 0) });
  spend(length / 2);
  return Array.from({ length }, (_, at) => BigInt(start + at * step));
}

function zip(args: Value[]): Value {
  const lists = args.map(listOf);
  const shortest = lists.length > 0 ? Math.min(...lists.map((list) => list.length)) : 0;
  return Array.from({ length: shortest }, (_, at) => tuple(lists.map((list) => list[at])));
}

const moment = (ms: number, local: boolean): Value =>
  new Map<Value, Value>([
    ['seconds', ms / 1000],
    ['timestamp', () => ms / 1000],
    ['isoformat', () => strftime(ISO_TIME, ms, local)],
    ['strftime', ([format]) => strftime(text(format), ms, local)],
  ]);

/** By the name under which each is called. */
export const FUNCTIONS: Record<string, ((args: Value[], named: Named, now: number) => Value) | undefined> = {
  ...FILTERS,
  dict,
  'dict.from_keys': dict,
  namespace: dict,
  range,
  zip,
  now: (_args, _named, now) => moment(now, true),
  utcnow: (_args, _named, now) => moment(now, false),
};
