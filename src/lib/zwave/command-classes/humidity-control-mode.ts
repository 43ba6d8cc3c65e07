import { bitmask, enumeration, reserved } from '../codec/fields';
import { defineClass } from './class';
import { commandsOf } from './command';
import { modeInterview, modeMeta, type ModeFacts } from './mode';
import type { ValueMeta } from './model';
import { announce, setTo } from './values';

const OFF = 0;
const MODES = ['Off', 'Humidify', 'Dehumidify', 'Auto'];

const state = { _reserved: reserved(4), mode: enumeration(MODES, 4) };

const command = commandsOf(0x6d);
const Set = command(0x01, 'Set', state);
const Report = command(0x03, 'Report', state);
const Get = command(0x02, 'Get', {}, { answer: Report });
const SupportedReport = command(0x05, 'Supported Report', { modes: bitmask(0) });
const SupportedGet = command(0x04, 'Supported Get', {}, { answer: SupportedReport });

/** Every such device can be off, whether or not it lists that. */
function metaOf(modes?: number[]): ValueMeta {
  return modeMeta('Humidity control', MODES, modes && [OFF, ...modes.filter((mode) => mode !== OFF)]);
}

export const humidityControlMode = defineClass<ModeFacts>()({
  id: 0x6d,
  name: 'Humidity Control Mode',
  version: 2,
  commands: { Set, Get, Report, SupportedGet, SupportedReport },

  interview: modeInterview(SupportedGet(), Get()),

  changes(message, { facts }) {
    if (Report.is(message)) return [setTo('mode', message.fields.mode, metaOf(facts.modes))];
    if (!SupportedReport.is(message)) return [];
    return [{ kind: 'facts', facts: message.fields }, announce('mode', metaOf(message.fields.modes))];
  },

  readings: (message) => (Report.is(message) || Set.is(message) ? [{ value: message.fields.mode }] : undefined),

  set: (_key, mode) => ({ send: [Set({ mode: Number(mode) })], readBack: [Get()] }),
});
