/** What thermostat and humidity setpoints share: one writable number for each type, in the device's own scale. */
import { enumeration, reserved, when } from '../../codec/fields';
import { scaled, type Scaled } from '../../codec/quantities';
import { invalidInput } from '../../../core/errors';
import type { ClassView, CommandClass, Plan, Step } from '../framework/class';
import { commandsOf, type Command, type Message } from '../framework/command';
import type { Change, ValueMeta } from '../framework/model';
import { convertTemperature, isTemperatureUnit } from './temperature';
import { announce, reading, setTo, type Names } from '../framework/values';

export interface SetpointFacts {
  setpointTypes: number[];
  /** By type: the scale of its last report, and its range. */
  scales: Record<number, number>;
  limits: Record<number, { min: Scaled; max: Scaled }>;
}

export interface SetpointKind {
  names: Names;
  /** By scale. */
  units: readonly string[];
}

/** What a device answers with when asked for a type that it lacks. */
export const NOT_SUPPORTED = 0;

type Typed = { setpointType: number };

type Reported = Typed & { setpoint?: Scaled };
type Limits = Typed & { min: Scaled; max: Scaled };

interface SetpointCommands {
  Set: Command<Typed & { setpoint: Scaled }>;
  Get: Command<Typed, Reported>;
  Report: Command<Reported>;
  CapabilitiesGet: Command<Typed, Limits>;
  CapabilitiesReport: Command<Limits>;
}

function isSameType(get: Typed, report: Typed): boolean {
  return report.setpointType === get.setpointType || report.setpointType === NOT_SUPPORTED;
}

/** Both classes lay these out alike. The Capabilities Report's id follows its Get's. */
export function setpointCommands(
  classId: number,
  { names }: SetpointKind,
  capabilitiesGetId: number,
): SetpointCommands {
  const command = commandsOf(classId);
  const type = { _reserved: reserved(4), setpointType: enumeration(names, 4) };
  const Report = command(0x03, 'Report', { ...type, setpoint: when(({ setpointType }) => setpointType, scaled) });
  const CapabilitiesReport = command(capabilitiesGetId + 1, 'Capabilities Report', {
    ...type,
    min: scaled,
    max: scaled,
  });
  return {
    Set: command(0x01, 'Set', { ...type, setpoint: scaled }),
    Get: command(0x02, 'Get', type, { answer: Report, matches: isSameType }),
    Report,
    CapabilitiesGet: command(capabilitiesGetId, 'Capabilities Get', type, {
      answer: CapabilitiesReport,
      matches: isSameType,
    }),
    CapabilitiesReport,
  };
}

/** The members that both classes have alike. */
export function setpointMembers(
  commands: SetpointCommands,
  { units }: SetpointKind,
): Pick<CommandClass<SetpointFacts>, 'readings' | 'set'> {
  const { Set, Report } = commands;
  return {
    readings(message) {
      const setpoint = Report.is(message) || Set.is(message) ? message.fields.setpoint : undefined;
      return setpoint && [reading(setpoint.value, units[setpoint.scale])];
    },
    set: (key, target, view) => setpointPlan(commands, Number(key), target, view),
  };
}

export function forEachType(
  stage: Step['stage'],
  scope: Step['scope'],
  question: (fields: Typed) => Message,
): Step<SetpointFacts> {
  return {
    stage,
    scope,
    async run({ ask, facts }) {
      for (const setpointType of facts.setpointTypes ?? []) await ask(question({ setpointType }));
    },
  };
}

function isComparable(a: string | undefined, b: string | undefined): boolean {
  return a === b || (isTemperatureUnit(a) && isTemperatureUnit(b));
}

function metaOf({ names, units }: SetpointKind, type: number, facts: Partial<SetpointFacts>): ValueMeta {
  const unit = units[facts.scales?.[type] ?? 0];
  const label = `${names[type] ?? `Type ${type}`} setpoint`;
  const meta: ValueMeta = { label, type: 'number', category: 'control', writable: true, unit };
  const limits = facts.limits?.[type];
  if (!limits || !isComparable(units[limits.min.scale], unit)) return meta;
  const [min = 0, max = 0] = [limits.min, limits.max].map(({ value, scale }) =>
    convertTemperature(value, units[scale], unit),
  );
  // Some devices answer with zeros, which would forbid every setpoint.
  return min < max ? { ...meta, min, max } : meta;
}

export function setpointChanges(
  kind: SetpointKind,
  { setpointType: type, setpoint }: Reported,
  { facts }: ClassView<SetpointFacts>,
): Change<SetpointFacts>[] {
  if (!setpoint || !(type in kind.names) || setpoint.scale >= kind.units.length) return [];
  const { value, scale } = setpoint;
  const scales = { ...facts.scales, [type]: scale };
  return [setTo(String(type), value, metaOf(kind, type, { ...facts, scales })), { kind: 'facts', facts: { scales } }];
}

export function limitChanges(
  kind: SetpointKind,
  { setpointType: type, min, max }: Limits,
  { facts }: ClassView<SetpointFacts>,
): Change<SetpointFacts>[] {
  const limits = { ...facts.limits, [type]: { min, max } };
  const learnt: Change<SetpointFacts> = { kind: 'facts', facts: { limits } };
  if (facts.scales?.[type] === undefined) return [learnt];
  return [learnt, announce(String(type), metaOf(kind, type, { ...facts, limits }))];
}

/** The target is in the scale that the value is shown in, which is the device's own. */
function setpointPlan(
  { Set, Get }: SetpointCommands,
  setpointType: number,
  target: unknown,
  { facts, quirks }: ClassView<SetpointFacts>,
): Plan {
  if (typeof target !== 'number' || !Number.isFinite(target)) throw invalidInput('A setpoint must be a number.');
  const value = Number(target.toFixed(quirks.floatEncoding?.precision ?? 2));
  const setpoint = { value, scale: facts.scales?.[setpointType] ?? 0, ...quirks.floatEncoding };
  return { send: [Set({ setpointType, setpoint })], readBack: [Get({ setpointType })], expect: value, rounding: 1 };
}
