import { resolve } from 'node:path';
import { startVitest } from 'vitest/node';
import { figure, type Row } from './table';

const [FEW, MANY] = [500, 2000];

/** Linear growth gives 1 and quadratic growth 4. The rest is room for noise between runs. */
const LIMIT = 1.25;

export async function longRange(): Promise<Row[]> {
  const vitest = await startVitest('test', [], {
    config: false,
    watch: false,
    include: ['test/bench/long-range.vitest.ts'],
    alias: { $lib: resolve('src/lib') },
    env: { NODE_COUNTS: JSON.stringify([FEW, MANY]) },
    execArgv: ['--expose-gc'],
    testTimeout: 0,
    reporters: [{}],
  });
  const [module] = vitest.state.getTestModules();
  const [test] = module.children.allTests();
  if (!module.ok()) throw new Error([...module.errors(), ...(test?.result().errors ?? [])][0]?.message);
  const [few, many] = test.meta().costs;
  const growth = (what: string, key: string, unit: string) => ({
    measure: `${what} for each of ${figure(MANY)} Long Range nodes, over that for each of ${FEW}`,
    value: many[key] / MANY / (few[key] / FEW),
    detail: `${figure(many[key], unit)} and ${figure(few[key], unit)} in all`,
    limit: LIMIT,
  });
  return [growth('Processor time', 'cpu', 's'), growth('Radio time', 'radio', 's'), growth('Memory', 'heap', 'MB')];
}
