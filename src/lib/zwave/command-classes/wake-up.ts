import { mapped, tail, u24, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';

const command = commandsOf(0x84);
const IntervalSet = command(0x04, 'Interval Set', { interval: u24, target: u8 });
const IntervalReport = command(0x06, 'Interval Report', { interval: u24, target: u8 });
const IntervalGet = command(0x05, 'Interval Get', {}, { answer: IntervalReport });
const Notification = command(0x07, 'Notification', {});
const NoMoreInformation = command(0x08, 'No More Information', {});
const CapabilitiesReport = command(0x0a, 'Interval Capabilities Report', {
  min: u24,
  max: u24,
  default: u24,
  step: u24,
  onDemand: tail(mapped(u8, (byte) => (byte & 1) === 1, Number)),
});
const CapabilitiesGet = command(0x09, 'Interval Capabilities Get', {}, { answer: CapabilitiesReport });

export const wakeUp = defineClass()({
  id: 0x84,
  name: 'Wake Up',
  version: 3,
  commands: {
    IntervalSet,
    IntervalGet,
    IntervalReport,
    Notification,
    NoMoreInformation,
    CapabilitiesGet,
    CapabilitiesReport,
  },

  interview: [
    // Early, because it says when the rest of the interview can go on.
    { stage: 'usable', scope: 'device', rootOnly: true, run: ({ ask }) => ask(IntervalGet()) },
    { stage: 'complete', scope: 'model', rootOnly: true, since: 2, run: ({ ask }) => ask(CapabilitiesGet()) },
  ],

  changes(message, { device }) {
    if (!IntervalReport.is(message) && !CapabilitiesReport.is(message)) return [];
    return [{ kind: 'device', facts: { wakeUp: { ...device.wakeUp, ...message.fields } } }];
  },
});
