/** Python's two ways to put numbers into text, and its `strftime`. */
import { spend } from './budget';
import { fixed, float, integer, text, type Value } from './values';

const BASES: Record<string, number> = { d: 10, i: 10, x: 16, X: 16, o: 8, b: 2 };

function field(value: Value, flag: string, width: string, digits: string | undefined, type: string): string {
  let made = text(value);
  if (type === 'f') made = fixed(float(value), Number(digits ?? 6));
  else if (BASES[type]) made = integer(value).toString(BASES[type]);
  if (type === 'X') made = made.toUpperCase();
  if (flag === '-') return made.padEnd(Number(width));
  if (flag !== '0') return made.padStart(Number(width));
  return made.startsWith('-')
    ? `-${made.slice(1).padStart(Number(width) - 1, '0')}`
    : made.padStart(Number(width), '0');
}

/** `'%02x' % value` */
export function percentFormat(pattern: string, values: Value[]): string {
  let next = 0;
  spend(pattern.length / 4);
  return pattern.replace(/%([0-]?)(\d{0,2})(?:\.(\d\d?))?([difxXos%])/g, (_, flag, width, digits, type) =>
    type === '%' ? '%' : field(values[next++], flag, width, digits, type),
  );
}

/** `'{:02x}'.format(value)` */
export function braceFormat(pattern: string, values: Value[]): string {
  let next = 0;
  spend(pattern.length / 4);
  const fields = /\{\{|\}\}|\{(\d*)(?::(0?)(\d{0,2})(?:\.(\d\d?))?([dfxXobs]?))?\}/g;
  return pattern.replace(fields, (whole, place, flag = '', width = '', digits, type = '') =>
    place === undefined ? whole.slice(1) : field(values[place ? Number(place) : next++], flag, width, digits, type),
  );
}

export const ISO_TIME = '%Y-%m-%dT%H:%M:%S%z';

export function strftime(pattern: string, ms: number, local: boolean): string {
  spend(10 + pattern.length / 4);
  const offset = local ? -new Date(ms).getTimezoneOffset() : 0;
  const [Y, m, d, H, M, S] = new Date(ms + offset * 60_000).toISOString().split(/\D/);
  const z = (offset < 0 ? '-' : '+') + new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  const fields: Record<string, string | undefined> = { Y, m, d, H, M, S, z };
  return pattern.replace(/%(\w)/g, (whole, letter: string) => fields[letter] ?? whole);
}
