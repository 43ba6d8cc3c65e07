/** Two cases of each workflow by default. `FRAME_SWEEP=all` runs every one, and `FRAME_SWEEP=0-11` those of the first twelve frames. */
import { afterAll, expect, test } from 'vitest';
import { MISHAPS } from '../../src/lib/zwave/simulator/radio/mishaps';
import { isInPart, partInWords, say } from '../support/sweep-part';
import { sweep } from './sweep';
import { WORKFLOWS } from './workflows';

const wanted = process.env.FRAME_SWEEP;
const HALF_AN_HOUR = 1_800_000;
const total = { cases: 0, excused: 0, failed: 0 };

/** The key exchange and the search for the class come first, so the quick part stays in the first half. */
function picksFor(index) {
  const [first, last = first] = wanted === 'all' ? [0, Infinity] : (wanted?.split('-').map(Number) ?? []);
  if (wanted) return (at, kind) => at >= first && at <= last && isInPart(at * MISHAPS.length + kind);
  return (at, kind, frames) =>
    [0, 1].some((nth) => kind === (index + 2 * nth) % MISHAPS.length && at === Math.floor((frames * (1 + nth)) / 5));
}

test.each(WORKFLOWS.map((workflow, index) => [workflow.name, workflow, index]))(
  'one mishap does not spoil the %s',
  async (name, workflow, index) => {
    const { cases, excused, failures } = await sweep(workflow, MISHAPS, picksFor(index));
    total.cases += cases;
    total.excused += excused.length;
    total.failed += failures.length;
    if (wanted) say([`${name}: ${cases} cases`, ...excused, ...failures].join('\n  '));
    expect(failures, failures.join('\n')).toHaveLength(0);
    if (!wanted || wanted === 'all') expect(cases).toBeGreaterThan(0);
  },
  wanted ? HALF_AN_HOUR : undefined,
);

afterAll(() => {
  const { cases, excused, failed } = total;
  if (wanted)
    say(`${cases} cases${partInWords}: ${failed} failed, and ${excused} ended where the references give up too.`);
});
