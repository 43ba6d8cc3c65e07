/** Most fans have three speeds, each a third of the range. `percent` lies well inside its third. */
export const SPEEDS = [
  { label: 'Off', percent: 0, upTo: 0 },
  { label: 'Low', percent: 25, upTo: 33 },
  { label: 'Medium', percent: 50, upTo: 66 },
  { label: 'High', percent: 100, upTo: 100 },
];

export function speedOf(percent: unknown): (typeof SPEEDS)[number] | undefined {
  return typeof percent === 'number' ? SPEEDS.find(({ upTo }) => percent <= upTo) : undefined;
}
