/** The map's symbols, the same on the page and in a report. Shape and line style say all that colour says. */
import type { Role, Signal } from '../zwave/diagnostics/mesh';
import type { Places } from '../zwave/diagnostics/mesh-layout';

/** SVG paths around the origin, about 28 across. */
export const MARKS: Record<Role, { label: string; path: string }> = {
  controller: { label: 'Controller', path: 'M0-19 16.5-9.5v19L0 19-16.5 9.5v-19z' },
  repeater: { label: 'Repeater', path: 'M-14 0a14 14 0 1 0 28 0a14 14 0 1 0-28 0z' },
  battery: {
    label: 'Battery',
    path: 'M-12-10h24a2 2 0 0 1 2 2v4h3v8h-3v4a2 2 0 0 1-2 2h-24a2 2 0 0 1-2-2v-16a2 2 0 0 1 2-2z',
  },
  'long-range': { label: 'Long Range', path: 'M0-17 19 0 0 17-19 0z' },
};

/** On the shoulder of a node that is not answering. */
export const SILENT_MARK = 'M10-19l9 9m0-9l-9 9';

export const STROKES: Record<Signal, { label: string; width: number; dash?: string }> = {
  good: { label: 'Good signal', width: 1.75 },
  fair: { label: 'Fair', width: 2, dash: '8 4' },
  weak: { label: 'Weak', width: 3, dash: '2 4' },
  unknown: { label: 'Not measured', width: 1, dash: '12 3 2 3' },
};

const LONGEST_LABEL = 17;

export function shortLabel(label: string): string {
  const letters = [...label];
  return letters.length > LONGEST_LABEL
    ? `${letters
        .slice(0, LONGEST_LABEL - 1)
        .join('')
        .trimEnd()}…`
    : label;
}

/** One SVG path for many lines. A line is left out where an end has no place. */
export function linesBetween(pairs: (readonly [number, number])[], places: Places): string {
  return pairs
    .map(([one, other]) => {
      const [from, to] = [places.get(one), places.get(other)];
      return from && to ? `M${from.x} ${from.y}L${to.x} ${to.y}` : '';
    })
    .join('');
}
