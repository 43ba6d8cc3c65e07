/** Runs before each test file. See on-demand.ts. */
import { beforeAll } from 'vitest';

const unloaded = [];

globalThis.onDemand = (load) => {
  let module;
  const once = () => (module ??= load());
  unloaded.push(once);
  return once;
};

beforeAll(async () => {
  while (unloaded.length > 0) await unloaded.shift()();
});
