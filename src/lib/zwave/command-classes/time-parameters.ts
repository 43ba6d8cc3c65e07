import { u16, u8 } from '../codec/fields';
import { momentOf, timeOf, wallTime } from './shared/calendar';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf } from './framework/command';
import { keepsUtc, offsetChange, setClock, timeAdjustment } from './shared/timekeeping';

const moment = { year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8 };

const command = commandsOf(0x8b);
const Set = command(0x01, 'Set', moment);
const Report = command(0x03, 'Report', moment);
const Get = command(0x02, 'Get', {}, { answer: Report });

const rightTime = (view: ClassView): number => (keepsUtc(view) ? view.now : wallTime(view.now));

export const timeParameters = defineClass()({
  id: 0x8b,
  name: 'Time Parameters',
  version: 1,
  commands: { Set, Get, Report },

  interview: [{ stage: 'complete', scope: 'state', run: ({ ask }) => ask(Get()) }],

  changes: (message, view) => (Report.is(message) ? [offsetChange(timeOf(message.fields) - rightTime(view))] : []),

  actions: { setClock: setClock((actor) => [timeAdjustment(actor, [Get()], [() => Set(momentOf(rightTime(actor)))])]) },

  reply: (message, view) => (Get.is(message) ? Report(momentOf(rightTime(view))) : undefined),
});
