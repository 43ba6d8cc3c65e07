/** Numbers and durations as a person reads them, in a page, a finding or the journal. */

const numberFormats = new Map<number, Intl.NumberFormat>();

/** Under a thousand, with at most this many decimals. Only the decimal mark of such a number depends on the language. */
function isPlain(value: number, mostDecimals: number): boolean {
  const [, whole, decimals = ''] = /^(\d{1,3})(?:\.(\d+))?$/.exec(String(value)) ?? [];
  const hasPoint = /^en(-US|-GB)?$/.test(globalThis.navigator?.language ?? '');
  return whole !== undefined && decimals.length <= (hasPoint ? mostDecimals : 0);
}

export function formatNumber(value: number, mostDecimals = 2): string {
  // The first use of Intl loads its tables, which would delay the launch.
  if (isPlain(value, mostDecimals)) return String(value);
  const format =
    numberFormats.get(mostDecimals) ?? new Intl.NumberFormat(undefined, { maximumFractionDigits: mostDecimals });
  numberFormats.set(mostDecimals, format);
  return format.format(value);
}

/** `1 device`, `3 devices`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

const UNITS = [
  [86_400, 'd', 'day'],
  [3600, 'h', 'hour'],
  [60, 'min', 'minute'],
  [1, 's', 'second'],
] as const;

/** The largest unit, and the next where it isn't zero: `1 h 10 min`. */
export function formatDuration(seconds: number, mostUnits = 2): string {
  let left = Math.max(0, Math.round(seconds));
  const first = UNITS.findIndex(([size]) => left >= size);
  if (first < 0) return '0 s';
  const parts = UNITS.slice(first, first + mostUnits).map(([size, unit]) => {
    const whole = Math.floor(left / size);
    left -= whole * size;
    return whole ? `${whole} ${unit}` : '';
  });
  return parts.join(' ').trim();
}

/** Rounded to one unit and spelt out, for the middle of a sentence: `90 minutes`, `3 hours`. */
export function durationInWords(seconds: number): string {
  const [size, , unit] = UNITS.find(([size]) => seconds >= 2 * size || seconds === size) ?? UNITS[3];
  return plural(Math.round(seconds / size), unit);
}
