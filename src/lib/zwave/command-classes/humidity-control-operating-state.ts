import { enumeration, reserved } from '../codec/fields';
import { defineClass } from './class';
import { commandsOf } from './command';
import { stateMeta } from './mode';
import { setTo } from './values';

const STATES = ['Idle', 'Humidifying', 'Dehumidifying'];

const command = commandsOf(0x6e);
const Report = command(0x02, 'Report', { _reserved: reserved(4), state: enumeration(STATES, 4) });
const Get = command(0x01, 'Get', {}, { answer: Report });

export const humidityControlOperatingState = defineClass()({
  id: 0x6e,
  name: 'Humidity Control Operating State',
  version: 1,
  commands: { Get, Report },
  interview: [{ stage: 'usable', scope: 'state', run: ({ ask }) => ask(Get()) }],
  changes: (message) =>
    Report.is(message) ? [setTo('state', message.fields.state, stateMeta('Humidity control state', STATES))] : [],
  readings: (message) => (Report.is(message) ? [{ value: message.fields.state }] : undefined),
});
