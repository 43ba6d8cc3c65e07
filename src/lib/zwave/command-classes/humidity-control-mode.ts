import { enumeration, reserved } from '../codec/fields';
import { defineClass } from './framework/class';
import { modeCommands, modeInterview, modeMeta, type ModeFacts } from './shared/mode';
import type { ValueMeta } from './framework/model';
import { announce, setTo } from './framework/values';

const OFF = 0;
const MODES = ['Off', 'Humidify', 'Dehumidify', 'Auto'];

const state = { _reserved: reserved(4), mode: enumeration(MODES, 4) };

const commands = modeCommands(0x6d, state);
const { Set, Get, Report, SupportedGet, SupportedReport } = commands;

/** Every such device can be off, whether or not it lists that. */
function metaOf(modes?: number[]): ValueMeta {
  return modeMeta('Humidity control', MODES, modes && [OFF, ...modes.filter((mode) => mode !== OFF)]);
}

export const humidityControlMode = defineClass<ModeFacts>()({
  id: 0x6d,
  name: 'Humidity Control Mode',
  version: 2,
  commands: { ...commands },

  interview: modeInterview(SupportedGet(), Get()),

  changes(message, { facts }) {
    if (Report.is(message)) return [setTo('mode', message.fields.mode, metaOf(facts.modes))];
    if (!SupportedReport.is(message)) return [];
    return [{ kind: 'facts', facts: message.fields }, announce('mode', metaOf(message.fields.modes))];
  },

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.mode }] : undefined),

  set: (_key, mode) => ({ send: [Set({ mode: Number(mode) })], readBack: [Get()] }),
});
