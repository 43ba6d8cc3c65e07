import { resolve } from 'node:path';
import { startVitest } from 'vitest/node';
import { loadAhead } from '../support/on-demand';

/** Runs a file's one test, and gives what it put in `task.meta`. Virtual time and the API's test rig need Vitest. */
export async function measureInVitest(file: string, env: Record<string, string> = {}) {
  const vitest = await startVitest(
    'test',
    [],
    {
      config: false,
      watch: false,
      include: [file],
      alias: { $lib: resolve('src/lib') },
      env,
      setupFiles: 'test/support/set-up.ts',
      execArgv: ['--expose-gc'],
      testTimeout: 0,
      reporters: [{}],
    },
    { plugins: [loadAhead()] },
  );
  const [module] = vitest.state.getTestModules();
  const [test] = module.children.allTests();
  if (!module.ok()) throw new Error([...module.errors(), ...(test?.result().errors ?? [])][0]?.message);
  return test.meta();
}
