import { flag, reserved, tail } from '../codec/fields';
import { struct } from '../codec/layout';
import { WaveportError } from '../../core/errors';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf, type FieldsOf, type Message } from './framework/command';
import { headlineFirst } from './shared/headline';
import * as field from './shared/meter-fields';
import type { ValueMeta } from './framework/model';
import { meterType } from './framework/tables';
import { measured, reading } from './framework/values';

const ELECTRIC = 1;
const WATTS = 2;
const IMPORT = 1;
const EXPORT = 2;

const ELECTRIC_LABELS = [
  'Energy',
  'Apparent energy',
  'Power',
  'Pulse count',
  'Voltage',
  'Current',
  'Power factor',
  'Reactive power',
  'Reactive energy',
];
/** The electric scales that are not running totals. Every scale of the other meter types is one. */
const MOMENTARY = [2, 4, 5, 6, 7];

/**
 * By electric scale: what no home reaches. A meter may run backwards, but some flip the top bit of a total, and then
 * report minus 21 million kWh.
 */
const POSSIBLE: Record<number, [number, number]> = {
  0: [-1e6, 1e7],
  1: [-1e6, 1e7],
  2: [-1e6, 1e6],
  4: [-2000, 2000],
  5: [-1e4, 1e4],
};
const ANY_TOTAL = [-1e6, Infinity] as const;

const command = commandsOf(0x32);
const Report = command(0x02, 'Report', {
  _scaleBit2: field.scaleBit2,
  ...field.measurement,
  deltaTime: field.deltaTime,
  previousValue: field.previousValue,
  scale: field.reportedScale,
});
const Get = command(
  0x01,
  'Get',
  {
    rateType: tail(field.rateType),
    _scaleBits: field.askedScaleBits,
    _reserved: reserved(3),
    scale: tail(field.askedScale, 0),
  },
  {
    answer: Report,
    matches: (get, report) =>
      (get.scale ?? report.scale) === report.scale &&
      (!get.rateType || (get.rateType === EXPORT) === (report.rateType === EXPORT)),
  },
);
const SupportedReport = command(0x04, 'Supported Report', {
  resettable: flag,
  exports: flag,
  imports: flag,
  meterType: field.meterType,
  scales: field.supportedScales,
});
const SupportedGet = command(0x03, 'Supported Get', {}, { answer: SupportedReport });
const Reset = command(0x05, 'Reset', {
  target: tail(struct({ _scaleBit2: field.scaleBit2, ...field.measurement, scale: field.reportedScale })),
});

type Facts = FieldsOf<typeof SupportedReport>;
type Measured = Pick<FieldsOf<typeof Report>, 'meterType' | 'scale' | 'rateType'>;

const unitOf = (what: Measured): string | undefined => meterType(what.meterType)?.scales[what.scale]?.unit;

function metaOf(what: Measured): ValueMeta {
  const type = meterType(what.meterType);
  const name = type?.name ?? `Meter type ${what.meterType}`;
  const scale = type?.scales[what.scale];
  const general = scale?.unit ? name : `${name}, ${scale?.name?.toLowerCase() ?? `scale ${what.scale}`}`;
  const label = (what.meterType === ELECTRIC && ELECTRIC_LABELS[what.scale]) || general;
  return {
    label: what.rateType === EXPORT ? `${label} produced` : label,
    type: 'number',
    category: 'reading',
    unit: scale?.unit,
  };
}

/** A meter uses "unspecified" and "import" for the same reading, so only export is kept apart. */
function keyOf({ meterType, scale, rateType }: Measured): string {
  return `${meterType}-${scale}${rateType === EXPORT ? '-export' : ''}`;
}

/** Every reading that the meter has listed. A rate type is named only where there are two to choose from. */
function listed({ facts, version }: ClassView<Facts>): Measured[] {
  const { meterType = ELECTRIC, scales = [], imports, exports } = facts;
  const rateTypes = version >= 4 && imports && exports ? [IMPORT, EXPORT] : [0];
  return scales.flatMap((scale) => rateTypes.map((rateType) => ({ meterType, scale, rateType })));
}

function questions(view: ClassView<Facts>): Message[] {
  const isPower = ({ meterType, scale }: Measured): number => Number(meterType === ELECTRIC && scale === WATTS);
  const all = listed(view).sort((a, b) => isPower(b) - isPower(a));
  return all.length ? all.map(({ scale, rateType }) => Get({ scale, rateType })) : [Get()];
}

/** Slow links have a weak checksum, and a flipped bit would otherwise leave a phantom reading behind. */
function isPlausible(what: Measured, { facts, quirks }: ClassView<Facts>): boolean {
  if (quirks.unlistedReadings) return true;
  if (!facts.scales?.length) return meterType(what.meterType)?.scales[what.scale] !== undefined;
  return what.meterType === facts.meterType && facts.scales.includes(what.scale);
}

/** Version 6 resets one total at a time. */
function resets(view: ClassView<Facts>): Message[] {
  if (view.version < 6) return [Reset()];
  return listed(view)
    .filter(({ meterType, scale }) => meterType !== ELECTRIC || !MOMENTARY.includes(scale))
    .map((total) =>
      Reset({ target: { ...total, rateType: total.rateType || (view.facts.exports ? EXPORT : IMPORT), value: 0 } }),
    );
}

export const meter = defineClass<Facts>()({
  id: 0x32,
  name: 'Meter',
  version: 6,
  commands: { Get, Report, SupportedGet, SupportedReport, Reset },

  listedOnly: true,

  interview: [
    { stage: 'usable', scope: 'model', since: 2, run: ({ ask }) => ask(SupportedGet()) },
    ...headlineFirst(questions),
  ],

  changes(message, view) {
    if (SupportedReport.is(message)) return [{ kind: 'facts', facts: message.fields }];
    if (!Report.is(message) || !isPlausible(message.fields, view)) return [];
    const { fields } = message;
    const possible = (fields.meterType === ELECTRIC && POSSIBLE[fields.scale]) || ANY_TOTAL;
    return [measured(keyOf(fields), fields.value, metaOf(fields), possible, view.value(keyOf(fields)))];
  },

  readings(message) {
    if (Report.is(message)) return [reading(message.fields.value, unitOf(message.fields))];
  },

  actions: {
    reset: {
      label: 'Reset totals',
      offered: ({ facts }) => facts.resettable === true,
      confirm: "Set this meter's totals to zero? They can't be put back.",
      async run(actor) {
        if (!actor.facts.resettable) throw new WaveportError('unsupported', "This meter's totals can't be reset.");
        for (const reset of resets(actor)) await actor.write(reset, { what: 'Reset the meter', after: '0' });
        for (const question of questions(actor)) await actor.ask(question);
      },
    },
  },
});
