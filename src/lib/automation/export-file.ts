/** The JSON file in which scenes or calendars leave one browser and come into another. */
import { invalidInput } from '../core/errors';

type Contents = 'scenes' | 'calendars';

const VERSION = 1;
const MOST_ENTRIES = 1000;
const LONGEST_STEM = 190;

export function writeExport(contents: Contents, entries: object[]): string {
  return JSON.stringify({ format: `waveport-${contents}`, version: VERSION, [contents]: entries }, null, 2);
}

export function readExport(text: string, contents: Contents): unknown[] {
  const refusal = `This is not a file of ${contents} that Waveport exported`;
  let file: Record<string, unknown> | null;
  try {
    file = JSON.parse(String(text).trim()) as typeof file;
  } catch {
    // The parser's own message quotes the file, which may hold a secret.
    throw invalidInput(`${refusal}: it is not JSON, or it is cut short.`);
  }
  const entries = file?.[contents];
  if (file?.format !== `waveport-${contents}` || !Array.isArray(entries)) throw invalidInput(`${refusal}.`);
  if (file.version !== VERSION)
    throw invalidInput('This file is from another version of Waveport. Update, and try again.');
  if (entries.length > MOST_ENTRIES) throw invalidInput(`A file holds at most ${MOST_ENTRIES} ${contents}.`);
  return entries;
}

/** Numbers a name that is taken, and notes the result as taken too. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted.slice(0, LONGEST_STEM)} ${number}`;
  taken.add(name);
  return name;
}
