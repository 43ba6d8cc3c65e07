import { bitmask, bits, countOf, enumeration, list, maskLengthOf, reserved, tail, u8 } from '../codec/fields';
import { struct, type Field } from '../codec/layout';
import { reportDuration, setDuration } from '../codec/quantities';
import { defineClass } from './framework/class';
import { commandsOf, same } from './framework/command';
import { DIRECTIONS, durationOf, FULL, level, levelOf, RAMP_MS, TRAVEL_MS, underWay } from './shared/level';
import type { ValueMeta } from './framework/model';
import { multilevelSwitch } from './multilevel-switch';
import { READ_AGAIN } from './shared/implied';
import { severalLevels } from './shared/several-levels';
import { announce, nameOf, setTo } from './framework/values';
import { wholeNumber } from '../../core/input';

/** Each has two parameter ids: an even one that only moves, and an odd one that also knows its position. */
const PARTS = [
  'Outbound left edge',
  'Outbound right edge',
  'Inbound left edge',
  'Inbound right edge',
  'Inbound left and right edges',
  'Vertical slats',
  'Outbound bottom edge',
  'Outbound top edge',
  'Inbound bottom edge',
  'Inbound top edge',
  'Inbound top and bottom edges',
  'Horizontal slats',
];

export const partName = (parameter: number): string => nameOf(PARTS, parameter >> 1);
export const hasPosition = (parameter: number): boolean => parameter % 2 === 1;
/** Slats are closed at 0 and at 99, and open at 50. An edge is closed at 0 and open at 99. */
export const isSlats = (parameter: number): boolean => partName(parameter).endsWith('slats');
export const openAt = (slats = false): number => (slats ? 50 : FULL);

const parameter: Field<number> = { ...u8, text: (id) => `${partName(id)} (${id})` };

const command = commandsOf(0x6a);
const SupportedReport = command(0x02, 'Supported Report', {
  _reserved: reserved(4),
  _length: maskLengthOf('parameters', 0, bits(4)),
  parameters: bitmask(0, '_length'),
});
const SupportedGet = command(0x01, 'Supported Get', {}, { answer: SupportedReport });
const Report = command(0x04, 'Report', { parameter, currentValue: level, targetValue: u8, duration: reportDuration });
const Get = command(0x03, 'Get', { parameter }, { answer: Report, matches: same('parameter') });
const Set = command(0x05, 'Set', {
  _reserved: reserved(3),
  _count: countOf('targets', bits(5)),
  targets: list(struct({ parameter, value: u8 }), '_count'),
  duration: tail(setDuration),
});
const StartLevelChange = command(0x06, 'Start Level Change', {
  _reserved: reserved(1),
  direction: enumeration(DIRECTIONS, 1),
  _reserved2: reserved(6),
  parameter,
  duration: tail(setDuration),
});
const StopLevelChange = command(0x07, 'Stop Level Change', { parameter });

export interface WindowCoveringFacts {
  parameters: number[];
}

function metaOf(parameter: number): ValueMeta {
  return {
    label: partName(parameter),
    type: 'number',
    category: 'control',
    writable: true,
    min: 0,
    max: FULL,
    step: 1,
  };
}

export const windowCovering = defineClass<WindowCoveringFacts>()({
  id: 0x6a,
  name: 'Window Covering',
  version: 1,
  commands: { SupportedGet, SupportedReport, Get, Report, Set, StartLevelChange, StopLevelChange },

  changes(message) {
    if (SupportedReport.is(message)) {
      const positions = message.fields.parameters.filter(hasPosition);
      return [{ kind: 'facts', facts: message.fields }, ...positions.map((id) => announce(String(id), metaOf(id)))];
    }
    if (!Report.is(message) || !hasPosition(message.fields.parameter)) return [];
    const { parameter, currentValue } = message.fields;
    return [setTo(String(parameter), levelOf(currentValue), metaOf(parameter)), ...underWay(message.fields)];
  },

  // Some covers have both classes, and report by themselves only in the older one.
  follows: (message) => (multilevelSwitch.commands.Report.is(message) ? [READ_AGAIN] : []),

  readings(message) {
    if (Report.is(message)) return [{ value: levelOf(message.fields.currentValue) }];
    if (Set.is(message)) return message.fields.targets.map(({ value }) => ({ value }));
  },

  set(key, target, _view, { duration }) {
    const parameter = Number(key);
    const value = wholeNumber(target, 'The position', 0, FULL);
    return {
      send: [Set({ targets: [{ parameter, value }], duration: duration ?? 'default' })],
      readBack: [Get({ parameter })],
      settleMs: (duration ?? 0) * 1000 + TRAVEL_MS,
      movesForMs: RAMP_MS,
    };
  },

  ...severalLevels<WindowCoveringFacts>({
    field: 'parameter',
    verb: 'moving',
    supportedGet: SupportedGet(),
    ids: (facts) => facts.parameters,
    nameOf: partName,
    start: (parameter, direction, seconds) => StartLevelChange({ direction, parameter, duration: durationOf(seconds) }),
    stop: (parameter) => StopLevelChange({ parameter }),
    get: (parameter) => (hasPosition(parameter) ? Get({ parameter }) : undefined),
  }),
});
