import type { Severity } from '../../zwave/diagnostics/finding';
import { plural } from '../format';
import type { Tone } from '../kit';

export const SEVERITY_LOOKS: Record<Severity, { tone: Tone; label: string }> = {
  critical: { tone: 'danger', label: 'Critical' },
  warning: { tone: 'warning', label: 'Warning' },
  note: { tone: 'info', label: 'Note' },
};

/** Such as `1 critical, 3 warnings`. */
export function countsText({ critical, warning, note }: Record<Severity, number>): string {
  const parts = [
    critical && `${critical} critical`,
    warning && plural(warning, 'warning'),
    note && plural(note, 'note'),
  ];
  return parts.filter(Boolean).join(', ') || 'nothing found';
}
