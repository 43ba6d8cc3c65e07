import { fromBitmask } from '../codec/bytes';
import { bitmask, bits, enumeration, flag, list, mapped, maskLengthOf, reserved, tail, u16, u8 } from '../codec/fields';
import { reportDuration } from '../codec/quantities';
import { WaveportError } from '../../core/errors';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import type { Change, ValueMeta } from './framework/model';
import { boltChanges } from './shared/implied';
import { announce, numbersOf, optionsOf, setTo } from './framework/values';

const UNLOCKED = 0x00;
const UNKNOWN = 0xfe;
const LOCKED = 0xff;
const CONSTANT = 1;
const TIMED = 2;
const ALL_HANDLES = 0b1111;

/** A motorised bolt takes several seconds, and a lock may answer with its old mode until then. */
const BOLT_MS = 10_000;
const LONGEST_TIMEOUT = 253 * 60 + 59;
const NEWER_SETTINGS_OFF = { autoRelockTime: 0, holdAndReleaseTime: 0, blockToBlock: false, twistAssist: false };

const MODES = {
  [UNLOCKED]: 'Unlocked',
  0x01: 'Unlocked for a while',
  0x10: 'Unlocked from inside',
  0x11: 'Unlocked from inside for a while',
  0x20: 'Unlocked from outside',
  0x21: 'Unlocked from outside for a while',
  [LOCKED]: 'Locked',
};

const mode = enumeration({ ...MODES, [UNKNOWN]: 'unknown' });
/** One bit for each of four handles. */
const handles = { outsideHandles: bits(4), insideHandles: bits(4) };
/** Minutes and seconds, as seconds; `null` where the lock has no such time. */
const timeout = mapped(
  list(u8, 2),
  ([minutes = 0, seconds = 0]) => (minutes <= 253 && seconds <= 59 ? minutes * 60 + seconds : null),
  (seconds) => (seconds === null ? [0xfe, 0xfe] : [Math.floor(seconds / 60), seconds % 60]),
  (seconds) => (seconds === null ? 'none' : `${seconds} s`),
);

const configuration = {
  operationType: enumeration({ [CONSTANT]: 'constant', [TIMED]: 'timed' }),
  ...handles,
  timeout,
  autoRelockTime: tail(u16, 5),
  holdAndReleaseTime: tail(u16),
  _reserved: reserved(6),
  blockToBlock: tail(flag),
  twistAssist: tail(flag),
};

const command = commandsOf(0x62);
const Set = command(0x01, 'Operation Set', { mode });
const Report = command(0x03, 'Operation Report', {
  mode,
  ...handles,
  _reserved: reserved(5),
  latchClosed: flag,
  boltUnlocked: flag,
  doorClosed: flag,
  timeLeft: timeout,
  targetMode: tail(mode, 2),
  duration: tail(reportDuration),
});
const Get = command(0x02, 'Operation Get', {}, { answer: Report });
const ConfigurationSet = command(0x04, 'Configuration Set', configuration);
const ConfigurationReport = command(0x06, 'Configuration Report', configuration);
const ConfigurationGet = command(0x05, 'Configuration Get', {}, { answer: ConfigurationReport });
const CapabilitiesReport = command(0x08, 'Capabilities Report', {
  _reserved: reserved(3),
  _length: maskLengthOf('operationTypes', 0, bits(5)),
  operationTypes: bitmask(0, '_length'),
  modes: list(mode, u8),
  ...handles,
  _reserved2: reserved(5),
  latch: flag,
  bolt: flag,
  door: flag,
  _reserved3: reserved(4),
  autoRelock: flag,
  holdAndRelease: flag,
  twistAssist: flag,
  blockToBlock: flag,
});
const CapabilitiesGet = command(0x07, 'Capabilities Get', {}, { answer: CapabilitiesReport });

type Configuration = FieldsOf<typeof ConfigurationReport>;
type Capabilities = FieldsOf<typeof CapabilitiesReport>;

interface Facts {
  capabilities: Capabilities;
  configuration: Configuration;
}

function lockMeta(capabilities?: Capabilities): ValueMeta {
  const offered = (mode: number): boolean =>
    mode === UNLOCKED || mode === LOCKED || (capabilities?.modes.includes(mode) ?? true);
  const options = optionsOf(MODES, numbersOf(MODES).filter(offered));
  return { label: 'Lock', type: 'enum', category: 'control', writable: true, options };
}

const PARTS = {
  door: { label: 'Door', names: ['Open', 'Closed'] },
  bolt: { label: 'Bolt', names: ['Withdrawn', 'Thrown'] },
  latch: { label: 'Latch', names: ['Open', 'Closed'] },
};

function partChange(key: keyof typeof PARTS, state: boolean, capabilities?: Capabilities): Change {
  const { label, names } = PARTS[key];
  // Before version 4 a lock fills these in whether or not it has the sensors, so they are not shown as readings.
  const category = capabilities ? 'reading' : 'diagnostic';
  return setTo(key, state, { label, type: 'boolean', category, options: optionsOf(names) });
}

function operation(report: FieldsOf<typeof Report>, view: ClassView<Facts>): Change[] {
  const { capabilities } = view.facts;
  const parts = [
    ['door', report.doorClosed],
    ['bolt', !report.boltUnlocked],
    ['latch', report.latchClosed],
  ] as const;
  return [
    setTo('mode', report.mode in MODES ? report.mode : null, lockMeta(capabilities)),
    ...parts.filter(([key]) => capabilities?.[key] ?? true).map(([key, state]) => partChange(key, state, capabilities)),
  ];
}

function worked(locked: boolean, view: ClassView<Facts>): Change[] {
  const { capabilities } = view.facts;
  const known = view.value('mode');
  // The event doesn't say which of the ways of being unlocked holds.
  const mode = locked ? LOCKED : typeof known === 'number' && known !== LOCKED ? known : UNLOCKED;
  const bolt = view.value('bolt') === undefined ? [] : [partChange('bolt', locked, capabilities)];
  return [setTo('mode', mode, lockMeta(capabilities)), ...bolt];
}

/** Each combination of the handles in `present`. */
function handlesMeta(label: string, present: number): ValueMeta {
  const options = Array.from({ length: 16 }, (_, value) => value)
    .filter((mask) => (mask & present) === mask)
    .map((value) => ({ value, label: value ? `Handle ${fromBitmask(Uint8Array.of(value), 1).join(', ')}` : 'None' }));
  return { label, type: 'enum', category: 'setting', writable: true, options };
}

function settings(now: Configuration, view: ClassView<Facts>): Change[] {
  const can = view.facts.capabilities;
  // Before version 4 a lock doesn't say which handles it has, and one that has had any enabled may have all four.
  const present = (key: keyof typeof handles): number =>
    can?.[key] ?? (now[key] || view.value(key) !== undefined ? ALL_HANDLES : 0);
  const [outside, inside] = [present('outsideHandles'), present('insideHandles')];
  const setting = { category: 'setting', writable: true } as const;
  const seconds = (label: string, max = 0xffff): ValueMeta => ({
    ...setting,
    label,
    type: 'number',
    unit: 's',
    min: 0,
    max,
    step: 1,
  });
  const option = (label: string): ValueMeta => ({ ...setting, label, type: 'boolean' });
  const all: [supported: unknown, key: keyof Configuration, meta: ValueMeta][] = [
    [can?.operationTypes.includes(TIMED) ?? true, 'timeout', seconds('Timed unlock lasts (0 is off)', LONGEST_TIMEOUT)],
    [can?.autoRelock, 'autoRelockTime', seconds('Auto-lock after (0 is off)')],
    [can?.holdAndRelease, 'holdAndReleaseTime', seconds('Hold the latch for (0 is off)')],
    [can?.twistAssist, 'twistAssist', option('Twist assist')],
    [can?.blockToBlock, 'blockToBlock', option('Block to block')],
    [outside, 'outsideHandles', handlesMeta('Outside handles that open it', outside)],
    [inside, 'insideHandles', handlesMeta('Inside handles that open it', inside)],
  ];
  const shown = { ...now, timeout: now.operationType === TIMED ? (now.timeout ?? 0) : 0 };
  return all.filter(([supported]) => supported).map(([, key, meta]) => setTo(key, shown[key] ?? null, meta));
}

/** One command carries every setting, so the others are sent as the lock has just given them. */
function reconfigured(key: string, value: unknown, { facts }: ClassView<Facts>): Configuration {
  if (!facts.configuration)
    throw new WaveportError('no-answer', "The lock's settings have not been read yet. Refresh it first.");
  // A version 4 lock may report in the short form while all of its newer settings are off.
  const configuration = { ...(facts.capabilities && NEWER_SETTINGS_OFF), ...facts.configuration };
  // A lock that is not timed may report a time all the same, and must be sent none.
  const timeout = configuration.operationType === TIMED ? configuration.timeout : null;
  if (key !== 'timeout') return { ...configuration, timeout, [key]: value };
  return { ...configuration, operationType: value ? TIMED : CONSTANT, timeout: Number(value) || null };
}

export const doorLock = defineClass<Facts>()({
  id: 0x62,
  name: 'Door Lock',
  version: 4,
  commands: {
    Set,
    Get,
    Report,
    ConfigurationSet,
    ConfigurationGet,
    ConfigurationReport,
    CapabilitiesGet,
    CapabilitiesReport,
  },

  interview: [
    { stage: 'usable', scope: 'model', since: 4, run: ({ ask }) => ask(CapabilitiesGet()) },
    {
      stage: 'usable',
      scope: 'state',
      run({ ask, apply, facts }) {
        apply(announce('mode', lockMeta(facts.capabilities)));
        return ask(Get());
      },
    },
    { stage: 'complete', scope: 'state', run: ({ ask }) => ask(ConfigurationGet()) },
  ],

  changes(message, view) {
    const { capabilities } = view.facts;
    if (Report.is(message)) return operation(message.fields, view);
    if (CapabilitiesReport.is(message)) return [{ kind: 'facts', facts: { capabilities: message.fields } }];
    if (!ConfigurationReport.is(message)) return [];
    return [
      { kind: 'facts', facts: { configuration: message.fields } },
      // The lock itself comes before its settings, whichever report arrives first.
      announce('mode', lockMeta(capabilities)),
      ...settings(message.fields, view),
    ];
  },

  follows: (message, view) => boltChanges(message, (locked) => worked(locked, view)),

  readings(message) {
    if (Report.is(message) || Set.is(message)) return [{ value: message.fields.mode }];
  },

  set(key, value, view) {
    if (key === 'mode') {
      return { send: [Set({ mode: Number(value) })], readBack: [Get()], settleMs: BOLT_MS, alwaysReadBack: true };
    }
    const send = [ConfigurationSet(reconfigured(key, value, view))];
    return { send, readBack: [ConfigurationGet()], alwaysReadBack: true, carriesOthers: true };
  },
});
