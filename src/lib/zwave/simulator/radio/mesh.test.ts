import { describe, expect, it } from 'vitest';
import { VirtualClock } from '../../../../../test/support/virtual-clock';
import { device, houseOf, largeHouse, lock } from '../builders';
import { House } from '../house';

const PING = Uint8Array.of(0);
const at = (x, y = 0) => ({ position: { x, y } });

function start(devices, more, seed) {
  const clock = new VirtualClock();
  const house = new House(houseOf(devices, more), clock, seed);
  const ping = (id, explore = false) => clock.until(new Promise((done) => house.mesh.send(1, id, PING, explore, done)));
  return { house, ping };
}

describe('routes', () => {
  it('reach through four repeaters and no further', async () => {
    const { ping } = start(
      [2, 3, 4, 5, 6, 7].map((id) => device(id, at(10 * (id - 1)))),
      {
        walls: [5, 15, 25, 35, 45, 55].map((x) => ({ from: { x, y: -9 }, to: { x, y: 9 }, lossDb: 9.5 })),
      },
    );
    expect(await ping(6)).toMatchObject({ acknowledged: true, repeaters: [2, 3, 4, 5], speed: 100 });
    expect((await ping(7)).acknowledged).toBe(false);
  });

  it('stay stale after a move, until an explorer frame or a neighbour update mends them', async () => {
    const { house, ping } = start([device(2, at(17)), device(3, at(-17)), device(4, at(34))]);
    house.radio.obstruct(1, 4, Infinity);
    expect((await ping(4)).repeaters).toEqual([2]);
    house.radio.move(2, { x: -90, y: 0 });
    house.radio.move(3, { x: 17, y: 0 });

    expect(house.mesh.neighbours.of(4)).toEqual([2]);
    expect((await ping(4)).acknowledged).toBe(false);
    expect(await ping(4, true)).toMatchObject({ acknowledged: true, repeaters: [3], speed: 40 });
    house.mesh.rediscover(4);
    expect(await ping(4)).toMatchObject({ repeaters: [3], speed: 100, attempts: 1 });
  });

  it('follow a priority route where the direct way is shorter', async () => {
    const { house, ping } = start([device(2), device(3)]);
    house.mesh.priority.set(1, 3, { repeaters: [2], speed: 40 });
    expect(await ping(3)).toMatchObject({ repeaters: [2], speed: 40 });
  });

  it('never lead through a battery device or to Long Range', async () => {
    const { house, ping } = start([lock(2, at(17)), device(3, at(34)), device(256, at(80))]);
    house.radio.obstruct(1, 3, Infinity);
    expect((await ping(3, true)).acknowledged).toBe(false);
    expect(await ping(256)).toMatchObject({ acknowledged: true, repeaters: [] });
  });
});

describe('the air', () => {
  it('slows a link down under noise, and then cuts it', async () => {
    const { house, ping } = start([device(2, at(12))]);
    house.radio.noise.set(1, house.radio.rssi(2, 1) - 1);
    const speeds = [];
    for (let round = 0; round < 10; round++) speeds.push((await ping(2)).speed);
    expect(speeds.at(-1)).toBeLessThan(100);
    house.radio.noise.set(1, -50);
    expect((await ping(2)).acknowledged).toBe(false);
  });

  it('needs a beam for a FLiRS device only while that is asleep', async () => {
    const { ping } = start([lock(2)]);
    expect((await ping(2)).tookMs).toBeGreaterThan(1000);
    expect((await ping(2)).tookMs).toBeLessThan(50);
  });

  it('plays out the same for one seed, and otherwise for another', async () => {
    const run = async (seed) => {
      const { ping } = start([device(2, at(40))], {}, seed);
      const deliveries = [];
      for (let round = 0; round < 10; round++) deliveries.push(await ping(2));
      return deliveries;
    };
    expect(await run(5)).toEqual(await run(5));
    expect(await run(5)).not.toEqual(await run(6));
  });

  it('carries 232 classic and 2,000 Long Range nodes, with tables for the classic ones only', async () => {
    const { house, ping } = start(largeHouse(231, 2000).devices);
    expect(house.stick.memory.nodes.size).toBe(2231);
    expect([1, 2255].map((id) => house.mesh.neighbours.of(id).length)).toEqual([231, 0]);
    expect((await ping(2255)).acknowledged).toBe(true);
    expect(house.radio.counters.frames).toBe(2);
  });
});
