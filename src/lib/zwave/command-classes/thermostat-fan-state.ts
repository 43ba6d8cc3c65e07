import { enumeration, reserved } from '../codec/fields';
import { defineClass } from './class';
import { commandsOf } from './command';
import { stateMeta } from './mode';
import { setTo } from './values';

const STATES = [
  'Idle',
  'Running',
  'Running high',
  'Running medium',
  'Circulating',
  'Circulating for humidity',
  'Circulating left and right',
  'Circulating up and down',
  'Circulating quietly',
];

const command = commandsOf(0x45);
const Report = command(0x03, 'Report', { _reserved: reserved(4), state: enumeration(STATES, 4) });
const Get = command(0x02, 'Get', {}, { answer: Report });

export const thermostatFanState = defineClass()({
  id: 0x45,
  name: 'Thermostat Fan State',
  version: 2,
  commands: { Get, Report },
  interview: [{ stage: 'usable', scope: 'state', run: ({ ask }) => ask(Get()) }],
  changes: (message) =>
    Report.is(message) ? [setTo('state', message.fields.state, stateMeta('Fan state', STATES))] : [],
  readings: (message) => (Report.is(message) ? [{ value: message.fields.state }] : undefined),
});
