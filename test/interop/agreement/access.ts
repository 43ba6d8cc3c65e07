import { doorLockLogging } from '../../../src/lib/zwave/command-classes/door-lock-logging';
import { entryControl } from '../../../src/lib/zwave/command-classes/entry-control';
import { lock } from '../../../src/lib/zwave/command-classes/lock';
import { KINDS, OTHERS } from '../../../src/lib/zwave/command-classes/schedule-entry-lock/commands';
import * as code from '../../../src/lib/zwave/command-classes/user-code/commands';
import { agree, CUT_SHORT, OUT_OF_RANGE, zoned } from './agreement';

const ascii = (bytes) => String.fromCharCode(...bytes);
const printable = (bytes) => /^[!-~]+$/.test(ascii(bytes));
const textOf = (bytes) => (printable(bytes) ? ascii(bytes) : undefined);

const RESERVED_BITS = 'We read only the bits that the spec defines; the peer reads the whole byte.';
const lockState = {
  except: { 'We read 255 as locked, and the peer as unlocked.': (_, [state]) => state === 0xff },
  stricter: 'The peer reads a reserved state as unlocked.',
};
const admin = { also: (fields) => ({ adminCode: textOf(fields.code) }) };
const slotsOf = ({ slots }) => ({
  userCodes: slots.map(({ userId, userIdStatus, code }) => ({
    userId,
    userIdStatus,
    userCode: userIdStatus ? textOf(code) : undefined,
  })),
});
const hasReservedLength = ({ slots }, payload) => {
  let at = 4;
  return slots.some(({ code }) => payload[(at += code.length + 4) - code.length - 4] > 15);
};

const [logging, entry] = [doorLockLogging.commands, entryControl.commands] as const;
const badCacheSize = (size) => size < 1 || size > 32;
const cache = { except: { [OUT_OF_RANGE]: ({ keyCacheSize }) => badCacheSize(keyCacheSize) } };

const parts = (text) => text.split(/\D/).map(Number);
const named = (prefix, names, numbers) => Object.fromEntries(names.map((name, at) => [prefix + name, numbers[at]]));
function peerTime(prefix, text) {
  if (!text) return {};
  const [first, ...rest] = parts(text);
  if (rest.length === 1) return named(prefix, ['Hour', 'Minute'], [first, ...rest]);
  return named(prefix, ['Year', 'Month', 'Day', 'Hour', 'Minute'], [first - 2000, ...rest]);
}
const peerSchedule = ({ weekday, weekdays, start, stop, duration } = {}) => ({
  weekday,
  weekdays,
  ...peerTime('start', start),
  ...peerTime('stop', stop),
  ...peerTime('duration', duration),
});
const RANGES = { weekday: [0, 6], Year: [0, 254], Month: [1, 12], Day: [1, 31], Hour: [0, 23], Minute: [0, 59] };
const isImpossible = ({ schedule }) =>
  Object.entries(peerSchedule(schedule)).some(([name, value]) =>
    Object.entries(RANGES).some(([part, [min, max]]) => name.endsWith(part) && (value < min || value > max)),
  );

const schedules = Object.values(KINDS).flatMap(([{ Set, Get, Report }]) => [
  agree(Set, 'action userId slot:slotId', {
    also: ({ action, schedule }) => (action ? peerSchedule(schedule) : {}),
    except: {
      'We read a Set with an unknown action or no schedule; the peer refuses it.': ({ action, schedule }) =>
        action > 1 || (action && !schedule),
    },
  }),
  agree(Get, 'userId slot:slotId'),
  agree(Report, 'userId slot:slotId', {
    also: ({ schedule }) => (schedule?.weekdays?.length === 0 ? {} : peerSchedule(schedule)),
    except: {
      'We keep an impossible time, and then count the slot as erased; the peer drops or refuses it.': isImpossible,
    },
  }),
]);

export const access = [
  agree(lock.commands.Set, 'locked', lockState),
  agree(lock.commands.Report, 'locked', lockState),

  agree(code.Set, 'userId userIdStatus', {
    also: (fields) => ({ userCode: fields.userIdStatus ? [...fields.code] : undefined }),
    except: {
      'We read any status and code, since a log may hold them; the peer refuses what must not be sent.': (fields) =>
        fields.userIdStatus === 0xfe ||
        (fields.userIdStatus && (!fields.userId || fields.code.length < 4 || fields.code.length > 10)),
    },
  }),
  agree(code.Get, 'userId'),
  agree(code.Report, 'userId userIdStatus', {
    also: (fields) => ({ userCode: textOf(fields.code) }),
    except: { 'We read a code shorter than four bytes; the peer refuses it.': (fields) => fields.code.length < 4 },
  }),
  agree(code.UsersNumberReport, '', {
    also: ({ users, extendedUsers }) => ({ supportedUsers: extendedUsers ?? users }),
  }),
  agree(
    code.CapabilitiesReport,
    'adminCode:supportsAdminCode adminCodeDeactivation:supportsAdminCodeDeactivation statuses:supportedUserIDStatuses ' +
      'checksum:supportsUserCodeChecksum multipleReport:supportsMultipleUserCodeReport ' +
      'multipleSet:supportsMultipleUserCodeSet keypadModes:supportedKeypadModes',
    { also: ({ keys }) => ({ supportedASCIIChars: keys.every((key) => key < 128) ? ascii(keys) : undefined }) },
  ),
  agree(code.KeypadModeSet, 'keypadMode'),
  agree(code.KeypadModeReport, 'keypadMode'),
  agree(code.AdminCodeSet, '', admin),
  agree(code.AdminCodeReport, '', admin),
  agree(code.ChecksumReport, 'checksum:userCodeChecksum'),
  agree(code.ExtendedSet, '', { also: slotsOf, except: { [RESERVED_BITS]: hasReservedLength } }),
  agree(code.ExtendedReport, 'nextUserId', { also: slotsOf }),
  agree(code.ExtendedGet, 'userId reportMore'),

  agree(logging.SupportedReport, 'records:recordsCount'),
  agree(logging.RecordGet, 'recordNumber'),
  agree(logging.RecordReport, 'recordNumber', {
    also: ({ status, eventType, userId, year, month, day, hour, minute, second }) => ({
      record: status
        ? { eventType, userId, timestamp: new Date(year, month - 1, day, hour, minute, second).toJSON() }
        : undefined,
    }),
    except: { 'We read a code longer than ten bytes; the peer refuses it.': (fields) => fields.code.length > 10 },
    stricter: CUT_SHORT,
  }),

  agree(entry.Notification, 'sequenceNumber eventType', {
    also: ({ dataType, eventData }) =>
      eventData.length ? { dataType, eventData: dataType === 2 ? textOf(eventData) : [...eventData] } : {},
    except: {
      'We judge the data after reading it, where the quirk is known; the peer does while reading.': ({
        dataType,
        eventData,
      }) =>
        eventData.length > 32 ||
        (dataType === 3 && eventData.length !== 16) ||
        (dataType === 2 && !printable(eventData)),
    },
  }),
  agree(entry.KeySupportedReport, 'keys:supportedKeys'),
  agree(
    entry.EventSupportedReport,
    'dataTypes:supportedDataTypes eventTypes:supportedEventTypes minKeyCacheSize maxKeyCacheSize minKeyCacheTimeout maxKeyCacheTimeout',
    {
      except: {
        [OUT_OF_RANGE]: ({ minKeyCacheSize: min, maxKeyCacheSize: max }) =>
          badCacheSize(min) || badCacheSize(max) || max < min,
      },
    },
  ),
  agree(entry.ConfigurationSet, 'keyCacheSize keyCacheTimeout', cache),
  agree(entry.ConfigurationReport, 'keyCacheSize keyCacheTimeout', cache),

  ...schedules,
  agree(OTHERS.EnableSet, 'userId enabled', { except: { [RESERVED_BITS]: (_, [, enabled]) => enabled > 1 } }),
  agree(OTHERS.EnableAllSet, 'enabled', { except: { [RESERVED_BITS]: (_, [enabled]) => enabled > 1 } }),
  agree(OTHERS.SupportedReport, 'weekDay:numWeekDaySlots yearDay:numYearDaySlots daily:numDailyRepeatingSlots'),
  agree(OTHERS.OffsetSet, '', zoned),
  agree(OTHERS.OffsetReport, '', zoned),
];
