import type { Action } from './class';

/** The bodies of a class's actions, by name. */
export type Runs<Facts> = Record<string, Action<Facts>['run']>;

/** Actions whose code is loaded when one is first run, because most networks never need it. */
export function onDemand<Facts, Name extends string>(
  load: () => Promise<{ runs: Record<NoInfer<Name>, Action<Facts>['run']> }>,
  labels: Record<Name, string>,
  flags: Pick<Action, 'immediate' | 'attended' | 'local'> = {},
): Record<Name, Action<Facts>> {
  const actionFor = (name: Name): Action<Facts> => ({
    ...flags,
    label: labels[name],
    run: async (actor, input) => (await load()).runs[name](actor, input),
  });
  return Object.fromEntries((Object.keys(labels) as Name[]).map((name) => [name, actionFor(name)])) as Record<
    Name,
    Action<Facts>
  >;
}
