/**
 * Cuts a file into its events and time zones. ical.js is handed one line at a time, so that a bad line costs only its own
 * event and a large file is read in slices.
 */
import ICAL from 'ical.js';
import { invalidInput } from '../../../core/errors';
import type { Pace } from '../pace';
import { TEXT_FIELDS } from './model';

/** As jCal has it (RFC 7265). */
export type Property = [
  name: string,
  parameters: Record<string, string | undefined>,
  type: string,
  ...values: unknown[],
];

export interface Component {
  name: string;
  /** Of its BEGIN, from 1. */
  line: number;
  /** Only those that Waveport uses. */
  properties: Property[];
  parts: Component[];
  /** The name of a property that could not be read. */
  unreadable?: string;
}

const TIMES = ['dtstart', 'dtend', 'exdate', 'rdate', 'recurrence-id'];
const CODED = [...TIMES, 'duration', 'rrule', 'exrule', 'status', 'sequence', 'tzoffsetfrom', 'tzoffsetto'];
const USED = new Set([...CODED, ...TEXT_FIELDS, 'uid', 'tzid']);
const LONGEST_LINE = 262_144;
const DEEPEST = 8;
const STEPS_A_LINE = 4;

function* unfolded(text: string): Generator<[line: string, number: number]> {
  let [line, first, number] = ['', 1, 0];
  for (const [, part = ''] of text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    number++;
    if (/^[ \t]/.test(part) && line) line += part.slice(1);
    else if (part) {
      if (line) yield [line, first];
      [line, first] = [part.trimStart(), number];
    }
  }
  if (line) yield [line, first];
}

function parse(name: string, line: string): Property | undefined {
  if (line.length > LONGEST_LINE) throw new RangeError('Too long.');
  if (!CODED.includes(name)) return ICAL.parse.property(line, ICAL.design.icalendar) as Property;
  const colon = line.lastIndexOf(':');
  const [head, value] = [
    line.slice(0, colon),
    line
      .slice(colon + 1)
      .replace(/\s/g, '')
      .toUpperCase(),
  ];
  // Some feeds write an empty RRULE into each event.
  if (colon >= 0 && !value) return undefined;
  // Left as they are written, because feeds give dates without VALUE=DATE, and ical.js would take those for broken times.
  const parsed = ICAL.parse.property(`${TIMES.includes(name) ? 'x-' : ''}${head}:${value}`, ICAL.design.icalendar);
  const [, parameters, type, ...values] = parsed as Property;
  return TIMES.includes(name)
    ? [name, parameters, type, ...value.split(',').filter(Boolean)]
    : [name, parameters, type, ...values];
}

/** The parts of every VCALENDAR in the text. No error quotes a line, which may hold a code. */
export async function readComponents(text: string, pace: Pace): Promise<Component[]> {
  const calendars: Component[] = [];
  const open: Component[] = [];
  for (const [line, number] of unfolded(text.replaceAll('\ufeff', ''))) {
    await pace(STEPS_A_LINE + line.length / 50);
    const [, edge, name = ''] = /^(BEGIN|END):([\w-]+)\s*$/i.exec(line)?.map((word) => word.toUpperCase()) ?? [];
    const inside = open.at(-1);
    if (edge === 'BEGIN' && (inside || name === 'VCALENDAR')) {
      if (open.length >= DEEPEST || open.some((each) => each.name === name))
        throw invalidInput(`The ${inside?.name} on line ${inside?.line} of the calendar has no end.`);
      const component = { name, line: number, properties: [], parts: [] };
      (inside?.parts ?? calendars).push(component);
      open.push(component);
    } else if (edge === 'END' && inside) {
      if (inside.name !== name) throw invalidInput(`Line ${number} of the calendar should be END:${inside.name}.`);
      open.pop();
    } else if (inside) add(inside, line);
  }
  if (open.length > 0) throw invalidInput('The calendar is cut short: it has no END:VCALENDAR.');
  if (calendars.length > 0) return calendars.flatMap(({ parts }) => parts);
  throw invalidInput(
    /^\s*</.test(text.slice(0, 200))
      ? 'This is a web page, not a calendar. Use the address or the file that ends in .ics.'
      : 'This is not an iCalendar file: it has no BEGIN:VCALENDAR.',
  );
}

function add(component: Component, line: string): void {
  const name = /^[\w-]+(?=[;:])/.exec(line)?.[0].toLowerCase() ?? '';
  if (!USED.has(name)) return;
  try {
    const property = parse(name, line);
    if (property) component.properties.push(property);
  } catch {
    // Whoever reads the component reports it by this name.
    component.unreadable ??= name.toUpperCase() + (name === 'rrule' && /RSCALE=/i.test(line) ? ' with RSCALE' : '');
  }
}

export const allOf = ({ properties }: Component, name: string): Property[] =>
  properties.filter(([each]) => each === name);

export const firstOf = ({ properties }: Component, name: string): Property | undefined =>
  properties.find(([each]) => each === name);

export const textOf = (component: Component, name: string): string =>
  allOf(component, name)
    .map(([, , , value]) => String(value))
    .join('\n');

/** A file that holds these components and nothing else. */
export function writeComponents(components: Component[]): string {
  const linesOf = ({ name, properties, parts }: Pick<Component, 'name' | 'properties' | 'parts'>): string[] => [
    `BEGIN:${name}`,
    ...properties.map((property) => lineOf(property)),
    ...parts.flatMap(linesOf),
    `END:${name}`,
  ];
  const properties: Property[] = [
    ['version', {}, 'text', '2.0'],
    ['prodid', {}, 'text', '-//Waveport//EN'],
  ];
  return `${linesOf({ name: 'VCALENDAR', properties, parts: components }).join('\r\n')}\r\n`;
}

function lineOf(property: Property): string {
  const write = (written: Property): string => ICAL.stringify.property(written, ICAL.design.icalendar, false);
  const [name, { tzid, range }, type, ...values] = property;
  if (!TIMES.includes(name)) return write([name, {}, type, ...values]);
  const value = values.join(',');
  const kind = value.includes('/') ? 'PERIOD' : !value.includes('T') && 'DATE';
  const parameters = { ...(tzid && { tzid }), ...(range && { range }), ...(kind && { value: kind }) };
  return write([`x-${name}`, parameters, 'unknown', value]).slice('x-'.length);
}
