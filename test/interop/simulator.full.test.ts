import { expect, it } from 'vitest';
import { NodeStatus } from 'zwave-js';
import * as build from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { systemClock } from '../../src/lib/core/clock';
import { startPeer } from '../mock/peer';
import { eventually, useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

const key = (name) => fromHex(build.SIMULATED_KEYS[name]);
const keys = {
  securityKeys: { S0_Legacy: key('S0_Legacy'), S2_Authenticated: key('S2_Authenticated') },
  securityKeysLongRange: { S2_Authenticated: key('LR_S2_Authenticated') },
};

async function withPeer(spec, use) {
  const house = new House(spec, systemClock);
  const { driver, stop } = await startPeer(house.connect(), keys);
  try {
    const nodes = spec.devices.map(({ id }) => driver.controller.nodes.getOrThrow(id));
    await eventually(() => {
      for (const node of nodes)
        if (!node.ready && node.canSleep && node.status === NodeStatus.Asleep) house.device(node.id).wake();
      expect(nodes.filter((node) => !node.ready).map(({ id }) => id)).toEqual([]);
    });
    // The peer counts each frame of ours that it could not read, and each answer that it missed.
    for (const { id, statistics } of nodes) {
      expect([id, statistics.commandsDroppedRX, statistics.timeoutResponse]).toEqual([id, 0, 0]);
    }
    await use(house, driver.controller, (id, commandClass, property, more) =>
      driver.controller.nodes.getOrThrow(id).getValue({ commandClass, property, ...more }),
    );
  } finally {
    await stop();
    house.stop();
  }
}

it('Z-Wave JS interviews and controls secure devices on an 800-series stick', async () => {
  const spec = build.houseOf([
    build.dimmer(2, { security: 'S2_Authenticated', state: { level: 40 } }),
    build.lock(3, { security: 'S0_Legacy', flirs: false }),
    build.plug(256, { security: 'S2_Authenticated' }),
  ]);
  await withPeer(spec, async (house, controller, value) => {
    expect(controller).toMatchObject({
      homeId: house.stick.memory.homeId,
      sdkVersion: '7.22.2',
      supportsLongRange: true,
    });
    expect([2, 3, 256].map((id) => controller.nodes.get(id).getHighestSecurityClass())).toEqual([1, 7, 1]);
    expect(value(2, 0x26, 'currentValue')).toBe(40);
    expect(value(256, 0x32, 'value', { propertyKey: 66049 })).toBe(56.7);

    await controller.nodes.get(2).setValue({ commandClass: 0x26, property: 'targetValue' }, 70);
    await controller.nodes.get(3).setValue({ commandClass: 0x62, property: 'targetMode' }, 255);
    expect(house.device(2).state.level).toBe(70);
    await eventually(() => expect(house.device(3).state.lockMode).toBe(255));

    house.device(2).security.s2.loseSync();
    house.device(2).state.level = 12;
    await house.device(2).report(0x26);
    await eventually(() => expect(value(2, 0x26, 'currentValue')).toBe(12));
  });
});

it('Z-Wave JS reads endpoints, a thermostat and a sleeper on a 700-series stick', async () => {
  const spec = build.houseOf([build.relay(2), build.thermostat(3), build.sleepingSensor(4, { classes: { 0x70: 4 } })], {
    stick: { series: 700 },
  });
  await withPeer(spec, async (house, controller, value) => {
    expect(value(2, 0x32, 'value', { endpoint: 2, propertyKey: 65537 })).toBe(3.21);
    expect(value(3, 0x43, 'setpoint', { propertyKey: 2 })).toBe(26);
    expect(value(4, 0x31, 'Air temperature')).toBe(19.5);
    expect(value(4, 0x70, 2)).toBe(240);
    await controller.nodes.get(2).setValue({ commandClass: 0x25, endpoint: 2, property: 'targetValue' }, true);
    expect([1, 2].map((index) => house.device(2).endpoint(index).state.on)).toEqual([false, true]);
  });
});

it('Z-Wave JS heals a house on a 500-series stick', async () => {
  const at = (x) => ({ position: { x, y: 0 } });
  const spec = build.houseOf([build.device(2, at(15)), build.device(3, at(-15)), build.device(4, at(32))], {
    stick: { series: 500 },
  });
  await withPeer(spec, async (house, controller) => {
    expect(controller.nodes.get(4).statistics.lwr.repeaters).toEqual([2]);
    house.radio.move(2, { x: -14, y: 3 });
    house.radio.move(3, { x: 16, y: 0 });
    const healed = new Promise((resolve) => controller.once('rebuild routes done', resolve));
    controller.beginRebuildingRoutes();
    expect(Object.fromEntries(await healed)).toMatchObject({ 2: 'done', 3: 'done', 4: 'done' });
    expect(await controller.getNodeNeighbors(4)).toEqual([3]);
    expect(house.mesh.returnRoutes.get(4, 1)).toEqual([{ repeaters: [3], speed: 100 }]);
  });
});
