import { sameBytes } from '../../../codec/bytes';
import { momentOf } from '../../../command-classes/shared/calendar';
import type { FieldsOf } from '../../../command-classes/framework/command';
import { doorLockLogging } from '../../../command-classes/door-lock-logging';
import { entryControl } from '../../../command-classes/entry-control';
import { lock } from '../../../command-classes/lock';
import { scheduleEntryLock } from '../../../command-classes/schedule-entry-lock';
import { KINDS, OTHERS, type Schedule } from '../../../command-classes/schedule-entry-lock/commands';
import { userCode } from '../../../command-classes/user-code';
import * as code from '../../../command-classes/user-code/commands';
import { HOUR } from '../../../../core/clock';
import { on, type Behaviour } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';
import { nextSequenceNumber } from './buttons';
import { kept, setting } from './kept';
import { notify } from './notification';

type Slot = FieldsOf<typeof code.Report>;

const NOT_AVAILABLE = 0xfe;
const DIGIT_KEYS = Array.from({ length: 10 }, (_, digit) => 0x30 + digit);
const [TAG_PRESENTED, RAW] = [0x0e, 1];
const [ACCESS_CONTROL, KEYPAD_UNLOCK] = [6, 6];

/** Each character of `code` is one byte. */
const codesOf = (endpoint: DeviceEndpoint): Record<number, { status: number; code: string }> =>
  kept(endpoint, 'codes', {});
const usersOf = (endpoint: DeviceEndpoint): number => kept(endpoint, 'users', 30);
const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

function slotOf(endpoint: DeviceEndpoint, userId: number): Slot {
  const { status = userId > usersOf(endpoint) ? NOT_AVAILABLE : 0, code = '' } = codesOf(endpoint)[userId] ?? {};
  return { userId, userIdStatus: status, code: bytesOf(code) };
}

function holderOf(endpoint: DeviceEndpoint, code: Uint8Array): number | undefined {
  const [userId] = Object.entries(codesOf(endpoint)).find(([, slot]) => sameBytes(bytesOf(slot.code), code)) ?? [];
  return userId === undefined ? undefined : Number(userId);
}

function store(endpoint: DeviceEndpoint, { userId, userIdStatus: status, code }: Slot): 'fail' | undefined {
  if (!userId && !status) endpoint.state.codes = {};
  else if (!status) delete codesOf(endpoint)[userId];
  else if ((holderOf(endpoint, code) ?? userId) !== userId || userId > usersOf(endpoint)) return 'fail';
  else codesOf(endpoint)[userId] = { status, code: String.fromCharCode(...code) };
}

/**
 * As the BeNext and Zipato readers do: a tag that it doesn't know is reported as the code of user 0, and one that it
 * knows as an unlock by its user. Either way it then wakes.
 */
export async function presentTag(endpoint: DeviceEndpoint, tag: Uint8Array): Promise<void> {
  const holder = holderOf(endpoint, tag);
  if (endpoint.version(entryControl.id)) {
    const entered = {
      sequenceNumber: nextSequenceNumber(endpoint),
      dataType: RAW,
      eventType: TAG_PRESENTED,
      eventData: tag,
    };
    await endpoint.report(entryControl.commands.Notification(entered));
  } else if (holder === undefined) {
    await endpoint.report(code.Report({ userId: 0, userIdStatus: 0, code: tag }));
  } else if (endpoint.state.notifications?.[ACCESS_CONTROL]) {
    await notify(endpoint, ACCESS_CONTROL, KEYPAD_UNLOCK, [holder]);
  }
  endpoint.device.wake();
}

export const userCodeBehaviour: Behaviour = {
  classId: userCode.id,
  handlers: [
    on(code.UsersNumberGet, (_, endpoint) =>
      code.UsersNumberReport({
        users: Math.min(usersOf(endpoint), 0xff),
        extendedUsers: endpoint.since(userCode.id, 2, usersOf(endpoint)),
      }),
    ),
    on(code.Get, ({ userId }, endpoint) => {
      const slot = slotOf(endpoint, userId);
      return code.Report(slot.code.length ? slot : { ...slot, code: new Uint8Array(4) });
    }),
    on(code.Set, (slot, endpoint) => store(endpoint, slot)),
    on(code.ExtendedGet, ({ userId }, endpoint) =>
      code.ExtendedReport({ slots: [slotOf(endpoint, userId)], nextUserId: 0 }),
    ),
    on(code.ExtendedSet, ({ slots }, endpoint) => slots.map((slot) => store(endpoint, slot)).find(Boolean)),
    on(code.CapabilitiesGet, () =>
      code.CapabilitiesReport({
        adminCode: true,
        adminCodeDeactivation: true,
        statuses: [0, 1, 2, 4],
        checksum: false,
        multipleReport: false,
        multipleSet: false,
        keypadModes: [0, 1, 2],
        keys: DIGIT_KEYS,
      }),
    ),
    ...setting('keypad', [code.KeypadModeSet, code.KeypadModeGet, code.KeypadModeReport], () => ({ keypadMode: 0 })),
    ...setting('admin', [code.AdminCodeSet, code.AdminCodeGet, code.AdminCodeReport], () => ({
      code: new Uint8Array(),
    })),
  ],
};

export const lockBehaviour: Behaviour = {
  classId: lock.id,
  handlers: setting('bolt', [lock.commands.Set, lock.commands.Get, lock.commands.Report], () => ({ locked: false })),
};

const logging = doorLockLogging.commands;
const LOG_SIZE = 20;

export const doorLockLoggingBehaviour: Behaviour = {
  classId: doorLockLogging.id,
  handlers: [
    on(logging.SupportedGet, () => logging.SupportedReport({ records: LOG_SIZE })),
    // `lockLog` holds each record's event type and user, oldest first and an hour apart.
    on(logging.RecordGet, (asked, endpoint) => {
      const log = kept<[number, number][]>(endpoint, 'lockLog', []);
      const recordNumber = asked.recordNumber || log.length;
      const [eventType = 0, userId = 0] = log[recordNumber - 1] ?? [];
      const at = kept(endpoint, 'lockLogEnd', endpoint.device.world.clock.now()) - (log.length - recordNumber) * HOUR;
      return logging.RecordReport({
        recordNumber,
        ...momentOf(at),
        status: Math.sign(eventType),
        eventType,
        userId,
        code: slotOf(endpoint, userId).code,
      });
    }),
  ],
};

const schedulesOf = (endpoint: DeviceEndpoint): Record<string, Schedule | undefined> => kept(endpoint, 'schedules', {});
const scheduledOf = (endpoint: DeviceEndpoint): Record<string, boolean> => kept(endpoint, 'scheduled', {});

export const scheduleEntryLockBehaviour: Behaviour = {
  classId: scheduleEntryLock.id,
  handlers: [
    on(OTHERS.SupportedGet, (_, endpoint) =>
      OTHERS.SupportedReport({ weekDay: 2, yearDay: 1, daily: endpoint.since(scheduleEntryLock.id, 3, 1) }),
    ),
    ...setting('lockZone', [OTHERS.OffsetSet, OTHERS.OffsetGet, OTHERS.OffsetReport], () => ({
      zone: { standard: 0, summer: 0 },
    })),
    ...[OTHERS.EnableSet, OTHERS.ExtendedEnableSet].map((Set) =>
      on(Set, ({ userId, enabled }, endpoint) => void (scheduledOf(endpoint)[userId] = enabled)),
    ),
    on(OTHERS.EnableAllSet, ({ enabled }, { state }) => void (state.scheduled = { all: enabled })),
    ...Object.entries(KINDS).flatMap(([kind, forms]) =>
      forms.flatMap(({ Set, Get, Report }) => [
        on(Get, ({ userId, slot }, endpoint) =>
          Report({ userId, slot, schedule: schedulesOf(endpoint)[`${userId} ${kind} ${slot}`] }),
        ),
        on(Set, ({ action, userId, slot, schedule }, endpoint) => {
          if (!codesOf(endpoint)[userId]) return 'fail';
          schedulesOf(endpoint)[`${userId} ${kind} ${slot}`] = action ? schedule : undefined;
        }),
      ]),
    ),
  ],
};

const entry = entryControl.commands;

export const entryControlBehaviour: Behaviour = {
  classId: entryControl.id,
  handlers: [
    on(entry.KeySupportedGet, () => entry.KeySupportedReport({ keys: DIGIT_KEYS })),
    on(entry.EventSupportedGet, () =>
      entry.EventSupportedReport({
        dataTypes: [RAW, 2],
        eventTypes: [0, 1, 2, 3, 5, 6, TAG_PRESENTED],
        minKeyCacheSize: 4,
        maxKeyCacheSize: 10,
        minKeyCacheTimeout: 1,
        maxKeyCacheTimeout: 30,
      }),
    ),
    ...setting('keyCache', [entry.ConfigurationSet, entry.ConfigurationGet, entry.ConfigurationReport], () => ({
      keyCacheSize: 8,
      keyCacheTimeout: 5,
    })),
  ],
};
