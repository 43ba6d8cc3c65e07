import { bitmask, enumeration, u16, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import type { Change } from './framework/model';
import { nameOf, optionsOf, setTo } from './framework/values';

const FIRST_SUPPORTED = 0xff;
const TYPES = [
  'Alarm',
  'Smoke alarm',
  'Carbon monoxide alarm',
  'Carbon dioxide alarm',
  'Heat alarm',
  'Water leak alarm',
];

const sensorType = enumeration(TYPES);

const command = commandsOf(0x9c);
/** The state is 0 for no alarm, 1 to 100 for its severity in per cent, or 255. */
const Report = command(0x02, 'Report', { sourceNodeId: u8, sensorType, state: u8, seconds: u16 });
const Get = command(
  0x01,
  'Get',
  { sensorType },
  {
    answer: Report,
    matches: (get, report) => get.sensorType === FIRST_SUPPORTED || get.sensorType === report.sensorType,
  },
);
const SupportedReport = command(0x04, 'Supported Report', { sensorTypes: bitmask(0, u8) });
const SupportedGet = command(0x03, 'Supported Get', {}, { answer: SupportedReport });

export const alarmSensor = defineClass<{ sensorTypes: number[] }>()({
  id: 0x9c,
  name: 'Alarm Sensor',
  version: 1,
  commands: { Get, Report, SupportedGet, SupportedReport },

  interview: [
    { stage: 'usable', scope: 'model', run: ({ ask }) => ask(SupportedGet()) },
    {
      stage: 'usable',
      scope: 'state',
      async run({ ask, facts }) {
        for (const sensorType of facts.sensorTypes ?? [FIRST_SUPPORTED]) await ask(Get({ sensorType }));
      },
    },
  ],

  changes(message, view) {
    if (SupportedReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (!Report.is(message) || message.fields.sensorType === FIRST_SUPPORTED) return [];
    const { sourceNodeId, sensorType, state } = message.fields;
    const [key, label, alert] = [String(sensorType), nameOf(TYPES, sensorType), state > 0];
    const text = alert ? `${label}${state <= 100 ? ` (severity ${state} %)` : ''}` : `${label} has ended`;
    const happened = (text: string): Change => ({
      kind: 'event',
      event: { key: 'alarm', text, data: message.fields, alert },
    });
    // Alarms pass each other's reports on, and such a report says nothing of the sender.
    if (sourceNodeId !== 0 && sourceNodeId !== view.nodeId) return [happened(`${text}, from node ${sourceNodeId}`)];
    const change = setTo(key, alert, {
      label,
      type: 'boolean',
      category: 'reading',
      options: optionsOf(['Clear', 'Alarm']),
      alert,
    });
    return alert === (view.value(key) ?? false) ? [change] : [change, happened(text)];
  },

  readings: (message) => (Report.is(message) ? [{ value: message.fields.state > 0 }] : undefined),
});
