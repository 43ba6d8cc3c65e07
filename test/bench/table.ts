/** One line of the results. Less is better for every measure. */
export interface Row {
  measure: string;
  value: number;
  unit?: string;
  detail?: string;
  limit?: number;
  aim?: number;
}

export function percentile(samples: number[], share: number) {
  const sorted = [...samples].sort((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil(sorted.length * share) - 1)];
}

export const figure = (value: number, unit = '') =>
  `${(value < 100 ? Number(value.toPrecision(3)) : Math.round(value)).toLocaleString('en', { maximumFractionDigits: 4 })} ${unit}`.trim();

export const isMissed = ({ value, limit }: Row) => limit !== undefined && !(value <= limit);

function verdict(row: Row) {
  if (row.limit === undefined) return '';
  if (isMissed(row)) return '**missed**';
  if (row.aim === undefined) return 'met';
  return row.value <= row.aim ? 'aim met' : 'met, aim missed';
}

export function markdownTable(rows: Row[]) {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`;
  const cellsOf = (row: Row) => [
    row.measure,
    figure(row.value, row.unit) + (row.detail ? ` (${row.detail})` : ''),
    ...[row.limit, row.aim].map((target) => (target === undefined ? '' : figure(target, row.unit))),
    verdict(row),
  ];
  const head = ['Measure', 'Measured', 'Must reach', 'Aim', 'Verdict'];
  return [head, head.map(() => '---'), ...rows.map(cellsOf)].map(line).join('\n');
}
