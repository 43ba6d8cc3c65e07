import { bitmask, enumeration, mapped, tail, u8 } from '../codec/fields';
import { defineClass } from './framework/class';
import { commandsOf } from './framework/command';
import { optionsOf, setTo } from './framework/values';

/** Asks for the first type. Here it also stands for a sensor that names no type. */
const ANY = 0xff;

/** The name, the two states in words, and whether being triggered is an alarm. */
const TYPES: Record<number, [name: string, idle: string, triggered: string, alarm?: true]> = {
  1: ['Sensor', 'Idle', 'Triggered'],
  2: ['Smoke', 'Clear', 'Detected', true],
  3: ['Carbon monoxide', 'Clear', 'Detected', true],
  4: ['Carbon dioxide', 'Clear', 'Detected', true],
  5: ['Heat', 'Normal', 'Too hot', true],
  6: ['Water', 'Dry', 'Wet', true],
  7: ['Freeze', 'Normal', 'Freezing', true],
  8: ['Tamper', 'Clear', 'Tampered with', true],
  9: ['Auxiliary input', 'Idle', 'Triggered'],
  10: ['Door or window', 'Closed', 'Open'],
  11: ['Tilt', 'Upright', 'Tilted'],
  12: ['Motion', 'Clear', 'Detected'],
  13: ['Glass break', 'Clear', 'Detected', true],
};

const sensorType = enumeration(Object.fromEntries(Object.entries(TYPES).map(([type, [name]]) => [type, name])));
const triggered = mapped(u8, Boolean, (on) => (on ? 0xff : 0));

const command = commandsOf(0x30);
const Report = command(0x03, 'Report', { triggered, sensorType: tail(sensorType) });
const Get = command(
  0x02,
  'Get',
  { sensorType: tail(sensorType) },
  {
    answer: Report,
    matches: ({ sensorType: asked = ANY }, { sensorType: told = ANY }) =>
      asked === told || asked === ANY || told === ANY,
  },
);
const SupportedReport = command(0x04, 'Supported Report', { sensorTypes: bitmask(0) });
const SupportedGet = command(0x01, 'Supported Get', {}, { answer: SupportedReport });

export const binarySensor = defineClass<{ sensorTypes: number[] }>()({
  id: 0x30,
  name: 'Binary Sensor',
  version: 2,
  commands: { Get, Report, SupportedGet, SupportedReport },

  interview: [
    { stage: 'usable', scope: 'model', since: 2, run: ({ ask }) => ask(SupportedGet()) },
    {
      stage: 'usable',
      scope: 'state',
      async run({ ask, facts, version }) {
        const types = facts.sensorTypes?.length ? facts.sensorTypes : [version >= 2 ? ANY : undefined];
        for (const sensorType of types) await ask(Get({ sensorType }));
      },
    },
  ],

  changes(message, view) {
    if (SupportedReport.is(message)) {
      const sensorTypes = message.fields.sensorTypes.filter((type) => type > 0);
      const learnt = { kind: 'facts', facts: { sensorTypes } } as const;
      // What it reported without a type until now was its only sensor's.
      return sensorTypes.length === 1 ? [learnt, { kind: 'forget', key: String(ANY) }] : [learnt];
    }
    if (!Report.is(message)) return [];
    const { triggered, sensorType } = message.fields;
    const [only = ANY, second] = view.facts.sensorTypes ?? [];
    // A report without a type belongs to the device's sensor only where it has just one.
    const type = sensorType && sensorType !== ANY ? sensorType : second ? ANY : only;
    const [label, idle, active, alarm] = TYPES[type] ?? [
      type === ANY ? 'Sensor' : `Sensor ${type}`,
      'Idle',
      'Triggered',
    ];
    const key = String(type);
    const alert = triggered && alarm === true;
    const state = setTo(key, triggered, {
      label,
      type: 'boolean',
      category: 'reading',
      options: optionsOf([idle, active]),
      alert,
    });
    if (triggered === (view.value(key) ?? false)) return [state];
    const text = `${label}: ${(triggered ? active : idle).toLowerCase()}`;
    return [state, { kind: 'event', event: { key: 'sensor', text, data: { sensorType: type, triggered }, alert } }];
  },

  readings(message) {
    if (Report.is(message)) return [{ value: message.fields.triggered }];
  },
});
