import { bits, bytes, countOf, enumeration, secret, u16, u8 } from '../codec/fields';
import { twoDigits } from './shared/calendar';
import { defineClass } from './framework/class';
import { withCodes } from './shared/codes';
import { commandsOf, type FieldsOf } from './framework/command';
import { answered, nameOf } from './framework/values';
import { wholeNumber } from '../../core/input';

const both = (how: string): string[] => [`Locked ${how}`, `Unlocked ${how}`];
const outOfSchedule = (where: string): string[] =>
  ['Locking', 'Unlocking'].map((what) => `${what} ${where} with a code outside its schedule`);

/** From 1. */
const EVENTS = [
  'None',
  ...both('with a code'),
  ...both('with the button'),
  ...outOfSchedule('at the keypad'),
  'Wrong code at the keypad',
  ...both('by key or knob'),
  ...both('automatically'),
  ...both('by radio with a code'),
  ...both('by radio'),
  ...outOfSchedule('by radio'),
  'Wrong code by radio',
  ...both('by key or knob'),
  ...['Secured', 'Unsecured', 'Code added', 'Code deleted', 'All codes deleted', 'Admin code changed', 'Code changed'],
  ...['Reset', 'Settings changed', 'Battery low', 'New battery'],
];
const LATEST = 0;

const command = commandsOf(0x4c);
const SupportedReport = command(0x02, 'Records Supported Report', { records: u8 });
const SupportedGet = command(0x01, 'Records Supported Get', {}, { answer: SupportedReport });
const RecordReport = command(0x04, 'Record Report', {
  recordNumber: u8,
  year: u16,
  month: u8,
  day: u8,
  status: enumeration(['empty', 'valid'], 3),
  hour: bits(5),
  minute: u8,
  second: u8,
  eventType: enumeration(EVENTS),
  userId: u8,
  _length: countOf('code'),
  code: secret(bytes('_length')),
});
const RecordGet = command(
  0x03,
  'Record Get',
  { recordNumber: u8 },
  { answer: RecordReport, matches: (get, report) => !get.recordNumber || get.recordNumber === report.recordNumber },
);

/** Without the code that the lock may have put in it. */
export interface LockRecord {
  /** The lock's local time. */
  time: string;
  what: string;
  userId?: number;
}

function recordOf(report: FieldsOf<typeof RecordReport>): LockRecord {
  const { year, month, day, hour, minute, second, eventType, userId } = report;
  const time = `${twoDigits([year, month, day], '-')}T${twoDigits([hour, minute, second], ':')}`;
  return { time, what: nameOf(EVENTS, eventType), ...(userId > 0 && { userId }) };
}

export const doorLockLogging = defineClass()({
  id: 0x4c,
  name: 'Door Lock Logging',
  version: 1,
  commands: { SupportedGet, SupportedReport, RecordGet, RecordReport },

  actions: {
    readLog: withCodes("Read the lock's log", async ({ ask }, { count = 10 }) => {
      const wanted = wholeNumber(count, 'The count', 1, 255);
      const { records } = answered(await ask(SupportedGet()));
      const log: LockRecord[] = [];
      // The records are a ring, read from the latest backwards.
      for (let recordNumber = LATEST; log.length < Math.min(wanted, records);) {
        const report = answered(await ask(RecordGet({ recordNumber })));
        if (!report.status) break;
        log.push(recordOf(report));
        recordNumber = report.recordNumber > 1 ? report.recordNumber - 1 : records;
      }
      return log;
    }),
  },
});
