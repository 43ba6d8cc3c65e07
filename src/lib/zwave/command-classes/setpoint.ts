/** What thermostat and humidity setpoints share: one writable number for each type, in the device's own scale. */
import type { Scaled } from '../codec/quantities';
import { invalidInput } from '../runtime/errors';
import type { ClassView, Plan, Step } from './class';
import type { Message } from './command';
import type { Change, ValueMeta } from './model';
import { convertTemperature, isTemperatureUnit } from './temperature';
import { announce, setTo, type Names } from './values';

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

export function isSameType(get: Typed, report: Typed): boolean {
  return report.setpointType === get.setpointType || report.setpointType === NOT_SUPPORTED;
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
  type: number,
  { value, scale }: Scaled,
  { facts }: ClassView<SetpointFacts>,
): Change<SetpointFacts>[] {
  if (!(type in kind.names) || scale >= kind.units.length) return [];
  const scales = { ...facts.scales, [type]: scale };
  return [setTo(String(type), value, metaOf(kind, type, { ...facts, scales })), { kind: 'facts', facts: { scales } }];
}

export function limitChanges(
  kind: SetpointKind,
  { setpointType: type, min, max }: { setpointType: number; min: Scaled; max: Scaled },
  { facts }: ClassView<SetpointFacts>,
): Change<SetpointFacts>[] {
  const limits = { ...facts.limits, [type]: { min, max } };
  const learnt: Change<SetpointFacts> = { kind: 'facts', facts: { limits } };
  if (facts.scales?.[type] === undefined) return [learnt];
  return [learnt, announce(String(type), metaOf(kind, type, { ...facts, limits }))];
}

/** The target is in the scale that the value is shown in, which is the device's own. */
export function setpointPlan(
  { Set, Get }: { Set(fields: Typed & { setpoint: Scaled }): Message; Get(fields: Typed): Message },
  setpointType: number,
  target: unknown,
  { facts, quirks }: ClassView<SetpointFacts>,
): Plan {
  if (typeof target !== 'number' || !Number.isFinite(target)) throw invalidInput('A setpoint must be a number.');
  const value = Number(target.toFixed(quirks.floatEncoding?.precision ?? 2));
  const setpoint = { value, scale: facts.scales?.[setpointType] ?? 0, ...quirks.floatEncoding };
  return { send: [Set({ setpointType, setpoint })], readBack: [Get({ setpointType })], expect: value, rounding: 1 };
}
