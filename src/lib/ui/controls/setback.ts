import type { Switchpoint } from '../../zwave/command-classes/climate-control-schedule';
import type { Value } from '../../zwave/command-classes/framework/model';
import type { SetbackState } from '../../zwave/command-classes/shared/setback';
import { shownValue } from '../devices/value-text';
import { formatNumber } from '../format';
import type { Choice } from '../kit/types';
import { inPreferredUnit } from '../preferences.svelte';

const SPECIAL = { 'frost-protection': 'Frost protection', 'energy-saving': 'Energy saving', unused: 'Not set' };
const USUAL = [3, 2, 1, 0, -0.5, -1, -1.5, -2, -3, -4, -5, -6, -8, -10, -12];

export const pointsOf = (day: Value): Switchpoint[] => (shownValue(day) as Switchpoint[] | null) ?? [];

/** A setback is a difference, so it is scaled to °F and not shifted. */
export function setbackText(state: SetbackState): string {
  if (typeof state !== 'number') return SPECIAL[state];
  if (state === 0) return 'At the setpoint';
  const { unit } = inPreferredUnit(0, '°C');
  return `${formatNumber(Math.abs(state) * (unit === '°F' ? 1.8 : 1), 1)} ${unit} ${state < 0 ? 'lower' : 'higher'}`;
}

/** The usual ones, and whatever the device has now. */
export function setbackChoices(now: SetbackState): Choice<SetbackState>[] {
  const numbers = [...new Set(typeof now === 'number' ? [...USUAL, now] : USUAL)].sort((a, b) => b - a);
  const states: SetbackState[] = [...numbers, 'energy-saving', 'frost-protection'];
  return states.map((value) => ({ value, label: setbackText(value) }));
}
