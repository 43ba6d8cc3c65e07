/** Words from what a class itself makes of a command, so that a frame reads as its device's page does. */
import type { ClassView } from '../../command-classes/framework/class';
import { encodeMessage, type Message } from '../../command-classes/framework/command';
import type { Change, ValueMeta } from '../../command-classes/framework/model';
import { classById, parseCommand } from '../../command-classes/parse';
import type { Context } from './names';

type ValueChange = Extract<Change, { kind: 'value' }>;

const MOST_VALUES = 3;

/** `Power` as `power`, and `CO2 level` as it is. */
export const lowered = (text: string): string =>
  /^[A-Z][a-z ]/.test(text) ? text.replace(/^./, (first) => first.toLowerCase()) : text;

/** The device with no history, since a frame must read the same whatever came before or after it. */
function viewFor(classId: number, { endpoint: index, names }: Context): ClassView {
  const endpoint = names.endpoints?.[index] ?? { index, classes: {}, parameters: {}, groups: {} };
  const { definition } = names;
  const version = endpoint.classes[classId]?.version ?? 1;
  const quirks = definition?.quirks ?? {};
  return {
    nodeId: 0,
    ownNodeId: 0,
    version,
    facts: {},
    endpoint,
    device: {},
    definition,
    quirks,
    now: 0,
    value: () => undefined,
  };
}

function changesOf(message: Message, context: Context): Change[] {
  const { classId } = message.command;
  const meant = classById(classId)?.translate?.(message, viewFor(classId, context)) ?? message;
  return classById(meant.command.classId)?.changes?.(meant, viewFor(meant.command.classId, context)) ?? [];
}

/** Those of the kind that a page shows first. */
function mainValues(changes: Change[]): ValueChange[] {
  const values = changes.filter(
    (change): change is ValueChange =>
      change.kind === 'value' && change.value !== undefined && change.meta.type !== 'data',
  );
  const shown = values.filter(({ meta }) => meta.category === 'control' || meta.category === 'reading');
  return shown.length > 0 ? shown : values;
}

function stateText({ options, unit }: ValueMeta, value: unknown): string {
  if (value === null) return 'unknown';
  const named = options?.find((option) => option.value === Number(value));
  if (named) return lowered(named.label);
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return unit ? `${value} ${unit}` : String(value);
}

function joined(texts: string[]): string | undefined {
  const shown = texts.slice(0, MOST_VALUES).map((text, at) => (at ? lowered(text) : text));
  const more = texts.length > MOST_VALUES ? ` and ${texts.length - MOST_VALUES} more` : '';
  return texts.length > 0 ? shown.join(', ') + more : undefined;
}

/** Such as `Power 456.8 W`, `Lock: locked` or `Motion detection`. */
export function reportText(message: Message, context: Context): string | undefined {
  const changes = changesOf(message, context);
  const values = mainValues(changes);
  const event = changes.find((change) => change.kind === 'event')?.event;
  // A number says more than the event that it sets off, as a battery's level does.
  if (event && !values.some(({ meta, value }) => meta.type === 'number' && meta.unit && value !== null))
    return event.text;
  return joined(
    values.map(
      ({ meta, value }) =>
        `${meta.label}${meta.type === 'number' && meta.category !== 'setting' ? '' : ':'} ${stateText(meta, value)}`,
    ),
  );
}

/** Whether a Set has all that its Report needs. */
function isComplete(report: Message): boolean {
  try {
    return parseCommand(encodeMessage(report)).message !== undefined;
  } catch {
    // Encoding refuses a missing field, which is the answer.
    return false;
  }
}

/** Such as `Set heating setpoint to 21 °C`: what the device would report once it has obeyed. */
export function setText({ command, fields }: Message, context: Context): string | undefined {
  const title = command.title.replace(/Set$/, 'Report');
  const report = Object.values(classById(command.classId)?.commands ?? {}).find((other) => other.title === title);
  if (!report || !isComplete({ command: report, fields })) return undefined;
  const values = mainValues(changesOf({ command: report, fields }, context));
  const text = joined(
    values.map(
      ({ meta, value }) =>
        `${meta.category === 'setting' ? `“${meta.label}”` : lowered(meta.label)} to ${stateText(meta, value)}`,
    ),
  );
  return text && `Set ${text}`;
}

/** The label of the value that this report would set. */
export function labelIn(report: Message, context: Context): string | undefined {
  return mainValues(changesOf(report, context))[0]?.meta.label;
}
