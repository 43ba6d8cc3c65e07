import { tail, u8 } from '../codec/fields';
import { reportDuration } from '../codec/quantities';
import { binarySensor } from './binary-sensor';
import { binarySwitch } from './binary-switch';
import { defineClass, type ClassView } from './framework/class';
import { commandsOf, type Message } from './framework/command';
import { FULL, LAST_LEVEL, level, levelOf, RAMP_MS, underWay, UNKNOWN_LEVEL } from './shared/level';
import type { Endpoint, ValueMeta } from './framework/model';
import { multilevelSwitch } from './multilevel-switch';
import { setTo } from './framework/values';
import { wholeNumber } from '../../core/input';

const command = commandsOf(0x20);
const Set = command(0x01, 'Set', { targetValue: level });
const Report = command(0x03, 'Report', {
  currentValue: level,
  targetValue: tail(u8, 2),
  duration: tail(reportDuration),
});
const Get = command(0x02, 'Get', {}, { answer: Report });

/** Switches, colour, thermostats, covers, locks, barriers, irrigation and sirens. */
const ACTUATORS = [0x25, 0x26, 0x33, 0x40, 0x43, 0x46, 0x50, 0x62, 0x66, 0x6a, 0x6b, 0x6d, 0x76, 0x79];
/** Sensors, meters, buttons, keypads, and endpoints. */
const OTHER_FUNCTIONS = [0x2b, 0x2d, 0x30, 0x31, 0x32, 0x35, 0x3d, 0x5b, 0x60, 0x6f, 0x71, 0x90, 0x9c];

const GENERIC_BINARY_SWITCH = 0x10;
const GENERIC_MULTILEVEL_SWITCH = 0x11;
const GENERIC_BINARY_SENSOR = 0x20;
/** Controllers, repeaters, remote switches and wall controllers have no state of their own. */
const STATELESS_GENERICS = [0x01, 0x02, 0x0f, 0x12, 0x18];

/** Notification, binary and multilevel sensors, meters, and alarm sensors tell a state that can't be set. */
const SENSOR_GENERICS = [0x07, GENERIC_BINARY_SENSOR, 0x21, 0x30, 0x31, 0xa1];

const hasAny = ({ classes }: Readonly<Endpoint>, ids: number[]): boolean => ids.some((id) => id in classes);

/** Whether Basic is the best that an endpoint has. Devices don't list it, so the interview adds it where this holds. */
export function needsBasic(endpoint: Readonly<Endpoint>): boolean {
  const { genericClass = 0 } = endpoint;
  if (hasAny(endpoint, ACTUATORS) || STATELESS_GENERICS.includes(genericClass)) return false;
  const isSwitch = genericClass === GENERIC_BINARY_SWITCH || genericClass === GENERIC_MULTILEVEL_SWITCH;
  return !hasAny(endpoint, isSwitch ? [0x60] : OTHER_FUNCTIONS);
}

/** Its definition says that Basic does something of its own, as it sounds the siren of a smoke alarm. */
function isAdded({ quirks, endpoint }: Pick<ClassView, 'quirks' | 'endpoint'>): boolean {
  return quirks.addClasses?.some((added) => added.classId === 0x20 && added.endpoint === endpoint.index) ?? false;
}

/** Whether the endpoint is asked for its Basic level. Until its classes are known, it is not. */
export function usesBasic(view: Pick<ClassView, 'quirks' | 'endpoint'>): boolean {
  return isAdded(view) || (0x20 in view.endpoint.classes && needsBasic(view.endpoint));
}

function asBinarySensor(value: number): Message | undefined {
  return value === UNKNOWN_LEVEL ? undefined : binarySensor.commands.Report({ triggered: value > 0 });
}

function asRealFunction(value: number, { genericClass, classes }: Readonly<Endpoint>): Message | undefined {
  if (binarySensor.id in classes && genericClass === GENERIC_BINARY_SENSOR) return asBinarySensor(value);
  const switches = binarySwitch.id in classes;
  if (multilevelSwitch.id in classes && !(switches && genericClass === GENERIC_BINARY_SWITCH)) {
    return multilevelSwitch.commands.Report({ currentValue: value });
  }
  if (switches) return binarySwitch.commands.Report({ currentValue: value === 100 ? LAST_LEVEL : value });
  return binarySensor.id in classes ? asBinarySensor(value) : undefined;
}

function reportMeaning(view: ClassView): 'auto' | 'report' | 'binary-sensor' {
  const { basicReport, basicSet } = view.quirks;
  if (basicReport) return basicReport;
  if (isAdded(view)) return 'report';
  // Its answer to our question must reach the value that its Sets keep up to date.
  return basicSet === 'binary-sensor' && usesBasic(view) ? basicSet : 'auto';
}

/** An actuator's Set may come from a spare button, and so say nothing of its own state. */
function setMeaning(view: ClassView): 'auto' | 'report' | 'binary-sensor' | 'event' | 'hint' {
  const { quirks, endpoint } = view;
  if (quirks.basicSet) return quirks.basicSet;
  if (hasAny(endpoint, ACTUATORS)) return 'hint';
  if (isAdded(view)) return 'report';
  return STATELESS_GENERICS.includes(endpoint.genericClass ?? 0) ? 'event' : 'auto';
}

function metaOf(view: ClassView): ValueMeta {
  const range = { type: 'number', min: 0, max: FULL, step: 1 } as const;
  if (!usesBasic(view)) return { ...range, label: 'Basic level', category: 'diagnostic' };
  if (SENSOR_GENERICS.includes(view.endpoint.genericClass ?? 0) && !isAdded(view))
    return { ...range, label: 'Level', category: 'reading' };
  return { ...range, label: 'Level', category: 'control', writable: true };
}

export const basic = defineClass()({
  id: 0x20,
  name: 'Basic',
  version: 2,
  commands: { Set, Get, Report },

  interview: [
    {
      stage: 'usable',
      scope: 'state',
      async run(asker) {
        if (usesBasic(asker)) await asker.ask(Get());
      },
    },
  ],

  translate(message, view) {
    if (!Report.is(message) && !Set.is(message)) return undefined;
    const [value, meaning] = Report.is(message)
      ? [message.fields.currentValue, reportMeaning(view)]
      : [message.fields.targetValue, setMeaning(view)];
    if (meaning === 'binary-sensor') return asBinarySensor(value);
    return meaning === 'auto' ? asRealFunction(value, view.endpoint) : undefined;
  },

  changes(message, view) {
    if (Report.is(message))
      return [setTo('level', levelOf(message.fields.currentValue), metaOf(view)), ...underWay(message.fields)];
    if (!Set.is(message)) return [];
    const { targetValue } = message.fields;
    const meaning = setMeaning(view);
    if (meaning !== 'event' && meaning !== 'hint') return [setTo('level', levelOf(targetValue), metaOf(view))];
    const sent = { 0: 'off', [LAST_LEVEL]: 'on' }[targetValue] ?? `level ${targetValue}`;
    const event = { kind: 'event', event: { key: 'set', text: `Sent ${sent}`, data: { level: targetValue } } } as const;
    return meaning === 'hint' ? [event, { kind: 'refresh' }] : [event];
  },

  readings(message) {
    if (Report.is(message)) return [{ value: levelOf(message.fields.currentValue) }];
    if (Set.is(message)) return [{ value: message.fields.targetValue }];
  },

  set: (_key, target) => ({
    send: [Set({ targetValue: wholeNumber(target, 'The level', 0, FULL) })],
    readBack: [Get()],
    // A device that only switches reports any level above 0 as full.
    expect: target === 0 ? 0 : null,
    accepts: (reported) => reported !== 0,
    settleMs: RAMP_MS,
    alwaysReadBack: true,
  }),
});
