/** From the text of an iCalendar file to its series. An event that can't be read is left out, and named. */
import { DAY } from '../../../core/clock';
import { invalidInput, messageOf } from '../../../core/errors';
import type { Pace } from '../pace';
import { allOf, firstOf, readComponents, textOf, type Component, type Property } from './components';
import {
  TEXT_FIELDS,
  type Calendar,
  type Entry,
  type Length,
  type Series,
  type Stamp,
  type Texts,
  type Zone,
} from './model';
import { readDuration, readRule, readStamp } from './values';
import { computerZone, describedZone, instantOf, namedZone, offsetIn, type Observance } from './zones';

const MOST_PROBLEMS = 20;
const MOST_ZONES = 500;
const MOST_OBSERVANCES = 500;
const MOST_RULES = 4;
const LONGEST_TITLE = 500;
const STEPS_AN_EVENT = 50;

interface Zones {
  local: Zone;
  of(property: Property): Zone | undefined;
}

export async function readCalendar(text: string, pace: Pace, local = computerZone): Promise<Calendar> {
  const components = await readComponents(text, pace);
  const problems = new Set<string>();
  const zones = zonesOf(components, local, problems);
  const events = components.filter(({ name }) => name === 'VEVENT');
  const byUid = new Map<string, Entry[]>();
  for (const event of events) {
    await pace(STEPS_AN_EVENT);
    try {
      const entry = readEntry(event, zones);
      if (!byUid.get(entry.uid)?.push(entry)) byUid.set(entry.uid, [entry]);
    } catch (error) {
      const title = textOf(event, 'summary').slice(0, 80);
      problems.add(`The event ${title && `“${title}” `}on line ${event.line} is left out: ${messageOf(error)}.`);
    }
  }
  // Otherwise a feed that has gone wrong would replace the last good copy with an empty one.
  if (events.length > 0 && byUid.size === 0) throw invalidInput(`No event could be read. ${[...problems][0]}`);
  const told = [...problems].slice(0, MOST_PROBLEMS);
  if (problems.size > told.length) told.push(`There are ${problems.size - told.length} more problems.`);
  return { series: [...byUid.values()].flatMap(seriesOf), local, problems: told };
}

/** A higher SEQUENCE is a later revision. Some feeds give all their events one UID, so equals are all kept. */
function seriesOf(entries: Entry[]): Series[] {
  const changes = entries.filter(({ replaces }) => replaces).sort((a, b) => a.sequence - b.sequence);
  const masters = entries.filter(({ replaces }) => !replaces);
  const latest = masters.reduce((highest, { sequence }) => Math.max(highest, sequence), 0);
  const [master, ...others] = masters.filter(({ sequence }) => sequence === latest);
  const apart = (other: Entry): Series => ({
    master: { ...other, uid: `${other.uid}/${other.start.wall}` },
    changes: [],
  });
  return [{ master, changes }, ...others.map(apart)];
}

function readEntry(event: Component, zones: Zones): Entry {
  if (event.unreadable) throw new Error(`its ${event.unreadable} can’t be read`);
  const stampOf = (property: Property | undefined): Stamp | undefined =>
    property && readStamp(property[3], zones.of(property));
  const start = stampOf(firstOf(event, 'dtstart'));
  if (!start) throw new Error('it has no start');
  const rules = [...allOf(event, 'rrule'), ...allOf(event, 'exrule')].map(([name, , , rule]) => ({
    ...readRule(rule),
    excludes: name === 'exrule',
    // A series of dates has no times of day (RFC 5545, 3.3.10).
    ...(start.isDate && { hours: undefined, minutes: undefined, seconds: undefined }),
  }));
  if (rules.length > MOST_RULES) throw new Error(`it has more than ${MOST_RULES} rules of recurrence`);

  const texts = Object.fromEntries(TEXT_FIELDS.map((field) => [field, textOf(event, field)])) as Texts;
  texts.summary = texts.summary.trim().slice(0, LONGEST_TITLE);
  const [end, duration] = [stampOf(firstOf(event, 'dtend')), firstOf(event, 'duration')];
  const length = end ? between(start, end, zones.local) : duration ? readDuration(duration[3]) : { days: 0, ms: 0 };
  const replaces = firstOf(event, 'recurrence-id');
  const range = replaces?.[1].range?.toUpperCase();
  if (range && range !== 'THISANDFUTURE') throw new Error('it changes earlier events too, which Waveport can’t follow');
  const listed = <T>(name: string, read: (written: unknown, zone?: Zone) => T): T[] =>
    allOf(event, name).flatMap((property) => property.slice(3).map((written) => read(written, zones.of(property))));
  return {
    uid: textOf(event, 'uid').trim() || `${texts.summary}/${start.wall}`,
    sequence: Math.max(0, Number(textOf(event, 'sequence')) || 0),
    texts,
    cancelled: textOf(event, 'status') === 'CANCELLED',
    start,
    // A date with no later end lasts that day (RFC 5545, 3.6.1).
    length: start.isDate && length.days + length.ms === 0 ? { days: 1, ms: 0 } : length,
    rules,
    added: listed('rdate', (written, zone) => readPeriod(String(written), zone, zones.local)),
    excluded: listed('exdate', readStamp),
    replaces: stampOf(replaces),
    andLater: range !== undefined,
  };
}

function between(start: Stamp, end: Stamp, local: Zone): Length {
  if (start.isDate) return { days: Math.max(0, Math.ceil((end.wall - start.wall) / DAY)), ms: 0 };
  return { days: 0, ms: Math.max(0, instantOf(end, start.zone ?? local) - instantOf(start, local)) };
}

function readPeriod(written: string, zone: Zone | undefined, local: Zone): Entry['added'][number] {
  const [first, last] = written.split('/');
  const start = readStamp(first, zone);
  if (last === undefined) return { start };
  return { start, length: last.includes('P') ? readDuration(last) : between(start, readStamp(last, zone), local) };
}

function zonesOf(components: Component[], local: Zone, problems: Set<string>): Zones {
  const described = new Map(
    components.filter(({ name }) => name === 'VTIMEZONE').map((each) => [textOf(each, 'tzid').trim(), each]),
  );
  const known = new Map<string, Zone | undefined>();

  function find(name: string): Zone | undefined {
    if (known.size >= MOST_ZONES) throw new Error(`the calendar has more than ${MOST_ZONES} time zones`);
    // The browser's rules are newer than a file's, but it would take a short name such as BST for another country's.
    const named = namedZone(name);
    if (named && name.includes('/')) return named;
    const parts = described.get(name)?.parts.slice(-MOST_OBSERVANCES) ?? [];
    const zone = parts.length > 0 ? describedZone(parts.map(readObservance)) : named;
    if (!zone)
      problems.add(`The time zone “${name.slice(0, 80)}” is unknown, so its times are taken as this computer’s.`);
    return zone;
  }

  return {
    local,
    of([, { tzid }]) {
      const name = tzid?.trim();
      if (name && !known.has(name)) known.set(name, find(name));
      return name ? known.get(name) : undefined;
    },
  };
}

function readObservance(part: Component): Observance {
  const [start, rule, to] = ['dtstart', 'rrule', 'tzoffsetto'].map((name) => firstOf(part, name)?.[3]);
  if (part.unreadable || !start || !to) throw new Error('its time zone can’t be read');
  const dates = allOf(part, 'rdate').flatMap((property) => property.slice(3));
  return {
    start: readStamp(start).wall,
    dates: dates.slice(-MOST_OBSERVANCES).map((date) => readStamp(date).wall),
    rule: rule ? readRule(rule) : undefined,
    from: offsetIn(textOf(part, 'tzoffsetfrom') || String(to)),
    to: offsetIn(String(to)),
  };
}
