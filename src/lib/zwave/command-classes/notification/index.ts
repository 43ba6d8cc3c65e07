import { bitmask, bits, countOf, enumeration, flag, maskLengthOf, reserved, tail, u8 } from '../../codec/fields';
import type { Field } from '../../codec/layout';
import { invalidInput } from '../../../core/errors';
import { defineClass, type ClassView } from '../framework/class';
import { commandsOf, same, type FieldsOf, type Message } from '../framework/command';
import type { Change } from '../framework/model';
import { eventParameters, startOfCode } from './parameters';
import { announceMapped, meantEvents, remappedChanges } from './remap';
import {
  announceStates,
  eventName,
  IDLE,
  idleChanges,
  keyOf,
  notificationChanges,
  typeName,
  unknownAsIdle,
  variablesOf,
  type NotificationFacts,
} from './states';
import { notificationType as tableOf } from '../framework/tables';
import { setTo } from '../framework/values';
import { trueOrFalse, wholeNumber } from '../../../core/input';

const ON = 0xff;
const NOTHING_PENDING = 0xfe;
const UNKNOWN_EVENT = 0xfe;
const FIRST_PENDING = 0xff;
/** Bounds the reading of a queue that a faulty device never empties. */
const MOST_PENDING = 16;

const notificationType: Field<number> = { ...u8, text: typeName };
const notificationStatus = enumeration({ 0: 'off', [NOTHING_PENDING]: 'nothing pending', [ON]: 'on' });

// The byte that holds these two is always written, but some devices end their report before it.
const sequenced: Field<boolean> = {
  read: (reader) => reader.remaining > 0 && reader.uint(3) >= 0b100,
  write: (writer, _, { sequenceNumber }) => writer.uint(3, sequenceNumber === undefined ? 0 : 0b100),
};
const parameterLength: Field<number> = {
  ...countOf('eventParameters', bits(5)),
  read: (reader) => (reader.remaining > 0 ? reader.uint(5) : 0),
};
const sequenceNumber: Field<number | undefined> = {
  read: (reader, { _sequenced }) => (_sequenced && reader.remaining > 0 ? reader.uint(8) : undefined),
  write: (writer, number) => writer.bytes(number === undefined ? [] : [number]),
};

const command = commandsOf(0x71);
const Report = command(
  0x05,
  'Report',
  {
    alarmType: u8,
    alarmLevel: u8,
    _source: tail(reserved(8), 4),
    notificationStatus: tail(notificationStatus),
    notificationType: tail(notificationType),
    event: tail(u8),
    _sequenced: sequenced,
    _length: parameterLength,
    eventParameters,
    sequenceNumber,
  },
  { secretFrom: startOfCode },
);
const Get = command(
  0x04,
  'Get',
  { alarmType: u8, notificationType: tail(notificationType), event: tail(u8) },
  {
    answer: Report,
    matches: ({ notificationType: asked }, { notificationType: told }) =>
      !asked || !told || asked === FIRST_PENDING || asked === told,
  },
);
const Set = command(0x06, 'Set', { notificationType, notificationStatus });
const SupportedReport = command(0x08, 'Supported Report', {
  v1Alarms: flag,
  _reserved: reserved(2),
  _length: maskLengthOf('notificationTypes', 0, bits(5)),
  notificationTypes: bitmask(0, '_length'),
});
const SupportedGet = command(0x07, 'Supported Get', {}, { answer: SupportedReport });
const EventSupportedReport = command(0x02, 'Event Supported Report', {
  notificationType,
  _reserved: reserved(3),
  _length: maskLengthOf('events', 0, bits(5)),
  events: bitmask(0, '_length'),
});
const EventSupportedGet = command(
  0x01,
  'Event Supported Get',
  { notificationType },
  { answer: EventSupportedReport, matches: same('notificationType') },
);

type View = ClassView<NotificationFacts>;

function get(type: number, { version }: View): Message<object, FieldsOf<typeof Report>> {
  return Get({ alarmType: 0, notificationType: type, event: version >= 3 ? IDLE : undefined });
}

/** A lock may answer with its last event, user code and all, as if it had just happened. */
function isWorthAsking(type: number, view: View): boolean {
  const events = view.facts.events?.[type] ?? Object.keys(tableOf(type)?.events ?? {}).map(Number);
  return (
    variablesOf(type, view).length > 0 &&
    !events.some((event) => tableOf(type)?.events[event]?.carries === 'commandclass')
  );
}

/** What a version 1 alarm means is up to its manufacturer. */
function alarmChanges({ alarmType, alarmLevel }: FieldsOf<typeof Report>): Change[] {
  const text = `Alarm ${alarmType}, level ${alarmLevel}`;
  return [
    setTo(`alarm-${alarmType}`, alarmLevel, {
      label: `Alarm ${alarmType} level`,
      type: 'number',
      category: 'diagnostic',
    }),
    { kind: 'event', event: { key: 'alarm', text, data: { alarmType, alarmLevel } } },
  ];
}

export const notification = defineClass<NotificationFacts>()({
  id: 0x71,
  name: 'Notification',
  version: 8,
  commands: { Get, Report, Set, SupportedGet, SupportedReport, EventSupportedGet, EventSupportedReport },

  interview: [
    {
      stage: 'usable',
      scope: 'model',
      since: 2,
      async run(asker) {
        await asker.ask(SupportedGet());
        if (asker.version < 3) return;
        for (const type of asker.facts.notificationTypes ?? [])
          await asker.ask(EventSupportedGet({ notificationType: type }));
      },
    },
    {
      // Asked once and not at each refresh: many devices answer "idle" whatever their state, which would hide an alarm.
      stage: 'usable',
      scope: 'device',
      since: 2,
      async run(asker) {
        for (const type of asker.facts.notificationTypes ?? []) {
          if (asker.facts.events?.[type]) asker.apply(...announceStates(type, asker));
          const report = isWorthAsking(type, asker) ? await asker.ask(get(type, asker)) : undefined;
          // The answer names one state that stands, and says nothing more of the others.
          if (report?.notificationType === type && report.event !== UNKNOWN_EVENT)
            asker.apply(...unknownAsIdle(type, asker));
        }
      },
    },
    { stage: 'usable', scope: 'device', run: async (asker) => announceMapped(asker) },
  ],

  translate(message, { quirks }) {
    if (!Report.is(message) || message.fields.notificationType) return undefined;
    const { alarmType, alarmLevel } = message.fields;
    const mapping = quirks.alarmMapping?.find(
      (from) => from.alarmType === alarmType && (from.alarmLevel ?? alarmLevel) === alarmLevel,
    );
    if (!mapping) return undefined;
    const { notificationType, event, parameters = {} } = mapping;
    const eventParameters = Uint8Array.from(Object.values(parameters), (from) =>
      from === 'alarmLevel' ? alarmLevel : from,
    );
    return Report({ alarmType, alarmLevel, notificationStatus: ON, notificationType, event, eventParameters });
  },

  changes(message, view) {
    if (SupportedReport.is(message)) {
      const notificationTypes = message.fields.notificationTypes.filter((type) => type > 0);
      return [{ kind: 'facts', facts: { notificationTypes } }];
    }
    if (EventSupportedReport.is(message)) {
      const { notificationType } = message.fields;
      const events = meantEvents(notificationType, message.fields.events, view);
      return [{ kind: 'facts', facts: { events: { ...view.facts.events, [notificationType]: events } } }];
    }
    if (!Report.is(message)) return [];
    const { notificationType: type, event = IDLE, notificationStatus, eventParameters } = message.fields;
    if (notificationStatus === NOTHING_PENDING || type === FIRST_PENDING) return [];
    if (!type) return alarmChanges(message.fields);
    const remapped = remappedChanges(type, event, view);
    if (remapped) return remapped;
    return event === UNKNOWN_EVENT ? [] : notificationChanges(type, event, eventParameters, view);
  },

  readings(message) {
    if (!Report.is(message)) return undefined;
    const { notificationType, event, alarmType, alarmLevel } = message.fields;
    return (notificationType ? [event, notificationType] : [alarmLevel, alarmType]).map((value) => ({ value }));
  },

  actions: {
    send: {
      label: 'Send a notification',
      async run({ write }, input) {
        const notificationType = wholeNumber(input.notificationType, 'The notification type', 1, 0xfe);
        const event = wholeNumber(input.event, 'The event', 0, 0xff);
        const report = Report({ alarmType: 0, alarmLevel: 0, notificationStatus: ON, notificationType, event });
        await write(report, {
          what: `Send a ${typeName(notificationType)} notification`,
          after: eventName(notificationType, event),
        });
      },
    },
    enable: {
      label: 'Turn a type of notification on or off',
      async run({ write }, input) {
        const notificationType = wholeNumber(input.notificationType, 'The notification type', 1, 0xfe);
        const enabled = trueOrFalse(input.enabled, 'Enabled');
        const set = Set({ notificationType, notificationStatus: enabled ? ON : 0 });
        await write(set, { what: `${typeName(notificationType)} notifications`, after: enabled ? 'on' : 'off' });
      },
    },
    clear: {
      label: 'Mark as idle',
      local: true,
      async run(actor, { key }) {
        const type = parseInt(String(key));
        const variable = tableOf(type)?.variables.find((candidate) => keyOf(type, candidate) === key);
        if (!variable?.idle) throw invalidInput('The key must name a state that can be idle.');
        actor.apply(...idleChanges(type, variable.states, actor));
      },
    },
    fetchPending: {
      label: 'Fetch waiting notifications',
      // A device without associations can't send its notifications, so it keeps them until asked.
      offered: ({ endpoint, version }) => version >= 2 && endpoint.index === 0 && !(0x85 in endpoint.classes),
      async run(actor) {
        for (let count = 0; count < MOST_PENDING; count++) {
          const report = await actor.ask(get(FIRST_PENDING, actor));
          if (!report?.event || report.notificationStatus === NOTHING_PENDING) return;
        }
      },
    },
  },
});
