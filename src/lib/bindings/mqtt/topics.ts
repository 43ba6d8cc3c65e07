/** Topic names and filters (MQTT 3.1.1, section 4.7). */

const LONGEST_TOPIC = 1024;

export const hasWildcard = (filter: string): boolean => /[+#]/.test(filter);

/** A broker drops a client that sends it a bad one, so one device's mistake would cut off all. */
export function isFilter(filter: unknown): filter is string {
  if (typeof filter !== 'string' || !filter || filter.length > LONGEST_TOPIC) return false;
  if (/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u.test(filter) || filter.startsWith('$share')) return false;
  const levels = filter.split('/');
  const isLevel = (level: string, at: number): boolean =>
    !hasWildcard(level) || level === '+' || (level === '#' && at === levels.length - 1);
  // Mosquitto's limit.
  return levels.length <= 200 && levels.every(isLevel);
}

export const isTopic = (topic: unknown): topic is string => isFilter(topic) && !hasWildcard(topic);

export function matches(filter: string, topic: string): boolean {
  const [wanted, levels] = [filter.split('/'), topic.split('/')];
  if (topic.startsWith('$') && hasWildcard(wanted[0] ?? '')) return false;
  const fits = wanted.at(-1) === '#' ? levels.length >= wanted.length - 1 : levels.length === wanted.length;
  return fits && wanted.every((level, at) => hasWildcard(level) || level === levels[at]);
}

/** Fits any text into one level of a discovery topic, or into an id. No two texts give the same. */
export const slug = (text: string): string =>
  text.replace(/[^A-Za-z\d-]/g, (letter) => (letter === '_' ? '__' : `_${letter.charCodeAt(0).toString(16)}_`));
