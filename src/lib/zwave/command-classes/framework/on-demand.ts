import type { Action, Performer } from './class';

/** The bodies of a class's actions, by name. */
export type Runs<Facts> = Record<string, Action<Facts>['run']>;

/** The same bodies, each run only where `check` doesn't throw. */
export function guarded<Facts, Name extends string>(
  check: (actor: Performer<Facts>) => void,
  runs: Record<Name, Action<Facts>['run']>,
): Record<Name, Action<Facts>['run']> {
  const after =
    (run: Action<Facts>['run']): Action<Facts>['run'] =>
    async (actor, input) => {
      check(actor);
      return run(actor, input);
    };
  return Object.fromEntries((Object.keys(runs) as Name[]).map((name) => [name, after(runs[name])])) as typeof runs;
}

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
