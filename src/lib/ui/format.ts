/** Numbers and times as a person reads them. Times are epoch milliseconds. */

/** Made when first needed, because loading the calendar's data would delay the launch. */
let dateTime: Intl.DateTimeFormat | undefined;
const numberFormats = new Map<number, Intl.NumberFormat>();

export function formatNumber(value: number, mostDecimals = 2): string {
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
  [86_400, 'd'],
  [3600, 'h'],
  [60, 'min'],
  [1, 's'],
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

/** `5 min ago`, `in 2 h`. Pass `clock.now`, and the text keeps itself up to date. */
export function formatRelative(at: number | undefined, now: number): string {
  if (at === undefined) return 'never';
  const seconds = (now - at) / 1000;
  if (Math.abs(seconds) < 60) return seconds > -15 ? 'just now' : 'within a minute';
  const span = formatDuration(Math.abs(seconds), 1);
  return seconds > 0 ? `${span} ago` : `in ${span}`;
}

export function formatDateTime(at: number): string {
  dateTime ??= new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return dateTime.format(at);
}

/** Local time to the millisecond: `14:03:07.250`. */
export function formatTime(at: number): string {
  const date = new Date(at);
  const parts = [date.getHours(), date.getMinutes(), date.getSeconds()].map((part) => String(part).padStart(2, '0'));
  return `${parts.join(':')}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${formatNumber(bytes / 1e3, 1)} kB` : `${formatNumber(bytes / 1e6, 1)} MB`;
}

/** `0x0086`; a home id has 8 digits. */
export function formatId(id: number, digits = 4): string {
  return `0x${id.toString(16).padStart(digits, '0')}`;
}
