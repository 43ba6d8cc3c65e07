/** Two cases of each workflow by default. `FRAME_SWEEP=all` runs every one, and `FRAME_SWEEP=0-11` those of the first twelve frames. */
import { afterAll, expect, test } from 'vitest';
import { MISHAPS } from '../../src/lib/zwave/simulator/radio/mishaps';
import { sweep } from './sweep';
import { WORKFLOWS } from './workflows';

const wanted = process.env.FRAME_SWEEP;
const HALF_AN_HOUR = 1_800_000;
const counts = {};
const say = (text) => process.stdout.write(`${text}\n`);

/** The key exchange and the search for the class come first, so the quick part stays in the first half. */
function picksFor(index) {
  const [first, last = first] = wanted === 'all' ? [0, Infinity] : (wanted?.split('-').map(Number) ?? []);
  if (wanted) return (at) => at >= first && at <= last;
  return (at, kind, frames) =>
    [0, 1].some((nth) => kind === (index + 2 * nth) % MISHAPS.length && at === Math.floor((frames * (1 + nth)) / 5));
}

test.each(WORKFLOWS.map((workflow, index) => [workflow.name, workflow, index]))(
  'one mishap does not spoil the %s',
  async (name, workflow, index) => {
    const { failures, ...tally } = await sweep(workflow, MISHAPS, picksFor(index));
    counts[name] = tally;
    // The whole sweep takes minutes, so each workflow is told as it ends.
    if (wanted) say([`${name}: ${tally.cases} cases, ${tally.excused} excused`, ...failures].join('\n'));
    expect(failures, failures.join('\n')).toHaveLength(0);
    expect(tally.cases).toBeGreaterThan(0);
  },
  wanted ? HALF_AN_HOUR : undefined,
);

afterAll(() => {
  if (wanted !== 'all') return;
  const sum = (field) => Object.values(counts).reduce((total, tally) => total + tally[field], 0);
  say(`${sum('cases')} cases; in ${sum('excused')} of them the other side may give up by itself.`);
});
