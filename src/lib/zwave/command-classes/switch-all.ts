import { enumeration } from '../codec/fields';
import { defineClass, type Action } from './framework/class';
import { commandsOf, type Message } from './framework/command';
import { optionsOf, setTo } from './framework/values';

const MODES = { 0: 'Neither', 1: 'Only "all off"', 2: 'Only "all on"', 0xff: '"All on" and "all off"' };

const command = commandsOf(0x27);
const Set = command(0x01, 'Set', { mode: enumeration(MODES) });
const Report = command(0x03, 'Report', { mode: enumeration(MODES) });
const Get = command(0x02, 'Get', {}, { answer: Report });
const On = command(0x04, 'On', {});
const Off = command(0x05, 'Off', {});

/** It goes to this device alone, which shows whether the device would obey a broadcast. */
function sending(message: Message, label: string): Action {
  return {
    label,
    offered: () => true,
    async run({ write, apply }) {
      await write(message, { what: label });
      apply({ kind: 'refresh' });
    },
  };
}

export const switchAll = defineClass()({
  id: 0x27,
  name: 'Switch All',
  version: 1,
  commands: { Set, Get, Report, On, Off },

  interview: [{ stage: 'complete', scope: 'device', run: ({ ask }) => ask(Get()) }],

  changes(message) {
    if (On.is(message) || Off.is(message)) {
      const on = message.command === On;
      return [{ kind: 'event', event: { key: 'all', text: `Sent "all ${on ? 'on' : 'off'}"`, data: { on } } }];
    }
    if (!Report.is(message)) return [];
    const options = optionsOf(MODES);
    return [
      setTo('mode', message.fields.mode, {
        label: 'Switch All mode',
        type: 'enum',
        category: 'setting',
        writable: true,
        options,
      }),
    ];
  },

  readings(message) {
    if (Report.is(message) || Set.is(message)) return [{ value: message.fields.mode }];
  },

  set: (_key, mode) => ({ send: [Set({ mode: Number(mode) })], readBack: [Get()] }),

  actions: { allOn: sending(On(), 'Send "all on"'), allOff: sending(Off(), 'Send "all off"') },
});
