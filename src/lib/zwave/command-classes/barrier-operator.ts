import { bitmask, checked, enumeration, mapped, u8 } from '../codec/fields';
import { invalidInput } from '../../core/errors';
import { defineClass } from './framework/class';
import { commandsOf, same } from './framework/command';
import { readAfterHindrance } from './shared/implied';
import { FULL, TRAVEL_MS } from './shared/level';
import type { Change, ValueMeta } from './framework/model';
import { announce, nameOf, optionsOf, setTo } from './framework/values';

export const BarrierState = { Closed: 0x00, Closing: 0xfc, Stopped: 0xfd, Opening: 0xfe, Open: 0xff } as const;
const { Closed, Closing, Stopped, Open } = BarrierState;

const STATES = Object.fromEntries(Object.entries(BarrierState).map(([name, state]) => [state, name]));
const SIGNALS = { 1: 'Warning sound', 2: 'Warning light' };

/** From 1 to 99, it is the position at which the barrier has stopped. */
const state = checked(
  { ...u8, text: (raw) => STATES[raw] ?? `stopped at ${raw} %` },
  (raw) => raw > FULL && raw < Closing && `${raw} is a reserved barrier state`,
);
const signal = enumeration(SIGNALS);
const on = mapped(u8, Boolean, (on) => (on ? 0xff : 0));

const command = commandsOf(0x66);
const Set = command(0x01, 'Set', { targetValue: enumeration({ [Closed]: 'close', [Open]: 'open' }) });
const Report = command(0x03, 'Report', { state });
const Get = command(0x02, 'Get', {}, { answer: Report });
const SignalSupportedReport = command(0x05, 'Signal Supported Report', { signals: bitmask(1) });
const SignalSupportedGet = command(0x04, 'Signal Supported Get', {}, { answer: SignalSupportedReport });
const SignalSet = command(0x06, 'Event Signal Set', { signal, on });
const SignalReport = command(0x08, 'Event Signaling Report', { signal, on });
const SignalGet = command(0x07, 'Event Signaling Get', { signal }, { answer: SignalReport, matches: same('signal') });

const DOOR: ValueMeta = {
  label: 'Door',
  type: 'enum',
  category: 'control',
  writable: true,
  options: optionsOf(STATES),
};
const POSITION: ValueMeta = { label: 'Position', type: 'number', category: 'reading', unit: '%' };

function stateChanges(raw: number, before: unknown): Change[] {
  const state = raw in STATES ? raw : Stopped;
  const position = raw <= FULL ? raw : raw === Open ? 100 : null;
  const changes: Change[] = [setTo('state', state, DOOR), setTo('position', position, POSITION)];
  if (typeof before !== 'number' || before === state) return changes;
  return [...changes, { kind: 'event', event: { key: 'door', text: nameOf(STATES, state), data: { state } } }];
}

export const barrierOperator = defineClass<{ signals: number[] }>()({
  id: 0x66,
  name: 'Barrier Operator',
  version: 1,
  commands: { Set, Get, Report, SignalSupportedGet, SignalSupportedReport, SignalSet, SignalGet, SignalReport },

  interview: [
    {
      stage: 'usable',
      scope: 'state',
      run({ ask, apply }) {
        apply(announce('state', DOOR));
        return ask(Get());
      },
    },
    { stage: 'complete', scope: 'model', run: ({ ask }) => ask(SignalSupportedGet()) },
    {
      stage: 'complete',
      scope: 'device',
      async run({ ask, facts }) {
        for (const signal of facts.signals ?? []) await ask(SignalGet({ signal }));
      },
    },
  ],

  changes(message, view) {
    if (Report.is(message)) return stateChanges(message.fields.state, view.value('state'));
    if (SignalSupportedReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (!SignalReport.is(message) || message.fields.signal === 0) return [];
    const { signal, on } = message.fields;
    return [
      setTo(`signal-${signal}`, on, {
        label: nameOf(SIGNALS, signal),
        type: 'boolean',
        category: 'setting',
        writable: true,
      }),
    ];
  },

  follows: readAfterHindrance,

  readings(message) {
    if (Report.is(message)) return [{ value: message.fields.state }];
    if (Set.is(message)) return [{ value: message.fields.targetValue }];
    if (SignalReport.is(message) || SignalSet.is(message)) return [{ value: message.fields.on }];
  },

  set(key, target) {
    if (key !== 'state') {
      const signal = Number(key.replace('signal-', ''));
      return { send: [SignalSet({ signal, on: target === true })], readBack: [SignalGet({ signal })] };
    }
    if (target !== Open && target !== Closed) throw invalidInput('A door can only be set to open (255) or closed (0).');
    // Supervision says that the command was taken, and only the door can say that it got there.
    return { send: [Set({ targetValue: target })], readBack: [Get()], settleMs: TRAVEL_MS, alwaysReadBack: true };
  },
});
