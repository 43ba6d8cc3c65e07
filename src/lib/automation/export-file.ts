/** The JSON file in which scenes or calendars leave one browser and come into another. */
import { invalidInput, messageOf } from '../core/errors';

type Contents = 'scenes' | 'calendars';

const VERSION = 1;
const MOST_ENTRIES = 1000;
const LONGEST_STEM = 190;

export function writeExport(contents: Contents, entries: object[]): string {
  return JSON.stringify({ format: `waveport-${contents}`, version: VERSION, [contents]: entries }, null, 2);
}

/** `check` reads one entry, and its error is told with the entry's place. */
export function readExport<T>(text: string, contents: Contents, check: (entry: unknown) => T): T[] {
  const refusal = `This is not a file of ${contents} that Waveport exported`;
  if (/^\s*BEGIN:VCALENDAR/i.test(text))
    throw invalidInput(`${refusal}. To use an .ics file, choose “Add a calendar” under Calendars.`);
  let file: Record<string, unknown> | null;
  try {
    file = JSON.parse(String(text).trim()) as typeof file;
  } catch {
    // The parser's own message quotes the file, which may hold a secret.
    throw invalidInput(`${refusal}: it is not JSON, or it is cut short.`);
  }
  const entries = file?.[contents];
  if (file?.format !== `waveport-${contents}` || !Array.isArray(entries)) throw invalidInput(`${refusal}.`);
  if (typeof file.version !== 'number') throw invalidInput(`${refusal}: its version is not a number.`);
  if (file.version !== VERSION)
    throw invalidInput('This file is from another version of Waveport. Update, and try again.');
  if (entries.length > MOST_ENTRIES) throw invalidInput(`A file holds at most ${MOST_ENTRIES} ${contents}.`);
  return entries.map((entry: { name?: unknown } | null, index) => {
    try {
      // Neither a tag nor a field on a page could spell such a name.
      if (/\p{Cc}/u.test(String(entry?.name).trim())) throw invalidInput('Its name must be one line of plain text.');
      return check(entry);
    } catch (error) {
      throw invalidInput(`Number ${index + 1} of the file’s ${contents} can’t be read. ${messageOf(error)}`);
    }
  });
}

/** Numbers a name that is taken, and notes the result as taken too. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted.slice(0, LONGEST_STEM)} ${number}`;
  taken.add(name);
  return name;
}
