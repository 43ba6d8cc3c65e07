/** The jobs in which a tab dies, and the house of each. */
import { device, houseOf, plug, wallSwitch } from '../../../src/lib/zwave/simulator/builders';
import { House } from '../../../src/lib/zwave/simulator/house';
import { mortalTabs } from '../../support/mortal-tab';
import { firmwareFile, YES } from '../../support/stick-care';
import { VirtualClock } from '../../support/virtual-clock';

const OTHER_HOME_ID = 0xdec0de01;
export const { file } = firmwareFile(200);

export const runEnded = ({ clock, session }) => clock.until(() => !session.publisher.live.inclusion);
export const lamp = ({ node }) =>
  Object.values(node(2).values).find(({ commandClass, writable }) => commandClass === 0x25 && writable);

/** `keeps`: the stick's network must stay as it was. `erases`: it may end with another. */
export const JOBS = {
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

export function houseFor(profile, { more = [], empty, noLongRangeNode }) {
  // A Long Range node makes the visit switch the id width.
  const longRange = profile === 'ZWA-2' && !noLongRangeNode ? [device(256)] : [];
  const clock = new VirtualClock();
  const house = new House(houseOf(empty ? [] : [wallSwitch(2), ...more, ...longRange], { stick: { profile } }), clock);
  return { clock, house };
}

/** A first tab, ready for the job. */
export async function setUp(profile, job, { clock, house } = houseFor(profile, job)) {
  const openTab = mortalTabs(house, clock);
  const tab = openTab();
  if (!job.unconnected) await JOBS.connect.run(tab);
  return { clock, house, openTab, tab };
}

export const identityOf = ({ stick: { memory } }) => ({
  homeId: memory.homeId,
  nodeIds: [...memory.nodes.keys()].sort((a, b) => a - b),
});

/** What the stick is before a job. */
export const stickBefore = (house) => ({ identity: identityOf(house), information: house.stick.information });

/** Starts the job, and kills the tab at the first frame for which `isFatal(bytes, index)` holds. */
export async function cut(profile, job, prepared, isFatal) {
  const { clock, house, openTab, tab } = await setUp(profile, job);
  const before = stickBefore(house);
  let seen = 0;
  tab.onFrame = (bytes) => isFatal(bytes, seen++) && tab.die();
  // The job is only started, since it must not move the clock itself. How it ends in a dead tab is nobody's concern.
  const skip = async () => {};
  void job.run({ ...tab, api: tab.raw, clock: { until: skip }, interviewed: skip }, prepared).catch(skip);
  await clock.until(() => tab.dead);
  return { clock, house, openTab, before };
}
