import { enumeration, flag, reserved } from '../codec/fields';
import { WaveportError } from '../../core/errors';
import { defineClass } from './framework/class';
import { modeCommands, modeInterview, modeMeta, type ModeFacts } from './shared/mode';
import { announce, setTo } from './framework/values';

const MODES = [
  'Auto, low',
  'Low',
  'Auto, high',
  'High',
  'Auto, medium',
  'Medium',
  'Circulation',
  'Humidity circulation',
  'Left and right',
  'Up and down',
  'Quiet',
  'External circulation',
];

const state = { off: flag, _reserved: reserved(3), mode: enumeration(MODES, 4) };

const commands = modeCommands(0x44, state);
const { Set, Get, Report, SupportedGet, SupportedReport } = commands;

export const thermostatFanMode = defineClass<ModeFacts>()({
  id: 0x44,
  name: 'Thermostat Fan Mode',
  version: 5,
  commands: { ...commands },

  interview: modeInterview(SupportedGet(), Get()),

  changes(message, { facts, version }) {
    if (SupportedReport.is(message)) {
      return [
        { kind: 'facts', facts: message.fields },
        announce('mode', modeMeta('Fan mode', MODES, message.fields.modes)),
      ];
    }
    if (!Report.is(message)) return [];
    const mode = setTo('mode', message.fields.mode, modeMeta('Fan mode', MODES, facts.modes));
    // Version 2 can be told to turn its fan off, but only version 3 says whether it is.
    if (version < 3) return [mode];
    return [
      mode,
      setTo('on', !message.fields.off, { label: 'Fan', type: 'boolean', category: 'control', writable: true }),
    ];
  },

  readings(message) {
    if (Report.is(message) || Set.is(message)) return [{ value: message.fields.mode }, { value: message.fields.off }];
  },

  set(key, target, view) {
    const mode = key === 'mode' ? target : view.value('mode');
    if (typeof mode !== 'number')
      throw new WaveportError('no-answer', 'The fan mode has not been read yet. Refresh it first.');
    return {
      send: [Set({ off: target === false, mode })],
      readBack: [Get()],
      alwaysReadBack: view.version >= 3,
      carriesOthers: key === 'on',
    };
  },
});
