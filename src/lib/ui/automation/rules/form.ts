/** The when, if, then form, and the script that it writes. */
import { duration } from '../../../automation/rules/durations';
import type { DeviceValue } from '../../../home/model';

/** An item, as the form offers it. */
export interface ItemChoice {
  name: string;
  label: string;
  value: DeviceValue;
}

export interface Test {
  item?: string;
  relation: 'any' | 'is' | 'above' | 'below';
  value?: unknown;
}

export interface When extends Test {
  kind: 'changed' | 'updated' | 'happened' | 'offline' | 'daily' | 'interval' | 'sunrise' | 'sunset';
  /** How long the state must stay, the interval, or the offset from the sun. */
  length: string;
  time: string;
  days: string;
  /** Of an event. Empty for any. */
  text: string;
}

export interface Step {
  kind: 'command' | 'notify' | 'say' | 'scene';
  item?: string;
  value?: unknown;
  length: string;
  text: string;
}

const DAY_TESTS = { any: undefined, workday: 'time.isWorkday()', off: '!time.isWorkday()' };

export interface Form {
  name: string;
  when: When;
  conditions: Test[];
  days: keyof typeof DAY_TESTS;
  from: string;
  to: string;
  steps: Step[];
}

export const newStep = (): Step => ({ kind: 'command', length: '', text: '' });

export function newForm(): Form {
  const when: When = { kind: 'changed', relation: 'any', length: '', time: '07:00', days: 'day', text: '' };
  return { name: '', when, conditions: [], days: 'any', from: '', to: '', steps: [newStep()] };
}

/** Whatever is typed stays a value, and never becomes code. */
function literal(value: unknown): string {
  const json = JSON.stringify(value);
  return typeof value === 'string' ? `'${json.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'` : json;
}

function given<T>(value: T | undefined | null, what: string): T {
  if (value === undefined || value === null || value === '') throw new Error(`Choose ${what}.`);
  return value;
}

function call(name: string, first: string | undefined, options: Record<string, unknown> = {}): string {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  const rest =
    entries.length > 0 ? `{ ${entries.map(([key, value]) => `${key}: ${literal(value)}`).join(', ')} }` : undefined;
  return `${name}(${[first, rest].filter(Boolean).join(', ')})`;
}

function lengthOf(text: string, signed = false): string | undefined {
  if (!text.trim()) return undefined;
  duration(text, { signed });
  return text.trim();
}

const itemOf = ({ item }: { item?: string }, where: string): string => `items.${given(item, `an item under ${where}`)}`;

function triggerOf(when: When): string {
  const { kind, relation, length } = when;
  if (kind === 'daily') return call('every', literal(when.days), { at: given(when.time, 'a time') });
  if (kind === 'interval') return call('every', literal(given(lengthOf(length), 'how often')));
  if (kind === 'sunrise' || kind === 'sunset') return call(kind, undefined, { offset: lengthOf(length, true) });
  const item = itemOf(when, 'When');
  if (kind === 'updated') return call(kind, item);
  if (kind === 'happened') return call(kind, item, { text: when.text || undefined });
  const state =
    kind === 'offline' || relation === 'any'
      ? {}
      : { [relation === 'is' ? 'to' : relation]: given(when.value, 'a state under When') };
  return call(kind, item, { ...state, for: lengthOf(length) });
}

function statementOf(step: Step): string {
  if (step.kind === 'command')
    return call(`${itemOf(step, 'Then')}.command`, literal(given(step.value, 'a state under Then')), {
      for: lengthOf(step.length),
    });
  if (step.kind === 'scene') return call('scenes.recall', literal(given(step.text, 'a scene under Then')));
  return call(step.kind, literal(given(step.text, 'the words under Then')));
}

/** Throws where something is missing. */
export function scriptOf({ name, when, conditions, days, from, to, steps }: Form): string {
  const title = literal(given(name.trim(), 'a name'));
  const tests = conditions.map((test) =>
    call(`${itemOf(test, 'If')}.${test.relation}`, literal(given(test.value, 'a state under If'))),
  );
  const dayTest = DAY_TESTS[days];
  if (dayTest) tests.push(dayTest);
  const lines = [`when: ${triggerOf(when)},`];
  if (tests.length > 0) lines.push(`onlyIf: () => ${tests.join(' && ')},`);
  if (from || to)
    lines.push(`between: [${[from, to].map((time) => literal(given(time, 'both times under If'))).join(', ')}],`);
  const statements = steps.map(statementOf);
  if (statements.length === 1) lines.push(`run: () => ${statements[0]},`);
  else lines.push('run() {', ...statements.map((statement) => `  ${statement};`), '},');
  return [`rule(${title}, {`, ...lines.map((line) => `  ${line}`), '});', ''].join('\n');
}
