import type { Value } from '../../zwave/command-classes/model';
import { formatNumber } from '../format';
import { inPreferredUnit } from '../preferences.svelte';

/** Where a control stands: at the user's target while that is on its way, and otherwise at what the device said. */
export function shownValue({ value, write }: Value): unknown {
  return write?.state === 'pending' || write?.state === 'queued' ? write.target : value;
}

/** What the device last said, in words or with its unit. */
export function valueText({ value, options, unit, type }: Value): string {
  if (value === null || value === undefined) return 'Unknown';
  const named = typeof value === 'string' ? undefined : options?.find((option) => option.value === Number(value));
  if (named) return named.label;
  if (typeof value === 'boolean') return value ? 'On' : 'Off';
  if (typeof value !== 'number') return typeof value === 'string' ? value : JSON.stringify(value);
  if (type === 'enum') return `State ${value}`;
  const reading = inPreferredUnit(value, unit);
  return `${formatNumber(reading.value, 3)} ${reading.unit ?? ''}`.trim();
}
