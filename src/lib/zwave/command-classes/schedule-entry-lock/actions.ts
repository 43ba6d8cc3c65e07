/** Reading and changing the times at which a user's code works. */
import { invalidInput } from '../../../core/errors';
import type { Performer } from '../framework/class';
import { KINDS, OTHERS, type Schedule, type Trio } from './commands';
import { answered, refused, upTo } from '../framework/values';
import { oneOf, trueOrFalse, wholeNumber } from '../../../core/input';
import type { Runs } from '../framework/on-demand';
import type { ScheduleKind, ScheduleFacts, UserSchedule } from './facts';

type Input = Record<string, unknown>;
type Lock = Performer<ScheduleFacts>;

const TIME = /^([01]\d|2[0-3]):[0-5]\d$/;
const KIND_NAMES = Object.keys(KINDS) as ScheduleKind[];

function isDateTime(text: string): boolean {
  return /^20\d\d-.{11}$/.test(text) && Boolean(new Date(`${text}Z`).toJSON()?.startsWith(text));
}

const userIn = ({ version }: Lock, { userId }: Input): number =>
  wholeNumber(userId, 'The user', 1, version >= 4 ? 0xffff : 0xff);
const trioFor = (kind: ScheduleKind, userId: number): Trio => KINDS[kind][userId > 0xff ? 1 : 0];
const weekdayIn = (day: unknown): number => wholeNumber(day, 'A weekday, counted from Sunday,', 0, 6);

function scheduleIn(kind: ScheduleKind, input: Input): Schedule {
  const [start, end] = [String(input.start), String(kind === 'daily' ? input.duration : input.stop)];
  if (![start, end].every((text) => (kind === 'yearDay' ? isDateTime(text) : TIME.test(text)))) {
    throw invalidInput(`A schedule's times look like ${kind === 'yearDay' ? '2030-12-24T' : ''}08:30.`);
  }
  if (kind === 'daily' ? end === '00:00' : end <= start) throw invalidInput('A schedule must end after it starts.');
  if (kind === 'yearDay') return { start, stop: end };
  if (kind === 'weekDay') return { weekday: weekdayIn(input.weekday), start, stop: end };
  if (!Array.isArray(input.weekdays) || !input.weekdays.length)
    throw invalidInput('A schedule needs at least one weekday.');
  return { weekdays: [...new Set(input.weekdays.map(weekdayIn))].sort(), start, duration: end };
}

/** Locks mark an erased slot with 255s, with no weekday, or by leaving the schedule out. */
function ifSet(schedule: Schedule | undefined): Schedule | undefined {
  const valid =
    schedule && (TIME.test(schedule.start) || isDateTime(schedule.start)) && schedule.weekdays?.length !== 0;
  return valid ? schedule : undefined;
}

const ERASED: Record<ScheduleKind, Schedule> = {
  weekDay: { weekday: 0xff, start: '255:255', stop: '255:255' },
  yearDay: { start: '2255-255-255T255:255', stop: '2255-255-255T255:255' },
  daily: { weekdays: upTo(8).map((bit) => bit - 1), start: '255:255', duration: '255:255' },
};

async function store(lock: Lock, input: Input, erase: boolean): Promise<void> {
  const { slots = {} } = lock.facts;
  const kind = oneOf(
    input.kind,
    'The kind of schedule',
    KIND_NAMES.filter((name) => slots[name]),
  );
  const place = { userId: userIn(lock, input), slot: wholeNumber(input.slot, 'The slot', 1, slots[kind] ?? 0) };
  const schedule = erase ? undefined : scheduleIn(kind, input);
  const commands = trioFor(kind, place.userId);
  const note = {
    what: `Schedule ${place.slot} of user ${place.userId}`,
    after: schedule ? Object.values(schedule).join(' ') : 'Erased',
  };
  await lock.write(
    commands.Set({ action: Number(!erase), ...place, schedule: schedule ?? ERASED[kind] }),
    note,
    async () => {
      const now = await lock.ask(commands.Get(place));
      if (now && JSON.stringify(ifSet(now.schedule)) !== JSON.stringify(schedule))
        throw refused('that user may have no code yet');
      return now;
    },
  );
}

export const runs = {
  async readSchedules(lock, input) {
    const userId = userIn(lock, input);
    const found: UserSchedule[] = [];
    for (const kind of KIND_NAMES) {
      for (const slot of upTo(lock.facts.slots?.[kind] ?? 0)) {
        const schedule = ifSet(answered(await lock.ask(trioFor(kind, userId).Get({ userId, slot }))).schedule);
        if (schedule) found.push({ kind, slot, ...schedule });
      }
    }
    return found;
  },
  setSchedule: (lock, input) => store(lock, input, false),
  eraseSchedule: (lock, input) => store(lock, input, true),
  async enableSchedules(lock, input) {
    const enabled = trueOrFalse(input.enabled, 'Enabled');
    const userId = input.userId === undefined ? 0 : userIn(lock, input);
    const forOne = userId > 0xff ? OTHERS.ExtendedEnableSet : OTHERS.EnableSet;
    const note = { what: `Schedules of ${userId ? `user ${userId}` : 'all users'}`, after: enabled ? 'On' : 'Off' };
    await lock.write(userId ? forOne({ userId, enabled }) : OTHERS.EnableAllSet({ enabled }), note);
  },
} satisfies Runs<ScheduleFacts>;
