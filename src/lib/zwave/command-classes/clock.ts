import { bits, enumeration, u8 } from '../codec/fields';
import { DAY, HOUR, MINUTE } from '../../core/clock';
import { momentOf, wallTime } from './shared/calendar';
import { defineClass } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import { offsetChange, setClock, timeAdjustment } from './shared/timekeeping';

/** 1 January 1970, from which times count. */
const THURSDAY = 4;

const time = {
  weekday: enumeration(['unknown', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'], 3),
  hour: bits(5),
  minute: u8,
};

const command = commandsOf(0x81);
const Set = command(0x04, 'Set', time);
const Report = command(0x06, 'Report', time);
const Get = command(0x05, 'Get', {}, { answer: Report });

function timeAt(now: number): FieldsOf<typeof Set> {
  const { hour, minute } = momentOf(wallTime(now));
  return { weekday: new Date(now).getDay() || 7, hour, minute };
}

export const clock = defineClass()({
  id: 0x81,
  name: 'Clock',
  version: 1,
  commands: { Set, Get, Report },

  interview: [{ stage: 'complete', scope: 'state', run: ({ ask }) => ask(Get()) }],

  changes(message, { now }) {
    if (!Report.is(message)) return [];
    const { weekday, hour, minute } = message.fields;
    const shown = (weekday - THURSDAY) * DAY + hour * HOUR + minute * MINUTE;
    return [offsetChange(shown - Math.floor(wallTime(now) / MINUTE) * MINUTE, weekday ? 7 * DAY : DAY)];
  },

  actions: { setClock: setClock((actor) => [timeAdjustment(actor, [Get()], [() => Set(timeAt(actor.now))])]) },

  // Radiator valves ask their controller for the time.
  reply: (message, { now }) => (Get.is(message) ? Report(timeAt(now)) : undefined),
});
