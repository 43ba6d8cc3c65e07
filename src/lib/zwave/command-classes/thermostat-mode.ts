import { bits, bytes, countOf, enumeration, when } from '../codec/fields';
import { fromHex } from '../codec/bytes';
import { invalidInput } from '../../core/errors';
import { defineClass } from './framework/class';
import { modeCommands, modeInterview, modeMeta, type ModeFacts } from './shared/mode';
import { announce, setTo } from './framework/values';

const MANUFACTURER_SPECIFIC = 0x1f;

const MODES = {
  0: 'Off',
  1: 'Heat',
  2: 'Cool',
  3: 'Auto',
  4: 'Auxiliary heat',
  5: 'Resume',
  6: 'Fan only',
  7: 'Furnace',
  8: 'Dry air',
  9: 'Moist air',
  10: 'Auto changeover',
  11: 'Energy-saving heat',
  12: 'Energy-saving cool',
  13: 'Away',
  15: 'Full power',
  [MANUFACTURER_SPECIFIC]: 'Manufacturer specific',
};
const RESUME = 5;

const state = {
  _length: countOf('manufacturerData', bits(3)),
  mode: enumeration(MODES, 5),
  manufacturerData: when(({ mode }) => mode === MANUFACTURER_SPECIFIC, bytes('_length')),
};

const commands = modeCommands(0x40, state);
const { Set, Get, Report, SupportedGet, SupportedReport } = commands;

export const thermostatMode = defineClass<ModeFacts>()({
  id: 0x40,
  name: 'Thermostat Mode',
  version: 3,
  commands: { ...commands },

  interview: modeInterview(SupportedGet(), Get()),

  changes(message, { facts, quirks }) {
    if (SupportedReport.is(message)) {
      return [
        { kind: 'facts', facts: message.fields },
        announce('mode', modeMeta('Mode', MODES, message.fields.modes)),
      ];
    }
    if (!Report.is(message) && !(Set.is(message) && quirks.setIsReport?.includes(0x40))) return [];
    const { mode } = message.fields;
    // Some thermostats leave a mode out of their list and use it all the same.
    const modes = facts.modes?.length && !facts.modes.includes(mode) ? [...facts.modes, mode] : facts.modes;
    const change = setTo('mode', mode, modeMeta('Mode', MODES, modes));
    return modes === facts.modes ? [change] : [change, { kind: 'facts', facts: { modes } }];
  },

  readings(message) {
    if (Report.is(message) || Set.is(message)) return [{ value: message.fields.mode }];
  },

  set: (_key, mode) => ({
    send: [Set({ mode: Number(mode), manufacturerData: new Uint8Array() })],
    readBack: [Get()],
    ...(mode === RESUME && { expect: null, alwaysReadBack: true }),
  }),

  actions: {
    setManufacturerMode: {
      label: "Set the manufacturer's own mode",
      async run({ write, ask }, { data }) {
        const manufacturerData = typeof data === 'string' ? fromHex(data) : undefined;
        if (!manufacturerData || manufacturerData.length > 7)
          throw invalidInput('The data must be up to 7 bytes in hex.');
        const what = 'Thermostat mode';
        await write(Set({ mode: MANUFACTURER_SPECIFIC, manufacturerData }), {
          what,
          after: MODES[MANUFACTURER_SPECIFIC],
        });
        await ask(Get());
      },
    },
  },
});
