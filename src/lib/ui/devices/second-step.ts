/** What a page asks before it unlocks a door, moves a garage door or a gate, or sounds a siren. */
import type { DeviceAction, DeviceValue, Kind } from '../../home/model';
import type { Question } from '../kit/confirm.svelte';

const WATCH = 'Make sure that nobody and nothing is in its way.';

export const unlocking = (name: string): Question => ({ title: `Unlock ${name}?`, action: 'Unlock', danger: true });
export const sounding = (name: string): Question => ({
  title: `Sound ${name}?`,
  message: 'It may be very loud.',
  action: 'Sound it',
  danger: true,
});

function moving(name: string, verb: 'Open' | 'Close' | 'Move'): Question {
  return { title: `${verb} ${name}?`, message: WATCH, action: `${verb} it`, danger: true };
}

function choiceOf({ options }: DeviceValue, target: unknown): string {
  return options?.find(({ value }) => value === target)?.label ?? '';
}

function verbOf(value: DeviceValue, target: unknown): 'Open' | 'Close' | 'Move' {
  if (value.type !== 'enum') return !target ? 'Close' : target === true || target === value.max ? 'Open' : 'Move';
  const choice = choiceOf(value, target);
  return /^clos/i.test(choice) ? 'Close' : /^open/i.test(choice) ? 'Open' : 'Move';
}

/** `kind` is that of the value's part. Nothing where one tap will do. */
export function beforeSetting(name: string, kind: Kind, value: DeviceValue, target: unknown): Question | undefined {
  const { role, type, category } = value;
  if (role === 'lock') return target === true ? undefined : unlocking(name);
  if (role === 'alarm-panel') {
    const choice = choiceOf(value, target) || String(target);
    if (/trigger/i.test(choice)) return sounding(name);
    return /disarm/i.test(choice) ? { title: `Disarm ${name}?`, action: 'Disarm', danger: true } : undefined;
  }
  if (category === 'setting') return undefined;
  const drives = role === 'switch' || role === 'level' || role === 'position';
  // Closing asks too: it can crush, and a relay that only gives a pulse opens the door as well as closing it.
  if (kind === 'garage' && (drives || type === 'enum' || (type === 'boolean' && value.options)))
    return moving(name, verbOf(value, target));
  if (kind === 'siren' && target && (drives || type === 'enum')) return sounding(name);
  return kind === 'lock' && target && drives ? unlocking(name) : undefined;
}

/** Nothing says what a system's own action does, so on these kinds only stopping is free. */
export function beforeInvoking(name: string, kind: Kind, { label, role }: DeviceAction): Question | undefined {
  if (role === 'stop' || !['garage', 'lock', 'siren'].includes(kind)) return undefined;
  return { title: `${name}: ${label}?`, message: kind === 'garage' ? WATCH : undefined, action: label, danger: true };
}
