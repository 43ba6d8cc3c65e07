import { bitmask, bits, countOf, list, reserved, tail, text, u8 } from '../codec/fields';
import { struct } from '../codec/layout';
import { defineClass, type Performer, type ClassView } from './framework/class';
import { commandsOf, type FieldsOf } from './framework/command';
import type { Change, ValueMeta } from './framework/model';
import { indicatorName, indicatorProperty } from './framework/indicators';
import { announce, setTo } from './framework/values';
import { oneOf } from '../../core/input';

const IDENTIFY = 0x50;
const [MULTILEVEL, BINARY, PERIOD, CYCLES, ON_TIME] = [1, 2, 3, 4, 5];
const ON = 0xff;
/** A Set makes the properties of a group that it leaves out zero, so they are sent together. */
const GROUPS = [
  [PERIOD, CYCLES, ON_TIME],
  [0x0a, 6, 7, 8],
];

const indicatorId = { ...u8, text: indicatorName };
const layout = {
  value: u8,
  _reserved: tail(reserved(3)),
  _count: countOf('objects', bits(5)),
  objects: tail(list(struct({ indicatorId, propertyId: u8, value: u8 }), '_count'), 0),
};

const command = commandsOf(0x87);
const Set = command(0x01, 'Set', layout);
const Report = command(0x03, 'Report', layout);
const Get = command(
  0x02,
  'Get',
  { indicatorId: tail(indicatorId) },
  {
    answer: Report,
    matches: (get, { objects }) => !get.indicatorId || !objects?.length || objects[0]?.indicatorId === get.indicatorId,
  },
);
const SupportedReport = command(0x05, 'Supported Report', {
  indicatorId,
  nextIndicatorId: u8,
  _reserved: reserved(3),
  properties: bitmask(0, bits(5)),
});
const SupportedGet = command(0x04, 'Supported Get', { indicatorId }, { answer: SupportedReport });
const DescriptionReport = command(0x07, 'Description Report', { indicatorId, description: text(u8) });
const DescriptionGet = command(0x06, 'Description Get', { indicatorId }, { answer: DescriptionReport });

export interface IndicatorFacts {
  /** By indicator. */
  properties: Record<number, number[]>;
  names: Record<number, string>;
}

type View = ClassView<IndicatorFacts>;

const isManufacturers = (id: number): boolean => id >= 0x80 && id <= 0x9f;
const nameFor = (id: number, { facts }: View): string => facts.names?.[id] || indicatorName(id);

function indicatorsOf({ facts }: View): number[] {
  return Object.keys(facts.properties ?? {})
    .map(Number)
    .filter((id) => id !== IDENTIFY);
}

/** The one indicator of version 1. Some devices give each bit a lamp of its own. */
const PLAIN: ValueMeta = {
  label: 'Indicator',
  type: 'number',
  category: 'setting',
  writable: true,
  min: 0,
  max: ON,
  step: 1,
};

function metaOf(id: number, propertyId: number, view: View): ValueMeta {
  const { name = `Property ${propertyId}`, boolean, readOnly, max = ON } = indicatorProperty(propertyId) ?? {};
  const label = propertyId <= BINARY ? nameFor(id, view) : `${nameFor(id, view)}: ${name}`;
  const meta = { label, category: 'setting', writable: !readOnly } as const;
  if (boolean) return { ...meta, type: 'boolean' };
  return { ...meta, type: 'number', min: 0, max: propertyId === MULTILEVEL ? 99 : max, step: 1 };
}

function reported({ value, objects }: FieldsOf<typeof Report>, view: View): Change[] {
  if (!objects?.length)
    return indicatorsOf(view).length || view.facts.properties?.[IDENTIFY] ? [] : [setTo('value', value, PLAIN)];
  return objects
    .filter(({ indicatorId }) => indicatorId !== IDENTIFY)
    .map(({ indicatorId, propertyId, value }) => {
      const meta = metaOf(indicatorId, propertyId, view);
      return setTo(
        `${indicatorId}-${propertyId}`,
        meta.type === 'boolean' ? value > 0 : Math.min(value, meta.max ?? ON),
        meta,
      );
    });
}

/** Three times: 0.6 s on and 0.2 s off. */
async function blink({ write }: Performer, indicatorId: number, what: string): Promise<void> {
  const objects = [8, 3, 6].map((value, at) => ({ indicatorId, propertyId: PERIOD + at, value }));
  await write(Set({ value: 0, objects }), { what });
}

export const indicator = defineClass<IndicatorFacts>()({
  id: 0x87,
  name: 'Indicator',
  version: 4,
  commands: { Set, Get, Report, SupportedGet, SupportedReport, DescriptionGet, DescriptionReport },

  interview: [
    {
      stage: 'complete',
      scope: 'model',
      since: 2,
      async run({ ask, version }) {
        // Indicator 0 asks for the first, and each report names the next.
        for (const asked = [0]; ;) {
          const report = await ask(SupportedGet({ indicatorId: asked.at(-1) ?? 0 }));
          if (!report) return;
          const { indicatorId, nextIndicatorId } = report;
          if (version >= 4 && isManufacturers(indicatorId)) await ask(DescriptionGet({ indicatorId }));
          if (asked.includes(nextIndicatorId)) return;
          asked.push(nextIndicatorId);
        }
      },
    },
    {
      stage: 'complete',
      scope: 'state',
      async run(asker) {
        if (!asker.facts.properties) await asker.ask(Get());
        for (const indicatorId of indicatorsOf(asker)) {
          const properties = asker.facts.properties?.[indicatorId] ?? [];
          asker.apply(...properties.map((id) => announce(`${indicatorId}-${id}`, metaOf(indicatorId, id, asker))));
          await asker.ask(Get({ indicatorId }));
        }
      },
    },
  ],

  changes(message, view) {
    const { properties, names } = view.facts;
    if (Report.is(message)) return reported(message.fields, view);
    if (DescriptionReport.is(message)) {
      return [
        { kind: 'facts', facts: { names: { ...names, [message.fields.indicatorId]: message.fields.description } } },
      ];
    }
    if (!SupportedReport.is(message) || !message.fields.indicatorId) return [];
    const supported = { [message.fields.indicatorId]: message.fields.properties.filter(Boolean) };
    return [{ kind: 'facts', facts: { properties: { ...properties, ...supported } } }];
  },

  readings(message) {
    if (!Report.is(message) && !Set.is(message)) return undefined;
    const { objects } = message.fields;
    return (objects?.length ? objects : [message.fields]).map(({ value }) => ({ value }));
  },

  set(key, value, view) {
    // A plain lamp reports 255 for any level that lights it.
    if (key === 'value')
      return { send: [Set({ value: Number(value) })], readBack: [Get()], expect: value ? null : 0, accepts: Boolean };
    const [indicatorId = 0, changed = 0] = key.split('-').map(Number);
    const supported = view.facts.properties?.[indicatorId] ?? [];
    const group = GROUPS.find((ids) => ids.includes(changed));
    const objects = (group?.filter((id) => id === changed || supported.includes(id)) ?? [changed]).map((propertyId) => {
      const each = propertyId === changed ? value : view.value(`${indicatorId}-${propertyId}`);
      return { indicatorId, propertyId, value: each === true ? ON : Number(each ?? 0) };
    });
    // Blinking and time-outs run down, so what is read back can't be foretold.
    const expect = group ? null : undefined;
    return { send: [Set({ value: 0, objects })], readBack: [Get({ indicatorId })], expect, alwaysReadBack: true };
  },

  actions: {
    identify: {
      label: 'Identify this device',
      offered: ({ facts, version, endpoint }) =>
        facts.properties ? IDENTIFY in facts.properties : version >= 3 && !endpoint.index,
      run: (actor) => blink(actor, IDENTIFY, 'Identify'),
    },
    blink: {
      label: 'Blink an indicator',
      async run(actor, input) {
        const blinking = indicatorsOf(actor).filter((id) => actor.facts.properties?.[id]?.includes(PERIOD));
        const id = oneOf(input.indicator, 'The indicator', blinking);
        await blink(actor, id, `Blink ${nameFor(id, actor)}`);
      },
    },
  },
});
