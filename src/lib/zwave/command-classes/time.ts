import { bits, enumeration, flag, reserved, u16, u8 } from '../codec/fields';
import { struct } from '../codec/layout';
import { DAY } from '../../core/clock';
import { localZone, momentOf, timeOf, wallTime, zone, type Moment } from './shared/calendar';
import { defineClass } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import { offsetChange, setClock, timeAdjustment, zoneAdjustment, zoneChange } from './shared/timekeeping';

const time = { hour: bits(5), minute: u8, second: u8 };
const date = { year: u16, month: u8, day: u8 };
const switchover = struct({ month: u8, day: u8, hour: u8 });
const offset = { zone, summerStart: switchover, summerEnd: switchover };

const command = commandsOf(0x8a);
const Report = command(0x02, 'Report', { clockFailed: flag, source: enumeration({}, 2), ...time });
const Get = command(0x01, 'Get', {}, { answer: Report });
const DateReport = command(0x04, 'Date Report', date);
const DateGet = command(0x03, 'Date Get', {}, { answer: DateReport });
const OffsetSet = command(0x05, 'Offset Set', offset);
const OffsetReport = command(0x07, 'Offset Report', offset);
const OffsetGet = command(0x06, 'Offset Get', {}, { answer: OffsetReport });
const DateSet = command(0x08, 'Date Set', date);
const Set = command(0x09, 'Set', { _reserved: reserved(3), ...time });

/** The date is asked for just before the time, and counts only with that answer. */
const DATE_FRESH_MS = 10_000;

const local = (now: number): Moment => momentOf(wallTime(now));

export const timeClass = defineClass<{ date: FieldsOf<typeof DateReport> & { at: number }; asks: boolean }>()({
  id: 0x8a,
  name: 'Time',
  version: 3,
  commands: { Get, Report, DateGet, DateReport, OffsetSet, OffsetGet, OffsetReport, DateSet, Set },

  interview: [
    { stage: 'complete', scope: 'state', since: 3, run: ({ ask }) => ask(DateGet()) },
    { stage: 'complete', scope: 'state', run: ({ ask }) => ask(Get()) },
    { stage: 'complete', scope: 'device', since: 2, run: ({ ask }) => ask(OffsetGet()) },
  ],

  changes(message, { now, facts: { date } }) {
    if (OffsetReport.is(message)) return [zoneChange(message.fields.zone)];
    if (DateReport.is(message)) return [{ kind: 'facts', facts: { date: { ...message.fields, at: now } } }];
    // A device that asks for the zone can keep its own clock in UTC.
    if (OffsetGet.is(message)) return [{ kind: 'facts', facts: { asks: true } }];
    if (!Report.is(message)) return [];
    const dated = date && now - date.at < DATE_FRESH_MS ? date : undefined;
    const shown = timeOf({ ...local(now), ...dated, ...message.fields });
    return [offsetChange(shown - wallTime(now), dated ? undefined : DAY)];
  },

  actions: {
    setClock: setClock((actor) => {
      const wanted = localZone(actor.now);
      const sets = [() => DateSet(local(actor.now)), () => Set(local(actor.now))];
      // Version 2 can be told its zone, and version 3 its time too.
      return [
        zoneAdjustment(actor, OffsetGet(), wanted, OffsetSet(wanted)),
        timeAdjustment(actor, [DateGet(), Get()], sets),
      ].slice(0, actor.version - 1);
    }),
  },

  reply(message, { now }) {
    if (Get.is(message)) return Report({ clockFailed: false, source: 0, ...local(now) });
    if (DateGet.is(message)) return DateReport(local(now));
    if (OffsetGet.is(message)) return OffsetReport(localZone(now));
  },
});
