import { formatDuration } from '../format';

const INTERVALS = [15, 30, 60, 300, 900, 1800, 3600, 21_600, 86_400];

/** The usual polling intervals, and the present one where a script has set another. */
export function pollChoices(present: number | undefined): { value: number; label: string }[] {
  const intervals = [...new Set(present ? [...INTERVALS, present] : INTERVALS)].sort((a, b) => a - b);
  return intervals.map((value) => ({ value, label: `Every ${formatDuration(value)}` }));
}
