import { bitmask, bits, bytes, countOf, enumeration, reserved, secret, u8 } from '../codec/fields';
import { WaveportError } from '../../core/errors';
import { defineClass, event, type ClassView } from './framework/class';
import { codeOf, PRESENT_MS, withCodes } from './shared/codes';
import { commandsOf, type FieldsOf, type Message } from './framework/command';
import type { Change } from './framework/model';
import { isRepeat, withContent, type Numbered } from './shared/repeats';
import { nameOf, numberSetting, setTo, upTo } from './framework/values';

const EVENTS = [
  ...['Typing', 'Keys entered', 'Enter', 'Disarm all', 'Arm all', 'Arm away', 'Arm home', 'Exit delay'],
  ...upTo(6).map((zone) => `Arm ${zone}`),
  ...['Tag presented', 'Bell', 'Fire', 'Police', 'Panic', 'Medical alert', 'Open gate', 'Close gate'],
  ...['Lock', 'Unlock', 'Test', 'Cancel'],
];
const TYPING = 0;
const EMERGENCIES = [0x10, 0x11, 0x12, 0x13];
const [ASCII, MD5] = [2, 3];
const PADDING = 0xff;

const configuration = { keyCacheSize: u8, keyCacheTimeout: u8 };

const command = commandsOf(0x6f);
const Notification = command(0x01, 'Notification', {
  sequenceNumber: u8,
  _reserved: reserved(6),
  dataType: enumeration(['none', 'raw', 'ASCII', 'MD5'], 2),
  eventType: enumeration(EVENTS),
  _length: countOf('eventData'),
  eventData: secret(bytes('_length')),
});
const KeySupportedReport = command(0x03, 'Key Supported Report', { keys: bitmask(0, u8) });
const KeySupportedGet = command(0x02, 'Key Supported Get', {}, { answer: KeySupportedReport });
const EventSupportedReport = command(0x05, 'Event Supported Report', {
  _reserved: reserved(6),
  dataTypes: bitmask(0, bits(2)),
  _reserved2: reserved(3),
  eventTypes: bitmask(0, bits(5)),
  minKeyCacheSize: u8,
  maxKeyCacheSize: u8,
  minKeyCacheTimeout: u8,
  maxKeyCacheTimeout: u8,
});
const EventSupportedGet = command(0x04, 'Event Supported Get', {}, { answer: EventSupportedReport });
const ConfigurationSet = command(0x06, 'Configuration Set', configuration);
const ConfigurationReport = command(0x08, 'Configuration Report', configuration);
const ConfigurationGet = command(0x07, 'Configuration Get', {}, { answer: ConfigurationReport });

type Entry = FieldsOf<typeof Notification>;

interface Facts {
  supported: FieldsOf<typeof EventSupportedReport>;
  last: Numbered;
}

function dataOf({ dataType, eventData }: Entry): Uint8Array {
  return dataType === ASCII ? eventData.filter((byte) => byte !== PADDING) : eventData;
}

/** The code or tag that came with a key, if any did. */
export function enteredIn(message: Message): Uint8Array | undefined {
  const data = Notification.is(message) ? dataOf(message.fields) : undefined;
  return data?.length ? data : undefined;
}

function isWellFormed(entry: Entry): boolean {
  const { length } = entry.eventData;
  if (entry.dataType === MD5) return length === 0 || length === 16;
  return length <= 32 && (entry.dataType !== ASCII || dataOf(entry).every((byte) => byte < 0x80));
}

function entered(entry: Entry, { facts, now, quirks }: ClassView<Facts>): Change<Facts>[] {
  const { sequenceNumber, eventType } = entry;
  const heard = withContent({ sequenceNumber, at: now }, eventType, entry.eventData);
  if (isRepeat(facts.last, heard) || !(quirks.looseEntryControl || isWellFormed(entry))) return [];
  const seen: Change<Facts> = { kind: 'facts', facts: { last: heard } };
  if (eventType === TYPING) return [seen];
  const [name, withCode] = [nameOf(EVENTS, eventType), dataOf(entry).length > 0];
  const text = withCode ? `${name}, with a code` : name;
  return [
    seen,
    setTo('entry', text, { label: 'Last entry', type: 'text', category: 'reading' }),
    event({ key: 'entry', text, data: { eventType, withCode }, alert: EMERGENCIES.includes(eventType) }),
  ];
}

export const entryControl = defineClass<Facts>()({
  id: 0x6f,
  name: 'Entry Control',
  version: 1,
  commands: {
    Notification,
    KeySupportedGet,
    KeySupportedReport,
    EventSupportedGet,
    EventSupportedReport,
    ConfigurationSet,
    ConfigurationGet,
    ConfigurationReport,
  },

  interview: [
    { stage: 'complete', scope: 'model', run: ({ ask }) => ask(EventSupportedGet()) },
    { stage: 'complete', scope: 'device', run: ({ ask }) => ask(ConfigurationGet()) },
  ],

  changes(message, view) {
    if (Notification.is(message)) return entered(message.fields, view);
    if (EventSupportedReport.is(message)) return [{ kind: 'facts', facts: { supported: message.fields } }];
    if (!ConfigurationReport.is(message)) return [];
    const can = view.facts.supported;
    const size = numberSetting('Send after this many keys', can?.minKeyCacheSize ?? 1, can?.maxKeyCacheSize ?? 32);
    const pause = numberSetting(
      'Send after a pause of',
      can?.minKeyCacheTimeout ?? 1,
      can?.maxKeyCacheTimeout ?? 255,
      's',
    );
    return [
      setTo('keyCacheSize', message.fields.keyCacheSize, size),
      setTo('keyCacheTimeout', message.fields.keyCacheTimeout, pause),
    ];
  },

  readings: (message) => (Notification.is(message) ? [{ value: message.fields.eventType }] : undefined),

  set(key, value, view) {
    const known = {
      keyCacheSize: Number(view.value('keyCacheSize')),
      keyCacheTimeout: Number(view.value('keyCacheTimeout')),
    };
    return {
      send: [ConfigurationSet({ ...known, [key]: value })],
      readBack: [ConfigurationGet()],
      carriesOthers: true,
    };
  },

  actions: {
    readNextEntry: withCodes('Read the next code or tag', async ({ next }) => {
      const message = await next((each) => enteredIn(each) !== undefined, PRESENT_MS);
      const data = message && enteredIn(message);
      if (!data) throw new WaveportError('no-answer', 'No tag or code was presented within a minute.');
      return codeOf(data);
    }),
  },
});
