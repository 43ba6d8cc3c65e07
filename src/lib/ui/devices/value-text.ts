import type { DeviceValue } from '../../home/model';
import { valueInWords } from '../../home/values';
import { formatNumber } from '../format';
import { inPreferredUnit } from '../preferences.svelte';

/** Where a control stands: at the user's target while that is on its way, and otherwise at what the device said. */
export function shownValue({ value, write }: DeviceValue): unknown {
  return write?.state === 'pending' || write?.state === 'queued' ? write.target : value;
}

/** What the device last said, in words or with its unit, which stays on the line of its number. */
export function valueText(value: DeviceValue): string {
  const { text, unit } = valueParts(value);
  return unit ? `${text}\u00a0${unit}` : text;
}

export function valueParts(value: DeviceValue): { text: string; unit?: string } {
  const words = valueInWords(value, value.value);
  if (words !== undefined) return { text: words };
  const reading = inPreferredUnit(Number(value.value), value.unit);
  return { text: formatNumber(reading.value, 3), unit: reading.unit };
}
