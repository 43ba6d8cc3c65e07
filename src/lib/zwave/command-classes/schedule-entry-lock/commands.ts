import { bitmask, enumeration, flag, list, mapped, reserved, tail, u16, u8 } from '../../codec/fields';
import { struct, type Field } from '../../codec/layout';
import { twoDigits, zone } from '../shared/calendar';
import { commandsOf, type Command } from '../framework/command';

const numbersIn = (text: string): number[] => text.split(/\D/).map(Number);

/** `HH:MM`. An erased slot has 255 in each part. */
const time = mapped(list(u8, 2), (parts) => twoDigits(parts, ':'), numbersIn);
/** `YYYY-MM-DDTHH:MM`, with the year counted from 2000. */
const dateTime = mapped(
  list(u8, 5),
  ([year = 0, ...rest]) => `${twoDigits([2000 + year, ...rest.slice(0, 2)], '-')}T${twoDigits(rest.slice(2), ':')}`,
  (text) => numbersIn(text).map((part, at) => (at ? part : part - 2000)),
);

/** Weekdays count from Sunday, which is 0. Each kind has some of these. */
export interface Schedule {
  weekday?: number;
  weekdays?: number[];
  start: string;
  stop?: string;
  duration?: string;
}

interface Slot {
  userId: number;
  slot: number;
}
type Filled = Slot & { schedule?: Schedule };

/** The three commands of one kind of schedule. */
export interface Trio {
  Set: Command<Filled & { action: number }>;
  Get: Command<Slot, Filled>;
  Report: Command<Filled>;
}

const command = commandsOf(0x4e);

function trio(
  title: string,
  [set, get, report]: [number, number, number],
  userId: Field<number>,
  field: Field<Schedule>,
  size: number,
): Trio {
  const slot = { userId, slot: u8 };
  const schedule = tail(field, size);
  const Report = command(report, `${title} Report`, { ...slot, schedule });
  return {
    Set: command(set, `${title} Set`, { action: enumeration(['erase', 'set']), ...slot, schedule }),
    Get: command(get, `${title} Get`, slot, {
      answer: Report,
      matches: (a, b) => a.userId === b.userId && a.slot === b.slot,
    }),
    Report,
  };
}

/** Version 4 added a second form of each, for users above 255. */
function forms(
  title: string,
  ids: [number, number, number],
  extendedSet: number,
  field: Field<Schedule>,
  size: number,
): [Trio, Trio] {
  return [
    trio(title, ids, u8, field, size),
    trio(`Extended ${title}`, [extendedSet, extendedSet + 1, extendedSet + 2], u16, field, size),
  ];
}

export const KINDS = {
  weekDay: forms('Week Day', [0x03, 0x04, 0x05], 0x12, struct({ weekday: u8, start: time, stop: time }), 5),
  yearDay: forms('Year Day', [0x06, 0x07, 0x08], 0x15, struct({ start: dateTime, stop: dateTime }), 10),
  daily: forms(
    'Daily Repeating',
    [0x10, 0x0e, 0x0f],
    0x18,
    struct({ weekdays: bitmask(0, 1), start: time, duration: time }),
    5,
  ),
};

const enabled = { _reserved: reserved(7), enabled: flag };
const SupportedReport = command(0x0a, 'Supported Report', { weekDay: u8, yearDay: u8, daily: tail(u8) });
const OffsetReport = command(0x0c, 'Time Offset Report', { zone });

export const OTHERS = {
  EnableSet: command(0x01, 'Enable Set', { userId: u8, ...enabled }),
  EnableAllSet: command(0x02, 'Enable All Set', enabled),
  ExtendedEnableSet: command(0x11, 'Extended Enable Set', { userId: u16, ...enabled }),
  SupportedGet: command(0x09, 'Supported Get', {}, { answer: SupportedReport }),
  SupportedReport,
  OffsetGet: command(0x0b, 'Time Offset Get', {}, { answer: OffsetReport }),
  OffsetReport,
  OffsetSet: command(0x0d, 'Time Offset Set', { zone }),
};
