import { expect, test } from 'vitest';
import { interviewedHouse, timesReceived } from '../../../../../../test/support/simulated';
import { houseOf, plug, sleepingSensor } from '../../../simulator/builders';
import { SECOND } from '../../../../core/clock';
import { rate } from './rating';

const tester = (id, x, y = 0) => plug(id, { classes: { 0x73: 1 }, position: { x, y } });
const cluster = () => [tester(2, 2), tester(3, 3, 1), tester(4, 1, 2), tester(5, 2, 3)];

test.each([
  [{ lost: 10 }, 0],
  [{ lost: 3 }, 1],
  [{ lost: 2 }, 2],
  [{ lost: 1, latencyMs: 1001 }, 2],
  [{ lost: 1 }, 3],
  [{ latencyMs: 501 }, 3],
  [{ latencyMs: 251 }, 4],
  [{ latencyMs: 101, powerMarginDb: 0 }, 5],
  [{ powerMarginDb: 5, repeatingNeighbours: 2 }, 6],
  [{ noiseMarginDb: 16, repeatingNeighbours: 3 }, 7],
  [{ latencyMs: 100, repeatingNeighbours: 2 }, 8],
  [{ latencyMs: 51 }, 9],
  [{ latencyMs: 50, powerMarginDb: 6, noiseMarginDb: 17, repeatingNeighbours: 3 }, 10],
])('%j rates %i', (round, rating) => {
  expect(rate({ lost: 0, ...round }).rating).toBe(rating);
});

test('a near node rates 10, one behind thick walls less, and one without power 0', async () => {
  const { api, house } = await interviewedHouse(cluster());
  expect(await api.healthTest(2)).toMatchObject({ rating: 10, rounds: Array(3).fill({ lost: 0, powerMarginDb: 9 }) });
  house.device(3).shieldingDb = house.radio.rssi(1, 3) + 90;
  const walled = await api.healthTest(3);
  expect(walled.rating).toBeGreaterThan(0);
  expect(walled.rating).toBeLessThan(8);
  house.device(4).powered = false;
  expect(await api.healthTest(4)).toMatchObject({ rating: 0, rounds: [{ lost: 10 }] });
});

test('between two nodes it tests their own link, not the one to the controller', async () => {
  const { api, house } = await interviewedHouse([...cluster(), plug(6), plug(7), sleepingSensor(8)]);
  house.radio.obstruct(2, 3, 80);
  expect((await api.healthTest(2, { otherNodeId: 3 })).rating).toBe(0);
  expect((await api.healthTest(2, { otherNodeId: 4 })).rating).toBe(10);
  await expect(api.healthTest(6, { otherNodeId: 7 })).rejects.toThrow(/Powerlevel/);
  await expect(api.healthTest(8)).rejects.toThrow(/asleep/);
});

test('a node that stays at low power is put back, also after a cancel', async () => {
  const { api, raw, clock, house } = await interviewedHouse(cluster());
  const device = house.device(2);
  const test = raw.healthTest(2).catch((error) => error.name);
  await clock.until(() => timesReceived(device, 0x73, 0x04) > 0);
  device.powerReductionDb = 9;
  await api.cancelJob('health');
  expect([await test, device.powerReductionDb]).toEqual(['cancelled', 0]);
  expect(await api.journal()).toMatchObject([{ after: 'normal', outcome: 'confirmed' }]);
});

test('a walk test follows the signal as the device moves, until it is stopped', async () => {
  const { api, raw, clock, house } = await interviewedHouse([tester(2, 2)]);
  const walk = raw.walkTest(2);
  await clock.run(3 * SECOND);
  house.radio.move(2, { x: 15, y: 0 });
  await clock.run(3 * SECOND);
  await api.cancelJob('walk');
  const pings = await walk;
  expect(pings.at(-1).ackRssi).toBeLessThan(pings[0].ackRssi - 10);
});

test('noise is read by channel, where the stick measures it', async () => {
  const { api, house } = await interviewedHouse([]);
  house.radio.noise.set(1, -70);
  expect(Math.max(...(await api.noise()).filter(Boolean))).toBeGreaterThan(-80);
  expect(await (await interviewedHouse(houseOf([], { stick: { without: [0x3b] } }))).api.noise()).toBeUndefined();
});
