import { bitmask, bits, mapped, reserved, tail, u8 } from '../codec/fields';
import { fromBitmask, toBitmask } from '../codec/bytes';
import type { Field } from '../codec/layout';
import { scaled } from '../codec/quantities';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf, same, type Message } from './framework/command';
import { headlineFirst } from './shared/headline';
import { sensorType as sensorTypeOf } from './framework/tables';
import { measured, reading } from './framework/values';

const ILLUMINANCE = 3;
const LUX = 1;
const HUMIDITY = 5;

/** Nothing is below absolute zero, which is how some devices say that a probe is missing. A hygrometer may overshoot. */
function possible(type: number, unit?: string): [number, number] {
  if (unit === '°C' || unit === '°F') return [unit === '°C' ? -273.15 : -459.67, Infinity];
  return type === HUMIDITY && unit === '%' ? [0, 120] : [-Infinity, Infinity];
}

const labelOf = (type: number): string => sensorTypeOf(type)?.name ?? `Sensor type ${type}`;
const unitOf = (type: number, scale: number): string | undefined => sensorTypeOf(type)?.scales[scale]?.unit;

const sensorType: Field<number> = { ...u8, text: labelOf };
const scaleMask = mapped(
  bits(4),
  (mask) => fromBitmask(Uint8Array.of(mask), 0),
  (scales) => toBitmask(scales, 0, 1)[0] ?? 0,
);

const command = commandsOf(0x31);
const Report = command(0x05, 'Report', { sensorType, reading: scaled });
const Get = command(
  0x04,
  'Get',
  { sensorType: tail(sensorType, 2), _reserved: reserved(3), scale: tail(bits(2)), _reserved2: reserved(3) },
  { answer: Report, matches: (get, report) => (get.sensorType ?? report.sensorType) === report.sensorType },
);
const SupportedReport = command(0x02, 'Supported Sensor Report', { sensorTypes: bitmask(1) });
const SupportedGet = command(0x01, 'Supported Get Sensor', {}, { answer: SupportedReport });
const ScaleReport = command(0x06, 'Supported Scale Report', { sensorType, _reserved: reserved(4), scales: scaleMask });
const ScaleGet = command(
  0x03,
  'Supported Get Scale',
  { sensorType },
  { answer: ScaleReport, matches: same('sensorType') },
);

interface Facts {
  sensorTypes: number[];
  /** By sensor type, as is `lastScales`. */
  scales: Record<number, number[]>;
  lastScales: Record<number, number>;
}

/** The scale that the device last used, so that a refresh doesn't flip a reading between °C and °F. */
function scaleToAsk(type: number, { facts }: ClassView<Facts>): number {
  const scales = facts.scales?.[type] ?? [];
  return facts.lastScales?.[type] ?? (type === ILLUMINANCE && scales.includes(LUX) ? LUX : (scales[0] ?? 0));
}

function questions(view: ClassView<Facts>): Message[] {
  const types = view.facts.sensorTypes ?? [];
  return types.length ? types.map((sensorType) => Get({ sensorType, scale: scaleToAsk(sensorType, view) })) : [Get()];
}

/** Slow links have a weak checksum, and a flipped bit would otherwise leave a phantom reading behind. */
function isPlausible(type: number, scale: number, { facts, quirks }: ClassView<Facts>): boolean {
  if (quirks.unlistedReadings) return type > 0;
  const known = sensorTypeOf(type);
  if (!(facts.sensorTypes?.length ? facts.sensorTypes.includes(type) : known)) return false;
  return !known || scale in known.scales || facts.scales?.[type]?.includes(scale) === true;
}

export const multilevelSensor = defineClass<Facts>()({
  id: 0x31,
  name: 'Multilevel Sensor',
  version: 11,
  commands: { Get, Report, SupportedGet, SupportedReport, ScaleGet, ScaleReport },

  listedOnly: true,

  interview: [
    {
      stage: 'usable',
      scope: 'model',
      since: 5,
      async run({ ask }) {
        for (const sensorType of (await ask(SupportedGet()))?.sensorTypes ?? []) {
          const hasOneScale = Object.keys(sensorTypeOf(sensorType)?.scales ?? {}).length === 1;
          if (!hasOneScale) await ask(ScaleGet({ sensorType }));
        }
      },
    },
    ...headlineFirst(questions),
  ],

  changes(message, view) {
    const { facts } = view;
    if (SupportedReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (ScaleReport.is(message)) {
      const { sensorType, scales } = message.fields;
      return [{ kind: 'facts', facts: { scales: { ...facts.scales, [sensorType]: scales } } }];
    }
    if (!Report.is(message)) return [];
    const {
      sensorType: type,
      reading: { value, scale },
    } = message.fields;
    if (!isPlausible(type, scale, view)) return [];
    const meta = { label: labelOf(type), type: 'number', category: 'reading', unit: unitOf(type, scale) } as const;
    const change = measured(String(type), value, meta, possible(type, meta.unit), view.value(String(type)));
    if (facts.lastScales?.[type] === scale) return [change];
    return [change, { kind: 'facts', facts: { lastScales: { ...facts.lastScales, [type]: scale } } }];
  },

  readings(message) {
    if (!Report.is(message)) return undefined;
    const { value, scale } = message.fields.reading;
    return [reading(value, unitOf(message.fields.sensorType, scale))];
  },
});
