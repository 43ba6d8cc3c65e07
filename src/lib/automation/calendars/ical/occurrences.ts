/** What a calendar has in a span of time: its rules and added dates, less what is excluded, with each change in its place. */
import { DAY, HOUR, SECOND } from '../../../core/clock';
import type { Pace } from '../pace';
import type { Calendar, Entry, Length, Occurrence, Rule, Series, Stamp, Zone } from './model';
import { dayOf, exclusion, wallTimes, type Allowance } from './recurrence';
import { instantAt, instantOf, UTC, wallAt } from './zones';

export interface Span {
  from: number;
  /** Exclusive. */
  to: number;
  /** Leaves out what has begun before `from`, and is still going on. */
  byStart?: boolean;
  /** Of one series. */
  most?: number;
  /**
   * For lists. STATUS:CANCELLED marks an occurrence (RFC 5545, 3.8.1.11) and, unlike EXDATE, does not take it out of its
   * series (3.8.5.1). Nothing that acts on events asks for these.
   */
  withCancelled?: boolean;
}

export interface Found {
  /** By start. */
  occurrences: Occurrence[];
  /** The titles of the series that were not worked out to the end of the span. */
  truncated: string[];
}

const MOST_OF_A_SERIES = 20_000;
const MOST_IN_ALL = 50_000;
const STEPS_OF_A_SERIES = 150_000;
const STEPS_IN_ALL = 3_000_000;
/** What each series still gets once others have used up the whole, so that they can't hide it. */
const LEAST = { steps: 1000, occurrences: 5 };
/** The years 1 to 9999, which are all that a file can name. */
const [EARLIEST, LATEST] = [-62_135_596_800_000, 253_402_300_800_000];

export async function occurrencesIn({ series, local }: Calendar, given: Span, pace: Pace): Promise<Found> {
  const span = { ...given, from: Math.max(given.from, EARLIEST), to: Math.min(given.to, LATEST) };
  const found: Found = { occurrences: [], truncated: [] };
  let pool = STEPS_IN_ALL;
  for (const each of series) {
    const allowed = Math.max(LEAST.steps, Math.min(STEPS_OF_A_SERIES, pool));
    const left = { steps: allowed };
    const room = Math.max(LEAST.occurrences, MOST_IN_ALL - found.occurrences.length);
    const most = Math.min(span.most ?? MOST_OF_A_SERIES, room);
    const all = ofSeries(each, local, { ...span, most }, left).sort((a, b) => a.start - b.start);
    const kept = all.slice(0, most);
    if (all.length > most || left.steps <= 0) {
      found.truncated.push((each.master ?? each.changes[0])?.texts.summary ?? '');
      Object.assign(kept.at(-1) ?? {}, { truncated: true });
    }
    for (const occurrence of kept) found.occurrences.push(occurrence);
    pool -= allowed - left.steps;
    await pace(allowed - left.steps + 2 * (1 + all.length + each.changes.length));
  }
  found.occurrences.sort((a, b) => a.start - b.start || a.end - b.end);
  return found;
}

function isIn({ start, end }: Occurrence, { from, to, byStart }: Span): boolean {
  return start < to && (start >= from || (!byStart && end > from));
}

function occurrence(entry: Entry, key: string, start: Stamp, length: Length, local: Zone): Occurrence {
  const zone = start.zone ?? local;
  const end = instantAt(start.wall + length.days * DAY, zone) + length.ms;
  return { key, texts: entry.texts, start: instantAt(start.wall, zone), end, allDay: start.isDate };
}

/** How the occurrences of one series are told apart: by their day if they last all day, and otherwise by their instant. */
class Places {
  readonly zone: Zone;

  constructor(
    private readonly first: Stamp,
    private readonly local: Zone,
  ) {
    this.zone = first.zone ?? local;
  }

  of(stamp: Stamp): number {
    if (!this.first.isDate) return instantOf(this.timed(stamp), this.zone);
    // Exchange names a day by its midnight in a zone, or by that instant in UTC.
    const shifted = stamp.zone === UTC && stamp.wall !== dayOf(stamp.wall);
    return dayOf(shifted ? wallAt(stamp.wall, this.local) : stamp.wall);
  }

  /** A date or a floating time takes what it lacks from the first occurrence. */
  timed(stamp: Stamp): Stamp {
    const { wall, isDate, zone } = this.first;
    if (stamp.isDate && !isDate) return { wall: stamp.wall + wall - dayOf(wall), zone, isDate };
    return { ...stamp, zone: stamp.zone ?? zone };
  }

  /** The stamp on the series' own wall clock. */
  wallOf(stamp: Stamp): number {
    return this.first.isDate ? this.of(stamp) : wallAt(this.of(stamp), this.zone);
  }

  lastWall({ until }: Rule): number {
    if (!until) return Infinity;
    if (until.isDate) return until.wall + DAY - 1;
    if (!until.zone) return until.wall;
    // The RFC wants a date here for a series of dates. A day's first or last second in UTC stands for that date.
    const isEdge = [0, DAY - SECOND].includes(until.wall - dayOf(until.wall));
    return this.first.isDate && isEdge ? until.wall : wallAt(until.wall, this.zone);
  }
}

function ofSeries(
  { master, changes }: Series,
  local: Zone,
  span: Span & { most: number },
  left: Allowance,
): Occurrence[] {
  const first = master ?? changes[0];
  if (!first || (master?.cancelled && !span.withCancelled)) return [];
  const places = new Places(master?.start ?? first.replaces ?? first.start, local);
  const excluded = new Set(master?.excluded.map((stamp) => places.of(stamp)));
  const excludedDays = new Set(master?.excluded.filter(({ isDate }) => isDate).map(({ wall }) => wall));
  const changed = new Map(changes.map((change) => [places.of(change.replaces ?? change.start), change]));
  const repeats = !master || master.rules.length + master.added.length > 0;
  const keyOf = (place: number): string => (repeats ? `${first.uid}@${place}` : first.uid);
  const found = new Map<number, Occurrence>();
  const add = (place: number, entry: Entry, start: Stamp, length: Length): void => {
    const one = occurrence(entry, keyOf(place), start, length, local);
    if (entry.cancelled || master?.cancelled) one.cancelled = true;
    if ((span.withCancelled || !one.cancelled) && !excluded.has(place) && isIn(one, span)) found.set(place, one);
  };

  for (const [place, change] of changed) add(place, change, change.start, change.length);
  if (!master) return [...found.values()];

  // RANGE=THISANDFUTURE moves each later occurrence as far as its own, and gives it its length (RFC 5545, 3.8.4.4).
  const ranges = [...changed].filter(([, { andLater }]) => andLater).sort(([a], [b]) => a - b);
  const stretches = [[-Infinity, master] as const, ...ranges];
  for (const [index, [since, entry]] of stretches.entries()) {
    const until = stretches[index + 1]?.[0] ?? Infinity;
    const shift = entry.replaces ? places.wallOf(entry.start) - places.wallOf(entry.replaces) : 0;
    const lasts = span.byStart ? 0 : entry.length.days * DAY + entry.length.ms;
    const from = wallsAround(Math.max(span.from - lasts - shift, EARLIEST), places.zone, -1);
    const to = wallsAround(span.to - shift, places.zone, 1);
    const exclusions = master.rules
      .filter(({ excludes }) => excludes)
      .map((rule) => exclusion(rule, master.start.wall, from, Math.min(to, places.lastWall(rule)), left));
    const addOriginal = (start: Stamp, length = entry.length): void => {
      const place = places.of(start);
      if (place < since || place >= until || changed.has(place) || excludedDays.has(dayOf(start.wall))) return;
      const wall = start.zone === master.start.zone ? start.wall : places.wallOf(start);
      if (exclusions.some((takesOut) => takesOut(wall))) return;
      if (entry === master) add(place, entry, start, length);
      else add(place, entry, { ...master.start, wall: places.wallOf(start) + shift }, entry.length);
    };
    addOriginal(master.start);
    for (const { start, length } of master.added) addOriginal(places.timed(start), length);
    left.steps -= master.added.length;

    for (const rule of master.rules.filter(({ excludes }) => !excludes)) {
      const full = found.size + span.most;
      for (const wall of wallTimes(rule, master.start.wall, from, Math.min(to, places.lastWall(rule)), left)) {
        addOriginal({ ...master.start, wall });
        if (found.size > full) break;
      }
    }
    if (left.steps <= 0) break;
  }
  return [...found.values()];
}

/** The wall time of an instant, with room to one side for an event that lies across a change of the clocks. */
function wallsAround(instant: number, zone: Zone, side: 1 | -1): number {
  return wallAt(instant, zone) + side * 2 * HOUR;
}
