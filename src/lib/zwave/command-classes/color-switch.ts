import { fromHex, toHex } from '../codec/bytes';
import { bitmask, bits, countOf, enumeration, flag, list, reserved, tail, u8 } from '../codec/fields';
import { struct } from '../codec/layout';
import { reportDuration, setDuration } from '../codec/quantities';
import { invalidInput } from '../../core/errors';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf, same } from './framework/command';
import { DIRECTIONS, durationOf, RAMP_MS, underWay } from './shared/level';
import type { Change, ValueMeta } from './framework/model';
import { severalLevels } from './shared/several-levels';
import { announce, nameOf, setTo } from './framework/values';
import { wholeNumber } from '../../core/input';

const COMPONENTS = ['Warm white', 'Cold white', 'Red', 'Green', 'Blue', 'Amber', 'Cyan', 'Purple', 'Colour index'];
const WARM = 0;
const COLD = 1;
const WHITES = [WARM, COLD];
const RGB = [2, 3, 4];
const MIXES = ['color', 'temperature'];

const component = enumeration(COMPONENTS);

const command = commandsOf(0x33);
const SupportedReport = command(0x02, 'Supported Report', { components: bitmask(0, 2) });
const SupportedGet = command(0x01, 'Supported Get', {}, { answer: SupportedReport });
const Report = command(0x04, 'Report', {
  component,
  currentValue: u8,
  targetValue: tail(u8, 2),
  duration: tail(reportDuration),
});
const Get = command(0x03, 'Get', { component }, { answer: Report, matches: same('component') });
const Set = command(0x05, 'Set', {
  _reserved: reserved(3),
  _count: countOf('components', bits(5)),
  components: list(struct({ component, value: u8 }), '_count'),
  duration: tail(setDuration),
});
const StartLevelChange = command(0x06, 'Start Level Change', {
  _reserved: reserved(1),
  direction: enumeration(DIRECTIONS, 1),
  ignoreStartLevel: flag,
  _reserved2: reserved(5),
  component,
  startLevel: u8,
  duration: tail(setDuration),
});
const StopLevelChange = command(0x07, 'Stop Level Change', { component });

interface Facts {
  components: number[];
}

const control = { category: 'control', writable: true } as const;
const COLOR: ValueMeta = { ...control, label: 'Colour', type: 'color' };
/** The class knows no kelvins, only two whites to mix: 0 is all warm, 100 all cold. */
const TEMPERATURE: ValueMeta = {
  ...control,
  label: 'White temperature',
  type: 'number',
  unit: '%',
  min: 0,
  max: 100,
  step: 1,
};

const has = (wanted: number[], components: number[] = []): boolean => wanted.every((id) => components.includes(id));

function componentMeta(id: number): ValueMeta {
  return { ...control, label: nameOf(COMPONENTS, id), type: 'number', min: 0, max: 255, step: 1 };
}

function announceAll(components: number[]): Change<Facts>[] {
  return [
    ...(has(RGB, components) ? [announce('color', COLOR)] : []),
    ...(has(WHITES, components) ? [announce('temperature', TEMPERATURE)] : []),
    ...components.map((id) => announce(String(id), componentMeta(id))),
  ];
}

/** One component's level, and the colour or white that it is a part of. */
function componentChanges(id: number, level: number, view: ClassView<Facts>): Change<Facts>[] {
  const changes = [setTo(String(id), level, componentMeta(id))];
  const levels = (ids: number[]): number[] =>
    ids.map((other) => (other === id ? level : view.value(String(other)))).filter((known) => typeof known === 'number');
  const rgb = levels(RGB);
  if (RGB.includes(id) && rgb.length === RGB.length) changes.push(setTo('color', `#${toHex(rgb)}`, COLOR));
  const [warm, cold] = levels(WHITES);
  if (WHITES.includes(id) && warm !== undefined && cold !== undefined) {
    changes.push(setTo('temperature', warm + cold ? Math.round((100 * cold) / (warm + cold)) : null, TEMPERATURE));
  }
  return changes;
}

/** Levels by component. Most bulbs can't show a colour and a white at once, so choosing one puts the other out. */
function mixFor(key: string, target: unknown): Record<number, number | undefined> {
  if (key === 'color') {
    if (typeof target !== 'string' || !/^#[0-9a-f]{6}$/i.test(target))
      throw invalidInput('A colour is written #rrggbb.');
    return [0, 0, ...fromHex(target.slice(1))];
  }
  if (key === 'temperature') {
    const cold = Math.round(2.55 * wholeNumber(target, 'The white temperature', 0, 100));
    return [255 - cold, cold, 0, 0, 0];
  }
  return { [Number(key)]: wholeNumber(target, 'The level', 0, 255) };
}

/** The colour or the white that, chosen again, gives every component its present level. */
function presentMix({ facts, value }: ClassView<Facts>): string | null {
  const isPresent = (key: string): boolean =>
    Object.entries(mixFor(key, value(key))).every(
      ([id, level]) => !facts.components?.includes(Number(id)) || value(id) === level,
    );
  return MIXES.find((key) => (value(key) ?? null) !== null && isPresent(key)) ?? null;
}

export const colorSwitch = defineClass<Facts>()({
  id: 0x33,
  name: 'Color Switch',
  version: 3,
  commands: { SupportedGet, SupportedReport, Get, Report, Set, StartLevelChange, StopLevelChange },

  changes(message, view) {
    if (Report.is(message)) {
      const { component, currentValue } = message.fields;
      return [...componentChanges(component, currentValue, view), ...underWay(message.fields)];
    }
    if (!SupportedReport.is(message)) return [];
    const components = message.fields.components.filter((id) => id in COMPONENTS);
    return [{ kind: 'facts', facts: { components } }, ...announceAll(components)];
  },

  readings(message) {
    if (Report.is(message)) return [{ value: message.fields.currentValue }];
    if (Set.is(message)) return message.fields.components.map(({ value }) => ({ value }));
  },

  set(key, target, view, { duration }) {
    const { facts, version } = view;
    const components = Object.entries(mixFor(key, target))
      .map(([id, value = 0]) => ({ component: Number(id), value }))
      .filter(({ component }) => facts.components?.includes(component) ?? true);
    return {
      send: [Set({ components, duration: version >= 2 ? (duration ?? 'default') : undefined })],
      readBack: components.map(({ component }) => Get({ component })),
      expect: typeof target === 'string' ? target.toLowerCase() : target,
      settleMs: (duration ?? 0) * 1000 + RAMP_MS,
      alwaysReadBack: true,
      restoredBy: MIXES.includes(key) ? presentMix(view) : key,
    };
  },

  ...severalLevels<Facts>({
    field: 'component',
    verb: 'fading',
    supportedGet: SupportedGet(),
    ids: (facts) => facts.components,
    nameOf: (id) => nameOf(COMPONENTS, id),
    start: (component, direction, seconds, { version }) =>
      StartLevelChange({
        direction,
        ignoreStartLevel: true,
        component,
        startLevel: 0,
        duration: version >= 3 ? durationOf(seconds) : undefined,
      }),
    stop: (component) => StopLevelChange({ component }),
    get: (component) => Get({ component }),
  }),
});
