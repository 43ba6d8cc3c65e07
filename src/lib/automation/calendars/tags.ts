/** The command tags in an event's description: `BEGIN:item:value` and `END:item:value`, with an optional `:code`. */

export interface Tag {
  when: 'begin' | 'end';
  item: string;
  /** As it is written, with its quotes. */
  value: string;
  /** Why it is ignored, whatever the items are. It never holds a code. */
  problem?: string;
}

const MOST_TAGS = 200;
const ENTITIES: Record<string, string> = { nbsp: ' ', amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", deg: '°' };
const HIDDEN = '•••';

/** Google and Outlook put HTML into a description. */
export function plainLines(description: string): string[] {
  return description
    .replace(/<\/?(?:p|br|div|li|tr|h\d)\b[^<>]*>/gi, '\n')
    .replace(/<\/?[a-z][^<>]*>/gi, '')
    .replace(/&(#\d{1,5}|#x[\da-f]{1,4}|[a-z]+);/gi, (entity, name: string) =>
      name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? entity),
    )
    .split('\n')
    .map((line) => line.trim());
}

export function withoutCode(text: string, code: string | undefined): string {
  return code ? text.replaceAll(code, HIDDEN) : text;
}

/** Undefined for a line of prose. `code` is the calendar's. */
export function readTag(line: string, code: string | undefined): Tag | undefined {
  const [, word, name = '', rest = ''] = /^(BEGIN|END):([^:]*):?(.*)$/is.exec(line) ?? [];
  const item = name.trim();
  // "End: 17:00" is prose, and "end:Heating:17" a mistake that is worth telling.
  if (!word || (word !== word.toUpperCase() && !(/^[a-z_]\w*$/i.test(name) && rest))) return undefined;
  const when = word.toUpperCase() === 'BEGIN' ? 'begin' : 'end';
  // Unlike in openHAB, a value in quotes may hold colons, as an infrared code does.
  const [, written = '', after = ''] = /^("[^"]*"|'[^']*'|[^:]*)(?::(.*))?$/s.exec(rest.trim()) ?? [];
  const [value, given] = [written.trim(), after.trim()];
  const ignored = (problem: string): Tag => ({
    when,
    item: withoutCode(item, code),
    value: withoutCode(value, code),
    problem,
  });

  if (word !== word.toUpperCase()) return ignored(`${word.toUpperCase()} must be in capitals.`);
  if (!/^\w+$/.test(item)) return ignored('An item’s name has only letters, digits and _.');
  if (!value) return ignored('It has no value.');
  if (given.includes(':')) return ignored('It has too many colons. Put a value that holds one in quotes.');
  if (code && given !== code)
    return ignored(given ? 'Its authorization code is wrong.' : 'It lacks the authorization code.');
  return { when, item, value };
}

export function readTags(description: string, code: string | undefined): Tag[] {
  if (!/(?:BEGIN|END):/i.test(description)) return [];
  const tags = plainLines(description).flatMap((line) => readTag(line, code) ?? []);
  const surplus = tags[MOST_TAGS];
  if (!surplus) return tags;
  return [...tags.slice(0, MOST_TAGS), { ...surplus, problem: `Only an event’s first ${MOST_TAGS} tags count.` }];
}

export const isQuoted = (value: string): boolean => /^(["']).*\1$/s.test(value);
export const unquoted = (value: string): string => (isQuoted(value) ? value.slice(1, -1) : value);
