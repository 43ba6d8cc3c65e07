import { u32 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import type { ValueMeta } from './framework/model';
import { setTo } from './framework/values';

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
