/** Turns notifications into named states that return to idle, and into events. */
import type { ClassView } from '../framework/class';
import type { Change, ValueMeta } from '../framework/model';
import { describeParameters } from './parameters';
import { notificationType, type NotificationVariable } from '../framework/tables';
import { announce, numbersOf, optionsOf, setTo, type Names } from '../framework/values';

export const IDLE = 0;
const FORCED_IDLE_MS = 5 * 60_000;

export interface NotificationFacts {
  notificationTypes: number[];
  /** By type. */
  events: Record<number, number[]>;
}

type View = ClassView<NotificationFacts>;
type ValueChange = Extract<Change, { kind: 'value' }>;

/** By type: what happens in the normal run of things. Anything else deserves attention. */
const ROUTINE: Record<number, number[] | 'all'> = {
  1: [3, 6],
  2: [3, 6],
  3: [3, 6],
  4: [7, 9],
  5: [10],
  6: [1, 2, 3, 4, 5, 6, 9, 12, 13, 14, 17, 18, 22, 23, 24, 25, 32, 33, 34, 35, 36, 51, 64, 66, 71, 76],
  7: [7, 8],
  8: [1, 3, 12, 13],
  9: [5],
  11: 'all',
  12: [1, 2, 3, 6, 8, 10, 12, 14, 16, 18],
  13: [1, 2, 3, 4, 5, 6, 8, 9, 10, 11],
  15: [1, 2],
  17: [1, 2, 3, 4],
  18: [5],
  19: [1, 2],
  20: 'all',
  21: [9, 10, 11, 12, 16],
  22: 'all',
};

function isAlert(type: number, event: number): boolean {
  const routine = ROUTINE[type] ?? [];
  return event !== IDLE && routine !== 'all' && !routine.includes(event);
}

export function typeName(type: number): string {
  return notificationType(type)?.name ?? `Notification type ${type}`;
}

const ACCESS_CONTROL = 6;
const USER_CODE = 0x63;

/** The registry calls these "Manual unlock operation" and the like. */
const LOCK_EVENTS: Record<number, string> = {
  1: 'Locked by hand',
  2: 'Unlocked by hand',
  3: 'Locked by radio',
  4: 'Unlocked by radio',
  5: 'Locked at the keypad',
  6: 'Unlocked at the keypad',
  7: 'Not fully locked by hand',
  8: 'Not fully locked by radio',
  9: 'Locked by itself',
  10: 'Failed to lock fully by itself',
  33: 'Locked with a code',
  34: 'Unlocked with a code',
};

/** By the label that the user gave the code's slot. */
function userText(user: number, { endpoint }: View): string {
  const { labels }: { labels?: Record<number, string> } = endpoint.classes[USER_CODE]?.facts ?? {};
  return labels?.[user] ? `${labels[user]}, user ${user}` : `user ${user}`;
}

export function eventName(type: number, event: number): string {
  if (event === IDLE) return 'Idle';
  if (type === ACCESS_CONTROL && LOCK_EVENTS[event]) return LOCK_EVENTS[event];
  const name = notificationType(type)?.events[event]?.name;
  return name?.replace(' (location provided)', '') ?? `${typeName(type)}, event ${event}`;
}

export const keyOf = (type: number, { states }: NotificationVariable): string => `${type}-${states[0]}`;

function labelOf(type: number, { name }: NotificationVariable): string {
  const short = name.replace(/ status$/, '');
  if (short === 'Sensor') return typeName(type);
  // Its only state is a jam, and beside the lock itself its name would mislead.
  if (short === 'Lock state') return 'Lock jam';
  // These names occur under many types.
  const isShared = /^(Alarm|Maintenance|Test|Periodic inspection|Dust in device)$/.test(short);
  return isShared ? `${typeName(type)}: ${short.toLowerCase()}` : short;
}

/** The states that the device has listed, or all where it has listed none. */
function statesOf(type: number, { states }: NotificationVariable, { facts }: View): number[] {
  return states.filter((state) => facts.events?.[type]?.includes(state) ?? true);
}

function metaOf(type: number, variable: NotificationVariable, view: View, now = IDLE, detail?: string): ValueMeta {
  const listed = statesOf(type, variable, view);
  const states = variable.states.filter((state) => state === now || listed.includes(state));
  const names = Object.fromEntries([IDLE, ...states].map((state) => [state, eventName(type, state)]));
  if (detail) names[now] = detail;
  const options = optionsOf(names, variable.idle ? [IDLE, ...states] : states);
  return { label: labelOf(type, variable), type: 'enum', category: 'reading', options, alert: isAlert(type, now) };
}

const NO_DETAIL = -1;

/**
 * Some states say nothing without their parameter: one event opens a valve and closes it. The parameter is a value of
 * its own, from the first time that the device sends one.
 */
function detailChanges(type: number, variable: NotificationVariable, view: View, detail?: number): ValueChange[] {
  const key = `${keyOf(type, variable)}-detail`;
  if (detail === undefined && view.value(key) === undefined) return [];
  const names = { ...notificationType(type)?.events[variable.states[0] ?? IDLE]?.details, [NO_DETAIL]: 'None' };
  const value = detail ?? NO_DETAIL;
  const options = optionsOf(names as Names, [...new Set([NO_DETAIL, ...numbersOf(names as Names), value])]);
  const label = `${labelOf(type, variable)}: detail`;
  return [{ kind: 'value', key, value, meta: { label, type: 'enum', category: 'reading', options } }];
}

/** The states of one type that the device can report. */
export function variablesOf(type: number, view: View): NotificationVariable[] {
  return (notificationType(type)?.variables ?? []).filter((variable) => statesOf(type, variable, view).length > 0);
}

/** Makes the states known, without claiming that they are idle. */
export function announceStates(type: number, view: View): Change[] {
  return variablesOf(type, view)
    .filter((variable) => (view.value(keyOf(type, variable)) ?? null) === null)
    .map((variable) => announce(keyOf(type, variable), metaOf(type, variable, view)));
}

export function unknownAsIdle(type: number, view: View): Change[] {
  return variablesOf(type, view)
    .filter((variable) => variable.idle && view.value(keyOf(type, variable)) === null)
    .map((variable) => setTo(keyOf(type, variable), IDLE, metaOf(type, variable, view)));
}

/** Ends the given states, or with none given every state of the type. */
export function idleChanges(type: number, states: number[] | undefined, view: View): Change[] {
  return (notificationType(type)?.variables ?? []).flatMap((variable): Change[] => {
    const key = keyOf(type, variable);
    const before = view.value(key);
    const named = states?.some((state) => variable.states.includes(state)) ?? true;
    if (!variable.idle || !named || before === undefined) return [];
    const idle = [setTo(key, IDLE, metaOf(type, variable, view)), ...detailChanges(type, variable, view)];
    if (!before) return idle;
    const data = { notificationType: type, event: IDLE };
    return [
      ...idle,
      { kind: 'event', event: { key: 'notification', text: `${labelOf(type, variable)}: idle again`, data } },
    ];
  });
}

/** The device can no longer tell which state holds, of those that this one is among. */
export function unknownChanges(type: number, state: number, view: View): Change[] {
  const variable = notificationType(type)?.variables.find(({ states }) => states.includes(state));
  if (!variable) return [];
  return [setTo(keyOf(type, variable), null, metaOf(type, variable, view)), ...detailChanges(type, variable, view)];
}

export function notificationChanges(
  type: number,
  event: number,
  parameters: Uint8Array | undefined,
  view: View,
): Change[] {
  if (event === IDLE) return idleChanges(type, parameters?.[0] ? [parameters[0]] : undefined, view);

  const table = notificationType(type);
  const known = table?.events[event];
  const details = describeParameters(type, event, known, parameters);
  const words = Object.entries(details).map(([name, value]) => {
    if (typeof value === 'string') return value;
    return name === 'user' ? userText(value, view) : `${name} ${value}`;
  });
  const text = words.length ? `${eventName(type, event)} (${words.join(', ')})` : eventName(type, event);
  // A parameter of 0 turns these states into their opposite, such as "no obstruction".
  const alert = isAlert(type, event) && !(known?.details?.[0] && parameters?.[0] === 0);
  const data = { notificationType: type, event, ...details };
  const happened: Change = { kind: 'event', event: { key: 'notification', text, data, alert } };

  const variable = table?.variables.find(({ states }) => states.includes(event));
  if (!variable) return [happened, ...idleChanges(type, known?.ends ?? [], view)];

  const meta = { ...metaOf(type, variable, view, event, text), alert };
  const revert =
    variable.idle && view.quirks.forceNotificationIdle ? { afterMs: FORCED_IDLE_MS, value: IDLE } : undefined;
  const detail = detailChanges(type, variable, view, known?.details && parameters?.[0]).map((change) => ({
    ...change,
    revert: revert && { ...revert, value: NO_DETAIL },
  }));
  return [{ kind: 'value', key: keyOf(type, variable), value: event, meta, revert }, ...detail, happened];
}
