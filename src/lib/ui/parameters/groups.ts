import type { Setting } from '../../zwave/network/workflows/parameters/settings';

type Described = Pick<Setting, 'number' | 'mask' | 'label'>;

/** A whole parameter, or the parts of one under a heading. */
export interface ParameterGroup<T> {
  number: number;
  /** Only for parts. */
  heading?: string;
  members: { parameter: T; label: string }[];
}

/** What labels such as "Group 1: Send battery" and "Group 1: Send humidity" share. */
function sharedStart(labels: string[]): string {
  const [start = ''] = /^.+(: | - )/.exec(labels[0] ?? '') ?? [];
  return labels.every((label) => label.startsWith(start) && label !== start) ? start : '';
}

/** Each group stands where its first member does. */
export function groupParameters<T extends Described>(parameters: T[]): ParameterGroup<T>[] {
  return [...new Set(parameters.map(({ number }) => number))].map((number) => {
    const parts = parameters.filter((parameter) => parameter.number === number);
    if (parts.every(({ mask }) => mask === undefined))
      return { number, members: parts.map((parameter) => ({ parameter, label: `${number}. ${parameter.label}` })) };
    const start = sharedStart(parts.map(({ label }) => label));
    return {
      number,
      heading: start ? `${number}. ${start.replace(/(: | - )$/, '')}` : `Parameter ${number}`,
      members: parts.map((parameter) => ({ parameter, label: parameter.label.slice(start.length) })),
    };
  });
}
