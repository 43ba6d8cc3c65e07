import { SecurityClass } from '@zwave-js/core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { InclusionStrategy, NodeStatus } from 'zwave-js';
import { keyBytes, MockStick, referenceHouse, startPeer } from '.';
import { eventually, useVirtualTimers } from '../support/virtual-timers';

useVirtualTimers();

// Few parameters keep the run short; the benchmark plays the whole house to the same driver.
const { switch: wall, relay, multisensor, lock } = referenceHouse.models;
const small = (model) => ({ ...model, productId: 0xfffe, parameters: '' });
const house = {
  ...referenceHouse,
  models: {
    switch: small(wall),
    relay: small(relay),
    lock: small(lock),
    sleeper: small({ ...multisensor, commandClasses: { ...multisensor.commandClasses, 'Wake Up': 2, Battery: 1 } }),
  },
  nodes: [
    { id: 2, model: 'switch', dead: true },
    { id: 3, model: 'relay', security: 'S2_Authenticated' },
    { id: 4, model: 'lock', security: 'S0_Legacy' },
    { id: 5, model: 'sleeper' },
  ],
};

describe("the mock, under Z-Wave JS's own driver", () => {
  let stick, peer, controller;
  const ready = (id) => eventually(() => expect(controller.nodes.get(id)?.ready).toBe(true));

  beforeAll(async () => {
    stick = await MockStick.start(house, { hopMs: 0, strictSecurity: true });
    peer = await startPeer(stick.open(), {
      securityKeys: keyBytes(house),
    });
    controller = peer.driver.controller;
    await Promise.all([ready(3), ready(4)]);
  });

  afterAll(async () => {
    await peer.stop();
    stick.stop();
    expect(stick.faults).toEqual([]);
  });

  it('plays each security class, and endpoints with a state of their own', async () => {
    expect(controller.nodes.get(3).getHighestSecurityClass()).toBe(SecurityClass.S2_Authenticated);
    expect(controller.nodes.get(4).getHighestSecurityClass()).toBe(SecurityClass.S0_Legacy);
    const [first, second] = [1, 2].map((index) => controller.nodes.get(3).getEndpoint(index).commandClasses);
    await second['Binary Switch'].set(true);
    expect((await second['Binary Switch'].get()).currentValue).toBe(true);
    expect((await first['Binary Switch'].get()).currentValue).toBe(false);
    expect((await first.Meter.get({ scale: 2 })).value).toBe(9.5);
    expect(stick.changes.at(-1)).toMatchObject({ nodeId: 3, endpoint: 2, security: 'S2_Authenticated' });
  });

  it('keeps associations', async () => {
    const { Association } = controller.nodes.get(4).commandClasses;
    await Association.addNodeIds(2, 3, 5);
    await Association.removeNodeIds({ groupId: 2, nodeIds: [3] });
    expect((await Association.getGroup(2)).nodeIds).toEqual([5]);
  });

  it('keeps a sleeper silent until it wakes', async () => {
    expect(stick.received.filter(({ nodeId }) => nodeId === 5)).toEqual([]);
    await stick.device(5).wake();
    await ready(5);
    expect(controller.nodes.get(5).getValue({ commandClass: 0x80, property: 'level' })).toBe(87);
    await controller.nodes.get(5).commandClasses['Wake Up'].sendNoMoreInformation();
    await eventually(() => expect(stick.device(5).asleep).toBe(true));
  });

  it('heals a live node and removes a dead one', async () => {
    expect(await controller.rebuildNodeRoutes(3)).toBe(true);
    expect(await controller.getNodeNeighbors(3)).toEqual([1, 4, 5]);
    expect(controller.nodes.get(2).status).toBe(NodeStatus.Dead);
    await controller.removeFailedNode(2);
    expect(stick.devices.has(2)).toBe(false);
  });

  it('includes a device by its PIN, and excludes it', async () => {
    const userCallbacks = {
      grantSecurityClasses: async (asked) => asked,
      validateDSKAndEnterPIN: async () => (await label).pin,
      abort() {},
    };
    await controller.beginInclusion({ strategy: InclusionStrategy.Security_S2, userCallbacks });
    const label = stick.join({ id: 9, model: 'switch', security: 'S2_Authenticated' });
    await ready(9);
    expect(controller.nodes.get(9).getHighestSecurityClass()).toBe(SecurityClass.S2_Authenticated);
    await stick.leave(9);
    await controller.beginExclusion();
    await eventually(() => expect(controller.nodes.has(9)).toBe(false));
  });
});
