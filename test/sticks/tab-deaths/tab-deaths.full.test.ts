/**
 * The tab dies at a serial frame of a job, in either direction, while the stick keeps its power. The next connect must find
 * or restore the radio, the memory, the id width and the inclusion mode.
 *
 * By default each job is cut once, on one of the sticks. `TAB_DEATHS=all` cuts each on both at every frame.
 * `TAB_DEATHS=steps` only samples the long runs of memory transfers, and `TAB_DEATHS=20-25` plays those frames again.
 *
 * Many deaths in a run of transfers leave the same flash, the same database and the same frame on the line, byte for byte,
 * and differ only by the clock. With `all` they share one next visit; a range of frames gives each its own.
 */
import { afterAll, expect, test } from 'vitest';
import { toHex } from '../../../src/lib/zwave/codec/bytes';
import * as fn from '../../../src/lib/zwave/serial-api/functions';
import { isInPart, partInWords, say } from '../../support/sweep-part';
import { cut, JOBS, setUp } from './jobs';
import { comeBack, comesBackSoon, connectAgain } from './next-visit';
import { copyAt, record, rowsOf } from './recording';

const { TAB_DEATHS } = process.env;
const STICKS = ['Z-Stick Gen5+', 'ZWA-2'];
/** Of a run of transfers, this many frames at each end, and every so many between. An odd step takes both directions. */
const SAMPLE = { ends: 6, every: 151 };
const total = { frames: 0, played: 0, visits: 0, compared: 0, failed: 0 };

function withinRun(frames, at, ends) {
  return frames.slice(Math.max(0, at - ends), at + ends + 1).every(Boolean);
}

function chosen(frames) {
  const all = frames.map((_, at) => at);
  if (!TAB_DEATHS) return [Math.floor(frames.length / 2)];
  if (TAB_DEATHS === 'all') return all;
  if (TAB_DEATHS === 'steps') return all.filter((at) => !withinRun(frames, at, SAMPLE.ends) || at % SAMPLE.every === 0);
  const [, first, last] = /^(\d+)-(\d+)$/.exec(TAB_DEATHS) ?? [];
  if (!first) throw new Error(`TAB_DEATHS is "${TAB_DEATHS}", and must be all, steps or frames such as 20-25.`);
  return all.slice(Number(first), Number(last) + 1);
}

/** Sorts the chosen frames into groups whose deaths leave the same behind. */
function alike(frames) {
  const states = frames.map((copy) => copy?.state);
  const groups = new Map();
  for (const frame of chosen(frames)) {
    const { state, unacknowledged = [] } = frames[frame] ?? {};
    const onLine = comesBackSoon(frame) ? toHex(unacknowledged) : 'long ago';
    const key = state && TAB_DEATHS === 'all' ? `${states.indexOf(state)} ${onLine}` : frame;
    groups.set(key, [...(groups.get(key) ?? []), frame]);
  }
  return [...groups.values()];
}

/** All that can be seen of a visit: each serial frame with its time, and the stick and the database afterwards. */
function watch(tab) {
  const { clock, house, store } = tab;
  const start = clock.now();
  const frames = [];
  tab.onFrame = (bytes) => frames.push(`${(clock.now() - start).toFixed(1)} ${toHex(bytes)}`);
  return async () => ({
    stick: { frames, memory: house.stick.memory, flash: toHex(house.stick.flash.image) },
    rows: await rowsOf(store),
  });
}

const cases = Object.entries(JOBS).flatMap(([name, job], index) => {
  const able = job.from ? ['ZWA-2'] : STICKS;
  return (TAB_DEATHS ? able : [able[(index + 1) % able.length]]).map((profile) => [name, profile, job]);
});

test.each(cases)(
  'the tab dies in the job "%s" on a %s',
  { timeout: TAB_DEATHS ? 0 : undefined },
  async (name, profile, job) => {
    const prepared = await job.prepare?.(profile);
    const recording = await record(profile, job, prepared);
    const { frames } = recording;
    const reallyCut = (frame) => cut(profile, job, prepared, (_, at) => at === frame);

    const isSample = (frame) => !TAB_DEATHS || !withinRun(frames, frame, 2) || frame % SAMPLE.every === 0;

    /** The copies are held against real cuts at both ends of each run of transfers, and at a sample between. */
    async function play(group) {
      const [first] = group;
      if (!frames[first]) return comeBack(await reallyCut(first), job, first);
      const samples = group.filter(isSample);
      const afterCopy = await comeBack(await copyAt(recording, first), job, first, samples.length ? watch : undefined);
      for (const frame of samples) {
        total.compared++;
        const afterCut = await comeBack(await reallyCut(frame), job, frame, watch);
        expect(afterCopy.stick, `the copy for frame ${frame}`).toEqual(afterCut.stick);
        // The rows hold times, and those of a later frame are later.
        if (frame === first) expect(afterCopy.rows, 'the copy').toEqual(afterCut.rows);
      }
    }

    const groups = alike(frames).filter((_, index) => isInPart(index));
    const played = groups.flat().length;
    const failures = [];
    for (const group of groups)
      await play(group).catch((error) => failures.push(`Frame ${group[0]}: ${error.message}`));
    total.frames += frames.length;
    total.played += played;
    total.visits += groups.length;
    total.failed += failures.length;
    const counts = `${played} of ${frames.length} frames, ${groups.length} next visits, ${failures.length} failed`;
    if (TAB_DEATHS) say([`${name}, ${profile}: ${counts}`, ...failures].join('\n'));
    expect([frames.length > 0, failures]).toEqual([true, []]);
  },
);

afterAll(() => {
  const { frames, played, visits, compared, failed } = total;
  if (!TAB_DEATHS) return;
  say(`The tab died at ${played} of ${frames} frames${partInWords}. Of the ${visits} next visits, ${failed} failed.`);
  say(`${compared} copies were compared with a real cut.`);
});

test.each([
  ['is put back', undefined],
  [
    'is left where a hub has set its own since',
    { deviceOptions: 1, genericClass: 2, specificClass: 1, classes: { supported: [0x5e], controlled: [] } },
  ],
])('the node information of a stick whose tab died in learn mode %s', async (_, hubs) => {
  const { house, openTab, tab } = await setUp('ZWA-2', { empty: true });
  const { stick } = house;
  const { information } = stick;
  await tab.api.joinNetwork();
  expect(stick.informationOnAir).not.toEqual(information);
  tab.die();
  if (hubs) stick.information = hubs;

  const next = openTab();
  await connectAgain(next);
  expect(stick.informationOnAir).toEqual(hubs ?? information);
  expect(await next.store.records(stick.memory.homeId).list('stick-information')).toEqual([]);
});

test.each([
  ['inclusion', 'Add a device', fn.addNode],
  ['SmartStart', 'Add a device by SmartStart', fn.addNode],
  ['exclusion', 'Remove a device', fn.removeNode],
  ['replacement of a failed node', expect.stringMatching(/^Replace /), fn.replaceFailedNode],
])('the journal has an entry where the tab dies as the stick is told to begin the %s', async (name, what, { id }) => {
  const begins = (bytes) =>
    bytes[3] === id && (name !== 'SmartStart' || (bytes[4] & 0x0f) === fn.AddMode.smartStartInclude);
  const { house, openTab } = await cut('ZWA-2', JOBS[name], undefined, begins);
  const [latest] = await openTab().store.journal(house.stick.memory.homeId);
  expect(latest).toMatchObject({ what, outcome: 'unconfirmed' });
});
