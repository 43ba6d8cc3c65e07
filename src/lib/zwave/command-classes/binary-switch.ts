import { checked, tail, u8 } from '../codec/fields';
import { reportDuration, setDuration } from '../codec/quantities';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import type { ValueMeta } from './framework/model';
import { readAfterCutOut } from './shared/implied';

const ON = 0xff;
const UNKNOWN = 0xfe;

const state = checked(u8, (raw) => raw > 99 && raw < UNKNOWN && `${raw} is a reserved switch state`);
const isOn = (raw: number): boolean | null => (raw === UNKNOWN ? null : raw > 0);

const command = commandsOf(0x25);
const Set = command(0x01, 'Set', { targetValue: state, duration: tail(setDuration) });
const Report = command(0x03, 'Report', {
  currentValue: state,
  targetValue: tail(u8, 2),
  duration: tail(reportDuration),
});
const Get = command(0x02, 'Get', {}, { answer: Report });

const meta: ValueMeta = { label: 'Switch', type: 'boolean', category: 'control', writable: true };

export const binarySwitch = defineClass()({
  id: 0x25,
  name: 'Binary Switch',
  version: 2,
  commands: { Set, Get, Report },

  interview: [
    {
      stage: 'usable',
      scope: 'state',
      run({ ask, apply }) {
        // Announced first, so that a switch that ignores the question can still be switched.
        apply({ kind: 'value', key: 'on', meta });
        return ask(Get());
      },
    },
  ],

  changes(message, { quirks }) {
    if (Report.is(message)) return [{ kind: 'value', key: 'on', value: isOn(message.fields.currentValue), meta }];
    if (Set.is(message) && quirks.setIsReport?.includes(0x25)) {
      return [{ kind: 'value', key: 'on', value: isOn(message.fields.targetValue), meta }];
    }
    return [];
  },

  follows: readAfterCutOut,

  readings(message) {
    if (Report.is(message)) return [{ value: isOn(message.fields.currentValue) }];
    if (Set.is(message)) return [{ value: isOn(message.fields.targetValue) }];
  },

  set: (_key, on, { version }, { duration }) => ({
    send: [Set({ targetValue: on ? ON : 0, duration: version >= 2 ? (duration ?? 'default') : undefined })],
    readBack: [Get()],
    settleMs: (duration ?? 0) * 1000,
  }),
});
