/** Numbers and times as a person reads them. Times are epoch milliseconds. */

import { formatDuration, formatNumber } from '../core/words';

export { formatDuration, formatNumber, plural } from '../core/words';

/** Made when first needed, because loading the calendar's data would delay the launch. */
let dateTime: Intl.DateTimeFormat | undefined;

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
