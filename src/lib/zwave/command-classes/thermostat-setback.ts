import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import type { ValueMeta } from './framework/model';
import { checkOverride, override, overrideOf, overrideText } from './shared/setback';
import { setTo } from './framework/values';

const command = commandsOf(0x47);
const Set = command(0x01, 'Set', override);
const Report = command(0x03, 'Report', override);
const Get = command(0x02, 'Get', {}, { answer: Report });

const meta: ValueMeta = { label: 'Setback', type: 'data', category: 'control', writable: true };

export const thermostatSetback = defineClass()({
  id: 0x47,
  name: 'Thermostat Setback',
  version: 1,
  commands: { Set, Get, Report },

  interview: [{ stage: 'usable', scope: 'state', run: ({ ask }) => ask(Get()) }],

  changes: (message) => (Report.is(message) ? [setTo('setback', overrideOf(message.fields), meta)] : []),

  readings(message) {
    if (Report.is(message) || Set.is(message)) return [{ value: message.fields.state }, { value: message.fields.type }];
  },

  set(_key, target) {
    const setback = checkOverride(target);
    return { send: [Set(setback)], readBack: [Get()], expect: setback, describe: overrideText };
  },
});
