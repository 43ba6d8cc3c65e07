/** Numbers and lists as a finding says them. */

/** Such as `1 key` or `1,429 frames`. */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

export function percent(part: number, whole: number): string {
  return `${Math.round((100 * part) / (whole || 1))}%`;
}

const MOST_LISTED = 6;

export function listOf(items: string[]): string {
  const shown =
    items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`] : items;
  return new Intl.ListFormat('en-GB').format(shown);
}
