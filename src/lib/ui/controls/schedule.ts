import type { Switchpoint } from '../../zwave/command-classes/climate-control-schedule';

const DAY_MINUTES = 24 * 60;

export interface Span {
  minutes: number;
  warm: boolean;
}

/** As a time field holds it: `07:30`. */
export const timeOf = ({ hour, minute }: Switchpoint): string =>
  [hour, minute].map((part) => String(part).padStart(2, '0')).join(':');

/** Each day's stretches. A day begins as the one before it ended, and Monday as the week did. */
export function spansOf(week: Switchpoint[][]): Span[][] {
  const isWarm = ({ state }: Switchpoint): boolean => typeof state === 'number' && state >= 0;
  const last = week.flat().at(-1);
  let warm = last ? isWarm(last) : true;
  return week.map((points) => {
    const spans: Span[] = [];
    let from = 0;
    for (const point of points) {
      const at = Math.max(from, Math.min(point.hour * 60 + point.minute, DAY_MINUTES));
      spans.push({ minutes: at - from, warm });
      [from, warm] = [at, isWarm(point)];
    }
    return [...spans, { minutes: DAY_MINUTES - from, warm }];
  });
}
