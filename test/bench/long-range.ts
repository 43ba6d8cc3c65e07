import { figure, type Row } from './table';
import { measureInVitest } from './virtual';

const [FEW, MANY] = [500, 2000];

/** Linear growth gives 1 and quadratic growth 4. The rest is room for noise between runs. */
const LIMIT = 1.25;

export async function longRange(): Promise<Row[]> {
  const { costs } = await measureInVitest('test/bench/long-range.vitest.ts', {
    NODE_COUNTS: JSON.stringify([FEW, MANY]),
  });
  const [few, many] = costs;
  const growth = (what: string, key: string, unit: string) => ({
    measure: `${what} for each of ${figure(MANY)} Long Range nodes, over that for each of ${FEW}`,
    value: many[key] / MANY / (few[key] / FEW),
    detail: `${figure(many[key], unit)} and ${figure(few[key], unit)} in all`,
    limit: LIMIT,
  });
  return [growth('Processor time', 'cpu', 's'), growth('Radio time', 'radio', 's'), growth('Memory', 'heap', 'MB')];
}
