import { u32 } from '../codec/fields';
import { defineClass } from './class';
import { commandsOf } from './command';
import type { ValueMeta } from './model';
import { setTo } from './values';

const command = commandsOf(0x35);
const Report = command(0x05, 'Report', { pulseCount: u32 });
const Get = command(0x04, 'Get', {}, { answer: Report });

const meta: ValueMeta = { label: 'Pulse count', type: 'number', category: 'reading' };

export const meterPulse = defineClass()({
  id: 0x35,
  name: 'Meter Pulse',
  version: 1,
  commands: { Get, Report },
  interview: [{ stage: 'usable', scope: 'state', run: ({ ask }) => ask(Get()) }],
  changes: (message) => (Report.is(message) ? [setTo('pulses', message.fields.pulseCount, meta)] : []),
  readings: (message) => (Report.is(message) ? [{ value: message.fields.pulseCount }] : undefined),
});
