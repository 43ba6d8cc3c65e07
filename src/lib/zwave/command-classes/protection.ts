import { bitmask, enumeration, flag, reserved, tail, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import { choiceSetting, numberSetting, setTo } from './framework/values';

const LOCAL = ['Off', 'Needs a key sequence', 'On'];
const RADIO = ['Obeyed', 'Ignored', 'Ignored and not answered'];
const FOR_EVER = 0xff;

/** Up to 60 it counts seconds, and from 65 on minutes, starting at two. */
function timeoutText(raw: number): string {
  if (raw === 0 || raw === FOR_EVER) return raw ? 'Until changed' : 'No timer';
  return raw <= 60 ? `${raw} s` : `${raw - 63} min`;
}
const USUAL_TIMEOUTS = [0, 10, 30, 60, ...[5, 15, 30, 60, 120, 180].map((minutes) => minutes + 63), FOR_EVER];

const state = {
  _reserved: reserved(4),
  local: enumeration(LOCAL, 4),
  _reserved2: tail(reserved(4)),
  radio: tail(enumeration(RADIO, 4)),
};
const timeout = { timeout: { ...u8, text: timeoutText } };

const command = commandsOf(0x75);
const Set = command(0x01, 'Set', state);
const Report = command(0x03, 'Report', state);
const Get = command(0x02, 'Get', {}, { answer: Report });
const SupportedReport = command(0x05, 'Supported Report', {
  _reserved: reserved(6),
  exclusiveControl: flag,
  timeout: flag,
  localStates: bitmask(0, 2),
  radioStates: bitmask(0, 2),
});
const SupportedGet = command(0x04, 'Supported Get', {}, { answer: SupportedReport });
const ExclusiveSet = command(0x06, 'Exclusive Control Set', { nodeId: u8 });
const ExclusiveReport = command(0x08, 'Exclusive Control Report', { nodeId: u8 });
const ExclusiveGet = command(0x07, 'Exclusive Control Get', {}, { answer: ExclusiveReport });
const TimeoutSet = command(0x09, 'Timeout Set', timeout);
const TimeoutReport = command(0x0b, 'Timeout Report', timeout);
const TimeoutGet = command(0x0a, 'Timeout Get', {}, { answer: TimeoutReport });

export const protection = defineClass<FieldsOf<typeof SupportedReport>>()({
  id: 0x75,
  name: 'Protection',
  version: 2,
  commands: {
    Set,
    Get,
    Report,
    SupportedGet,
    SupportedReport,
    ExclusiveSet,
    ExclusiveGet,
    ExclusiveReport,
    TimeoutSet,
    TimeoutGet,
    TimeoutReport,
  },

  interview: [
    { stage: 'complete', scope: 'model', since: 2, run: ({ ask }) => ask(SupportedGet()) },
    {
      stage: 'complete',
      scope: 'device',
      async run({ ask, facts }) {
        await ask(Get());
        if (facts.timeout) await ask(TimeoutGet());
        if (facts.exclusiveControl) await ask(ExclusiveGet());
      },
    },
  ],

  changes(message, { facts }) {
    if (SupportedReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (ExclusiveReport.is(message)) {
      return [setTo('exclusive', message.fields.nodeId, numberSetting('Obey only this node (0 is any)', 0, 232))];
    }
    if (TimeoutReport.is(message)) {
      const { timeout } = message.fields;
      const names = Object.fromEntries([...USUAL_TIMEOUTS, timeout].map((raw) => [raw, timeoutText(raw)]));
      return [setTo('timeout', timeout, choiceSetting('Ignore radio commands for', names))];
    }
    if (!Report.is(message)) return [];
    const { local, radio } = message.fields;
    const changes = [setTo('local', local, choiceSetting('Child lock', LOCAL, facts.localStates))];
    if (radio === undefined || facts.radioStates?.some(Boolean) === false) return changes;
    return [...changes, setTo('radio', radio, choiceSetting('Radio commands are', RADIO, facts.radioStates))];
  },

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.local }] : undefined),

  set(key, value, view) {
    if (key === 'exclusive') return { send: [ExclusiveSet({ nodeId: Number(value) })], readBack: [ExclusiveGet()] };
    // What is read back is the time that is left.
    if (key === 'timeout')
      return { send: [TimeoutSet({ timeout: Number(value) })], readBack: [TimeoutGet()], expect: null };
    const kept = {
      local: Number(view.value('local')),
      radio: view.version >= 2 ? Number(view.value('radio') ?? 0) : undefined,
    };
    return { send: [Set({ ...kept, [key]: value })], readBack: [Get()], carriesOthers: view.version >= 2 };
  },
});
