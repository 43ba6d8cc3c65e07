import type { Command } from '../../../command-classes/framework/command';
import { on, type Handler } from '../behaviour';
import type { DeviceEndpoint } from '../endpoint';

/** What the endpoint keeps under `key`, which starts as a copy of `initial` unless its spec gives one. */
export function kept<T>({ state }: DeviceEndpoint, key: string, initial: T): T {
  return (state[key] ??= structuredClone(initial)) as T;
}

/** A setting whose Report repeats its Set. */
export function setting<F extends object>(
  key: string,
  [Set, Get, Report]: [Command<F, unknown>, Command<object, unknown>, Command<F, unknown>],
  initial: (endpoint: DeviceEndpoint) => NoInfer<F>,
): Handler[] {
  const report = Report as (fields: F) => ReturnType<typeof Report>;
  return [
    on(Set, (fields, { state }) => void (state[key] = fields)),
    on(Get, (_, endpoint) => report(kept(endpoint, key, initial(endpoint)))),
  ];
}
