import { describe, expect, test } from 'vitest';
import { houseWithDoor } from '../../../../../../test/support/inclusion';
import { device, dimmer, houseOf, lock, plug } from '../../../simulator/builders';
import { CONTROLLER_NODE } from '../../../simulator/stick/memory';
import { inclusionController, InclusionStep, StepStatus } from '../../../command-classes/inclusion-controller';

const { Initiate, Complete } = inclusionController.commands;
const controller = (id, security) =>
  device(id, { deviceClass: [0x02, 0x01], classes: { [inclusionController.id]: 1 }, groups: [], security });
const heard = (from, command) =>
  from.received.filter(({ message }) => message && command.is(message)).map(({ message }) => message.fields);

async function withController(stick, security) {
  const app = await houseWithDoor(houseOf([controller(2, security), plug(3)], { stick }));
  app.node(2).protocol.controller = true;
  app.house.stick.memory.nodes.set(2, CONTROLLER_NODE);
  return { ...app, other: app.house.device(2) };
}

describe('another controller adds a node', () => {
  test('as the SIS we ask the user, give it its keys, and report back', async () => {
    const app = await withController();
    const newcomer = app.door.unbox(dimmer(0), { requests: ['S2_Authenticated'] });
    app.door.addElsewhere(newcomer);
    await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.Proxy })));
    await app.clock.run(1000);
    await app.atStep('grant');
    await app.api.grantClasses(['S2_Authenticated']);
    await app.atStep('pin');
    await app.api.submitPin(newcomer.pin);
    expect(await app.ended()).toMatchObject({ kind: 'proxy', security: 'S2_Authenticated' });
    expect((await app.setUp(4)).root.groups[0].members).toEqual([{ nodeId: 1 }]);
    expect(heard(app.other, Complete)).toEqual([{ step: InclusionStep.Proxy, status: StepStatus.Ok }]);
  });

  test("an S0 lock's key is left to the controller beside it", async () => {
    const app = await withController();
    app.door.addElsewhere(app.door.unbox(lock(0), { requests: ['S0_Legacy'] }));
    await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.Proxy })));
    await app.clock.run(3000);
    expect(heard(app.other, Initiate)).toEqual([{ nodeId: 4, step: InclusionStep.S0 }]);
    app.house.device(4).security.grant('S0_Legacy', Buffer.from(app.house.keys.S0_Legacy, 'hex'));
    await app.clock.until(app.other.send(Complete({ step: InclusionStep.S0, status: StepStatus.Ok })));
    expect(await app.ended()).toMatchObject({ security: 'S0_Legacy' });
  });

  test('its word may come before the stick has heard of the node', async () => {
    const app = await withController();
    await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.Proxy })));
    await app.clock.run(2000);
    app.door.addElsewhere(app.door.unbox(dimmer(0)));
    await app.clock.run(5000);
    expect(heard(app.other, Complete)).toEqual([{ step: InclusionStep.Proxy, status: StepStatus.Ok }]);
  });

  test('under a key, its word is taken that it has replaced a node that we never missed', async () => {
    const app = await withController(undefined, 'S2_Authenticated');
    await app.api.rename(3, { name: 'Corner' });
    app.door.remove(3);
    app.door.addElsewhere(app.door.unbox(dimmer(0)));
    await app.clock.until(app.other.send(Initiate({ nodeId: 3, step: InclusionStep.ProxyReplace })));
    await app.clock.run(5000);
    expect(heard(app.other, Complete)).toEqual([{ step: InclusionStep.ProxyReplace, status: StepStatus.Ok }]);
    expect(app.node(3)).toMatchObject({ name: 'Corner', productId: dimmer(0).productId });
  });

  test('its word is not taken for a node that has been there all along', async () => {
    const app = await withController();
    for (const step of [InclusionStep.Proxy, InclusionStep.ProxyReplace]) {
      await app.clock.until(app.other.send(Initiate({ nodeId: 3, step })));
      await app.clock.run(1000);
    }
    expect(heard(app.other, Complete).map(({ status }) => status)).toEqual([StepStatus.Failed, StepStatus.Failed]);
    expect([app.live.lastInclusion, app.node(3).stage]).toEqual([undefined, 'complete']);
  });

  test('without a word from it, the node is interviewed and left unchanged; a removal is followed too', async () => {
    const app = await withController();
    const added = app.door.addElsewhere(app.door.unbox(dimmer(0)));
    app.door.removeElsewhere(3);
    await app.clock.run(30_000);
    expect([app.node(4).stage, added.writes, app.session.network.nodes.has(3)]).toEqual(['complete', [], false]);
  });
});

test('where another controller is the SIS, we add the node and hand over only the S0 key, and leave the set-up to it', async () => {
  const app = await withController({ sucNodeId: 2 });
  await app.offer(lock(0), { requests: ['S0_Legacy'] });
  await app.clock.until(() => heard(app.other, Initiate).length);
  expect(heard(app.other, Initiate)).toEqual([{ nodeId: 4, step: InclusionStep.Proxy }]);
  await app.clock.until(app.other.send(Initiate({ nodeId: 4, step: InclusionStep.S0 })));
  await app.clock.until(() => heard(app.other, Complete).length);
  await app.clock.until(app.other.send(Complete({ step: InclusionStep.Proxy, status: StepStatus.Ok })));
  expect(await app.ended()).toMatchObject({ step: 'done', securityFailure: undefined });
  const added = await app.setUp(4);
  expect([app.node(4).security, added.root.groups[0].members]).toEqual(['S0_Legacy', []]);
});

describe('learn mode', () => {
  const HOME_ID = 0xabcdef01;
  const keys = { S2_Authenticated: 'c1'.repeat(16), S2_Unauthenticated: 'c2'.repeat(16), S0_Legacy: 'c3'.repeat(16) };

  async function join(grants, { pin, series, members = [] } = {}) {
    const app = await houseWithDoor(houseOf([], { keys: {}, stick: { series } }));
    const typed = grants.includes('S2_Authenticated') ? () => pin ?? label.pin : undefined;
    app.door.otherNetwork = { homeId: HOME_ID, keys, grants, pin: typed, devices: [controller(1), ...members] };
    const label = await app.api.joinNetwork();
    return { ...app, status: await app.ended() };
  }

  test('with S2: we get the keys, see the secure devices, take an update, and leave again', async () => {
    const app = await join(Object.keys(keys), { members: [dimmer(2, { security: 'S2_Authenticated' })] });
    expect(app.status).toMatchObject({ step: 'done', nodeId: 3, security: 'S2_Authenticated' });
    expect([await app.door.keysProved, await app.api.revealKeys()]).toEqual([true, keys]);
    await app.interviewed();
    expect(await app.api.snapshot()).toMatchObject({ connected: true, homeId: HOME_ID, ownNodeId: 3 });
    expect(app.node(2)).toMatchObject({ stage: 'complete', security: 'S2_Authenticated' });

    app.door.unannounced.push(plug(4));
    expect(await app.api.requestNetworkUpdate()).toEqual({ added: [4], removed: [] });

    await app.api.leaveNetwork();
    expect(await app.ended()).toMatchObject({ kind: 'leave', step: 'done' });
    const { homeId, nodes } = await app.api.snapshot();
    expect([homeId === HOME_ID, nodes.length, await app.api.revealKeys()]).toEqual([false, 1, {}]);
  });

  test('a disconnect in the middle of the key exchange ends, with the new network open', async () => {
    const app = await houseWithDoor(houseOf([], { keys: {} }));
    app.door.otherNetwork = { homeId: HOME_ID, keys, grants: ['S2_Unauthenticated'], devices: [controller(1)] };
    const { stick } = app.session.driver;
    await app.api.joinNetwork();
    await app.clock.until(() => stick.info.homeId === HOME_ID);
    expect(app.live.jobs).toHaveLength(1);
    await app.api.disconnect();
    expect(await app.api.snapshot()).toMatchObject({ connected: false, homeId: HOME_ID });
  });

  test('with S0, on a 500-series stick', async () => {
    const app = await join(['S0_Legacy'], { series: 500 });
    expect([await app.clock.until(app.door.keysProved), await app.api.revealKeys()]).toEqual([
      true,
      { S0_Legacy: keys.S0_Legacy },
    ]);
  });

  test('a wrong PIN at the other end leaves us a member without keys', async () => {
    const app = await join(['S2_Authenticated'], { pin: '00001' });
    expect(app.status).toMatchObject({ security: 'none', securityFailure: { cause: 'refused' } });
    expect([(await app.api.snapshot()).homeId, await app.api.revealKeys()]).toEqual([HOME_ID, {}]);
  });

  test.each([500, 800])('a %i-series stick calls until the other controller listens', async (series) => {
    const app = await houseWithDoor(houseOf([], { keys: {}, stick: { series } }));
    await app.api.joinNetwork();
    await app.clock.run(30_000);
    app.door.otherNetwork = { homeId: HOME_ID, keys, grants: ['S2_Unauthenticated'], devices: [controller(1)] };
    expect(await app.ended()).toMatchObject({ step: 'done', security: 'S2_Unauthenticated' });
  });

  test('a cancel and a time-out both put the node information back', async () => {
    const app = await houseWithDoor([]);
    const { stick } = app.house;
    const hubs = {
      deviceOptions: 3,
      genericClass: 2,
      specificClass: 1,
      classes: { supported: [0x5e], controlled: [0x20] },
    };
    stick.information = hubs;
    for (const step of ['cancelled', 'failed']) {
      await app.api.joinNetwork({ timeout: 45 });
      expect(stick.informationOnAir.classes.supported).toContain(0x9f);
      if (step === 'cancelled') await app.api.cancelInclusion();
      expect([(await app.ended()).step, stick.informationOnAir]).toEqual([step, hubs]);
    }
    const old = 'device class 0x02/0x01, command classes 0x5E';
    expect((await app.api.journal()).slice(0, 3)).toMatchObject([
      { after: old, outcome: 'confirmed' },
      { before: old, outcome: 'confirmed' },
      { what: 'Joined another network', outcome: 'failed' },
    ]);
  });

  test('node information that lists the security classes already is left alone', async () => {
    const app = await houseWithDoor([]);
    const { stick } = app.house;
    stick.information = { ...stick.information, classes: { supported: [0x98, 0x9f], controlled: [] } };
    await app.api.joinNetwork();
    await app.api.cancelInclusion();
    expect(stick.received.map(({ name }) => name)).not.toContain('SetApplicationNodeInformation');
  });

  test("a join that breaks off after the ids changed leaves the other network's nodes out of the old one", async () => {
    const app = await houseWithDoor([]);
    const { homeId } = await app.api.snapshot();
    app.door.otherNetwork = { homeId: HOME_ID, keys, grants: [], breaksOff: true, devices: [controller(1), plug(2)] };
    await app.api.joinNetwork();
    expect(await app.ended()).toMatchObject({ step: 'failed' });
    expect([(await app.api.snapshot()).homeId, (await app.store.load(homeId)).nodes.length]).toEqual([HOME_ID, 1]);
  });

  test('is refused where it would cost the network that the stick leads', async () => {
    const app = await houseWithDoor([plug(2)]);
    await expect(app.api.joinNetwork()).rejects.toThrow('no devices');
    await expect(app.api.leaveNetwork()).rejects.toThrow('leads its network');
    await expect(app.api.requestNetworkUpdate()).rejects.toThrow('none to ask');
    expect(app.house.stick.received.map(({ name }) => name)).not.toContain('SetLearnMode');
  });
});
