/** Run by week.ts. */
import { deserialize, serialize } from 'node:v8';
import { expect, it } from 'vitest';
import { dimmer, houseOf, plug, sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { HOUR, MINUTE } from '../../src/lib/core/clock';
import { startApp } from '../support/app';
import { VirtualClock } from '../support/virtual-clock';

const PLUGS = [10, 11, 12, 13, 14, 15];
const SLEEPERS = [20, 21, 22, 23];
const everyMinute = { 111: { size: 4, value: 60, min: 0, max: 86_400 } };

const DEVICES = [
  wallSwitch(2),
  dimmer(3, { security: 'S0_Legacy' }),
  wallSwitch(4, { dead: true }),
  ...PLUGS.map((id) => plug(id, { parameters: everyMinute, security: id % 2 ? 'S2_Authenticated' : undefined })),
  ...SLEEPERS.map((id) => sleepingSensor(id)),
];

function heapMegabytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1e6;
}

/** The database here lives on the heap, so its rows, and the simulator's own notes, are moved off that meanwhile. */
async function measure({ session, store, clock }, house) {
  await clock.until(session.network.flush());
  const tables = [];
  for (const table of store.db.tables) {
    tables.push({ table, bytes: serialize(await table.toArray()) });
    await table.clear();
  }
  for (const { received } of [house.stick, ...house.devices.values()]) received.length = 0;
  const heap = heapMegabytes();
  for (const { table, bytes } of tables) await table.bulkPut(deserialize(bytes));
  return { heap, stored: tables.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6, timers: clock.waiting };
}

async function passHour({ api, clock }, house, hour) {
  const end = clock.now() + HOUR;
  await api.setValue(2, '0-37-on', hour % 2 === 0);
  await api.setValue(3, '0-38-level', hour);
  for (const id of SLEEPERS) await api.setParameter(id, 1, 1 + (hour % 10));
  if (hour % 6 === 0) await api.checkUp({ quick: true });
  if (hour === 9) {
    house.unplug();
    await clock.run(MINUTE);
  }
  await clock.run(end - clock.now());
}

it('runs a house for a week', async ({ task }) => {
  const clock = new VirtualClock();
  const house = new House(houseOf(DEVICES), clock);
  const before = heapMegabytes();
  const app = startApp({ open: () => house.connect(), clock });
  await app.api.subscribe(() => {});
  await app.api.connect({ keys: house.keys });
  await app.api.setSettings({ mode: 'master', healHour: 2 });
  await clock.run(2 * HOUR);

  task.meta.days = [];
  for (let day = 0; day < 7; day++) {
    for (let hour = 0; hour < 24; hour++) await passHour(app, house, hour);
    const { heap, ...rest } = await measure(app, house);
    task.meta.days.push({ heap: heap - before, ...rest });
  }
  // The figures mean nothing unless the house was heard to the end.
  for (const id of [...PLUGS, ...SLEEPERS]) expect(clock.now() - app.node(id).lastSeen).toBeLessThan(2 * HOUR);
  expect((await app.store.history(app.session.network.info.homeId, PLUGS[0])).length).toBeGreaterThan(7 * 90);
});
