/**
 * The tab dies at a serial frame of a job, in either direction, while the stick keeps its power. The next connect must find
 * or restore the radio, the memory, the id width and the inclusion mode.
 *
 * By default each job is cut once, on one of the sticks. `TAB_DEATHS=steps` cuts each on both at every frame, but only
 * samples the long runs of memory reads and writes. `TAB_DEATHS=all` leaves none out, and `TAB_DEATHS=20-25` plays those
 * frames again.
 */
import { expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import * as fn from '../../src/lib/zwave/serial-api/functions';
import { device, houseOf, plug, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { EVERY_NETWORK } from '../../src/lib/store/database';
import { mortalTabs } from '../support/mortal-tab';
import { firmwareFile, YES } from '../support/stick-care';
import { VirtualClock } from '../support/virtual-clock';

const { TAB_DEATHS } = process.env;
const STICKS = ['Z-Stick Gen5+', 'ZWA-2'];
const MEMORY_TRANSFERS = [fn.readNvmBuffer, fn.writeNvmBuffer, fn.extendedNvmOperations].map(({ id }) => id);
/** Of a run of transfers, this many frames at each end, and every so many between. An odd step takes both directions. */
const SAMPLE = { ends: 6, every: 151 };
const OTHER_HOME_ID = 0xdec0de01;
const { file } = firmwareFile(200);

const runEnded = ({ clock, session }) => clock.until(() => !session.publisher.live.inclusion);
const lamp = ({ node }) =>
  Object.values(node(2).values).find(({ commandClass, writable }) => commandClass === 0x25 && writable);

/** `keeps`: the stick's network must stay as it was. `erases`: it may end with another. */
const JOBS = {
  connect: {
    keeps: true,
    unconnected: true,
    run: async (tab) => (await tab.api.connect({ keys: tab.house.keys }), tab.interviewed()),
  },
  disconnect: { keeps: true, from: 700, run: ({ api }) => api.disconnect() },
  command: { keeps: true, run: (tab) => tab.api.setValue(2, lamp(tab).id, true) },
  heal: { keeps: true, run: ({ api }) => api.heal() },
  'check-up': { keeps: true, run: ({ api }) => api.checkUp({ quick: true }) },
  'health test': { keeps: true, run: ({ api }) => api.healthTest(2, { rounds: 1 }) },
  'walk test': { keeps: true, run: ({ api }) => api.walkTest(2, { seconds: 5 }) },
  'soft reset': { keeps: true, run: ({ api }) => api.softReset() },
  'change of power': { keeps: true, from: 700, run: ({ api }) => api.setStickSetting('power', -1) },
  backup: { keeps: true, run: ({ api }) => api.backup() },
  'stick firmware': { keeps: true, from: 700, run: ({ api }) => api.updateStickFirmware(file, YES) },
  'device firmware': {
    keeps: true,
    more: [device(3, { classes: { 0x7a: 5 } })],
    run: ({ api }) => api.updateFirmware(3, file, YES),
  },
  'factory reset': { erases: true, run: ({ api }) => api.factoryReset({ ...YES, backup: false }) },
  restore: {
    prepare: async (profile) => {
      const { tab } = await setUp(profile, { more: [plug(3)] });
      return tab.api.backup();
    },
    run: ({ api }, bytes) => api.restore(bytes, YES),
  },
  inclusion: {
    async run(tab) {
      await tab.api.startInclusion();
      tab.house.doorway.press(tab.house.doorway.unbox(plug(0), { requests: ['S2_Unauthenticated'] }));
      await runEnded(tab);
    },
  },
  SmartStart: {
    noLongRangeNode: true,
    async run(tab) {
      const { longRange } = tab.house.stick;
      const box = tab.house.doorway.unbox(plug(0), { requests: ['S2_Authenticated'], smartStart: true, longRange });
      await tab.api.provision(box.qrCode, { protocol: longRange ? 'long-range' : 'classic' });
      await tab.clock.until(() => tab.session.publisher.live.lastInclusion);
    },
  },
  exclusion: {
    more: [plug(3)],
    async run(tab) {
      await tab.api.startExclusion();
      tab.house.doorway.press(3);
      await runEnded(tab);
    },
  },
  'removal of a failed node': { more: [plug(3, { dead: true })], run: ({ api }) => api.removeFailed(3) },
  'replacement of a failed node': {
    more: [plug(3, { dead: true })],
    async run(tab) {
      await tab.api.replaceFailed(3);
      tab.house.doorway.press(tab.house.doorway.unbox(plug(0)));
      await runEnded(tab);
    },
  },
  'learn mode': {
    empty: true,
    erases: true,
    async run(tab) {
      tab.house.doorway.otherNetwork = { homeId: OTHER_HOME_ID, keys: {}, grants: [], devices: [device(1)] };
      await tab.api.joinNetwork();
      await runEnded(tab);
    },
  },
};

async function setUp(profile, { more = [], empty, unconnected, noLongRangeNode }) {
  // A Long Range node makes the visit switch the id width.
  const longRange = profile === 'ZWA-2' && !noLongRangeNode ? [device(256)] : [];
  const clock = new VirtualClock();
  const house = new House(houseOf(empty ? [] : [wallSwitch(2), ...more, ...longRange], { stick: { profile } }), clock);
  const openTab = mortalTabs(house, clock);
  const tab = openTab();
  if (!unconnected) await JOBS.connect.run(tab);
  return { clock, house, openTab, tab };
}

const identityOf = ({ stick: { memory } }) => ({
  homeId: memory.homeId,
  nodeIds: [...memory.nodes.keys()].sort((a, b) => a - b),
});

/** Gives the function id of each frame of the job, left alone. */
async function framesOf(profile, job, prepared) {
  const { tab } = await setUp(profile, job);
  const frames = [];
  tab.onFrame = (bytes) => frames.push(tab.house.stick.faults.bootloaderMenu ? undefined : bytes[3]);
  await job.run(tab, prepared);
  tab.die();
  return frames;
}

function chosen(frames) {
  const all = frames.map((_, at) => at);
  if (!TAB_DEATHS) return [Math.floor(frames.length / 2)];
  if (TAB_DEATHS === 'all') return all;
  const [, first, last] = /^(\d+)-(\d+)$/.exec(TAB_DEATHS) ?? [];
  if (first) return all.slice(Number(first), Number(last) + 1);
  const withinRun = (at) =>
    frames.slice(Math.max(0, at - SAMPLE.ends), at + SAMPLE.ends + 1).every((id) => MEMORY_TRANSFERS.includes(id));
  return all.filter((at) => !withinRun(at) || at % SAMPLE.every === 0);
}

/** Does what the page offers: a rescue from the bootloader, the end of a restore, or a replug. */
async function connectAgain(tab) {
  const { api, clock, house, session } = tab;
  await api.connect({ keys: house.keys }).catch((error) => {
    if (error.code !== 'bootloader') throw error;
    return api.updateStickFirmware(file, YES);
  });
  await clock.run(100);
  expect([house.stick.radioOn, house.stick.flash.use, house.stick.flash.halted]).toEqual([true, undefined, false]);
  if (session.publisher.live.interruptedRestore && (await api.resolveRestore('finish')) === 'replug')
    await clock.run(5 * SECOND);
}

async function dieAndReturn(profile, job, prepared, frame) {
  const { clock, house, openTab, tab } = await setUp(profile, job);
  const before = identityOf(house);
  const { information } = house.stick;
  let seen = 0;
  tab.onFrame = () => seen++ === frame && tab.die();
  // The job is only started, since it must not move the clock itself. How it ends in a dead tab is nobody's concern.
  const skip = async () => {};
  void job.run({ ...tab, api: tab.raw, clock: { until: skip }, interviewed: skip }, prepared).catch(skip);
  await clock.until(() => tab.dead);
  // The stick may still be repeating its last frame, or may have finished long ago.
  await clock.run(frame % 3 ? 200 : 30 * SECOND);

  const next = openTab();
  await connectAgain(next);
  const { api, session, store } = next;
  const listening = house.doorway.mode?.kind;
  if (job !== JOBS.SmartStart) expect(listening).toBeUndefined();
  await next.interviewed();
  await runEnded(next);

  const now = identityOf(house);
  const { homeId, nodes } = await api.snapshot();
  expect({ homeId, nodeIds: nodes.map(({ id }) => id).filter((id) => id !== house.stick.id) }).toEqual(now);
  // An older stick doesn't tell its node information, so there is nothing to put back.
  if (job === JOBS['learn mode'] && now.homeId === before.homeId && house.stick.model.series >= 700)
    expect([house.stick.information, house.stick.informationOnAir]).toEqual([information, information]);
  if (job.keeps) expect(now).toEqual(before);
  if (!job.erases) {
    expect(now.homeId).toBe(before.homeId);
    const on = !house.device(2).state.on;
    await api.setValue(2, lamp(next).id, on);
    expect(house.device(2).state.on).toBe(on);
  }
  expect(session.publisher.live.interruptedRestore).toBeUndefined();

  await api.disconnect();
  const { radioOn, nodeIdBits, flash } = house.stick;
  expect({ radioOn, nodeIdBits, mode: house.doorway.mode, keysErased: flash.keysErased }).toEqual({
    radioOn: true,
    nodeIdBits: 8,
    mode: undefined,
    keysErased: false,
  });
  expect(await store.records(EVERY_NETWORK).list('stick-switches')).toEqual([]);
  house.stop();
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
    const frames = await framesOf(profile, job, prepared);
    const failures = [];
    for (const frame of chosen(frames))
      await dieAndReturn(profile, job, prepared, frame).catch((error) =>
        failures.push(`Frame ${frame}: ${error.message}`),
      );
    if (TAB_DEATHS)
      process.stdout.write(
        `${name}, ${profile}: ${chosen(frames).length} of ${frames.length} frames, ${failures.length} failed\n`,
      );
    expect([frames.length > 0, failures]).toEqual([true, []]);
  },
);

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
  const { clock, house, openTab, tab } = await setUp('ZWA-2', JOBS[name]);
  const begins = (bytes) =>
    bytes[3] === id && (name !== 'SmartStart' || (bytes[4] & 0x0f) === fn.AddMode.smartStartInclude);
  tab.onFrame = (bytes) => begins(bytes) && tab.die();
  const skip = async () => {};
  void JOBS[name].run({ ...tab, api: tab.raw, clock: { until: skip } }).catch(skip);
  await clock.until(() => tab.dead);
  const [latest] = await openTab().store.journal(house.stick.memory.homeId);
  expect(latest).toMatchObject({ what, outcome: 'unconfirmed' });
});
