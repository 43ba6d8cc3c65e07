import { describe, expect, test } from 'vitest';
import { houseWithDoor } from '../../../../../../test/support/inclusion';
import { dimmer, houseOf, plug, SIMULATED_KEYS } from '../../../simulator/builders';

const SMART = { requests: ['S2_Authenticated', 'S2_Unauthenticated'], smartStart: true, longRange: true };

async function withBox(options = {}, spec = [plug(2)]) {
  const app = await houseWithDoor(spec);
  const box = app.door.unbox(dimmer(0), { ...SMART, ...options });
  const joined = async () => {
    await app.clock.until(() => app.live.inclusion, 60_000);
    return app.ended();
  };
  return { ...app, box, joined };
}

test('a listed device joins when it is powered up, with no question asked', async () => {
  const app = await withBox({ powered: false });
  const stranger = app.door.unbox(plug(0), SMART);
  expect(app.door.mode).toBeUndefined();
  await app.api.provision(app.box.qrCode, { name: 'Lamp', room: 'Hall' });
  await app.clock.run(60_000);
  expect([app.door.mode.kind, app.live.lastInclusion]).toEqual(['smart-start', undefined]);

  app.box.options.powered = true;
  expect(await app.joined()).toMatchObject({
    kind: 'smart-start',
    step: 'done',
    nodeId: 3,
    security: 'S2_Authenticated',
  });
  expect((await app.setUp(3)).root.groups[0].members).toEqual([{ nodeId: 1 }]);
  expect(app.node(3)).toMatchObject({ name: 'Lamp', room: 'Hall' });
  expect(await app.api.smartStartList()).toMatchObject([{ nodeId: 3 }]);
  expect([app.door.mode, stranger.nodeId]).toEqual([undefined, undefined]);
});

test('the stick listens again after the restart that ends a backup', async () => {
  const app = await withBox({ powered: false });
  await app.api.provision(app.box.qrCode);
  await app.api.backup();
  await app.clock.run(1000);
  expect(app.door.mode?.kind).toBe('smart-start');
});

test('a Long Range device gets the Long Range key, and works like any other', async () => {
  const app = await withBox();
  await app.api.provision(app.box.qrCode, { protocol: 'long-range' });
  expect(await app.joined()).toMatchObject({
    nodeId: 256,
    security: 'S2_Authenticated',
    grantable: ['S2_Authenticated'],
  });
  const device = await app.setUp(256);
  const report = device.received.find(({ message }) => message?.command.title === 'Network Key Report');
  expect(Buffer.from(report.message.fields.key).toString('hex')).toBe(SIMULATED_KEYS.LR_S2_Authenticated);
  await app.api.setValue(256, '0-38-level', 42);
  expect([device.state.level, device.root.groups[0].members]).toEqual([42, [{ nodeId: 1 }]]);

  await app.api.startExclusion();
  app.door.press(256);
  expect(await app.ended()).toMatchObject({ nodeId: 256 });
});

test('a failed Long Range device is replaced by the one whose code is given, which takes its name and room', async () => {
  const app = await withBox();
  await app.api.provision(app.box.qrCode, { protocol: 'long-range', name: 'Gate', room: 'Yard' });
  await app.joined();
  await app.setUp(256);
  const successor = app.door.unbox(plug(0), SMART);
  await expect(app.api.replaceBySmartStart(256, successor.qrCode)).rejects.toThrow('still answers');

  app.house.takeAway(256);
  const classic = app.door.unbox(plug(0), { ...SMART, longRange: false });
  await expect(app.api.replaceBySmartStart(256, classic.qrCode)).rejects.toThrow('no Long Range');
  await expect(app.api.replaceBySmartStart(2, app.box.qrCode)).rejects.toThrow('the code of Gate');
  await expect(app.api.replaceFailed(256)).rejects.toThrow('replaceBySmartStart');
  expect([app.node(256).name, (await app.api.smartStartList()).length]).toEqual(['Gate', 1]);

  await app.api.replaceBySmartStart(256, successor.qrCode);
  const { nodeId } = await app.joined();
  await app.setUp(nodeId);
  const longRange = app.session.network.devices().filter(({ id }) => id > 255);
  expect(longRange).toMatchObject([{ name: 'Gate', room: 'Yard', productId: plug(0).productId }]);
  const list = await app.api.smartStartList();
  expect(list.filter(({ enabled }) => enabled)).toMatchObject([{ nodeId }]);
});

test('the stick listens only for enabled entries, again after a reload or a restart, and not after we leave', async () => {
  const app = await withBox({ powered: false });
  const { id } = await app.api.provision(app.box.dsk, { enabled: false });
  const listens = async () => (await app.clock.run(2000), app.door.mode?.kind === 'smart-start');
  expect(await listens()).toBe(false);
  await app.api.updateProvisioned(id, { enabled: true });
  app.house.stick.restart();
  expect(await listens()).toBe(true);
  await app.api.disconnect();
  expect(await listens()).toBe(false);

  const next = await app.reload();
  await next.api.connect();
  expect(await listens()).toBe(true);
  await next.api.unprovision(id);
  expect([await listens(), await next.api.smartStartList()]).toEqual([false, []]);
});

test('adding by button works meanwhile, and takes the PIN from the list', async () => {
  const app = await withBox({ powered: false });
  await app.api.provision(app.box.qrCode);
  await app.api.startInclusion();
  app.door.press(app.box);
  expect(await app.ended()).toMatchObject({ kind: 'add', security: 'S2_Authenticated' });
});

test('removing a device switches its entry off, so that it stays out', async () => {
  const app = await withBox();
  await app.api.provision(app.box.qrCode);
  await app.joined();
  await app.api.startExclusion();
  app.door.press(3);
  await app.ended();
  await app.clock.run(60_000);
  expect([app.box.nodeId, await app.api.smartStartList()]).toMatchObject([undefined, [{ enabled: false }]]);
});

test('an entry with a wrong PIN leaves no ghosts, and is switched off after three tries', async () => {
  const app = await withBox();
  await app.api.provision(`${app.box.pin === '11111' ? '22222' : '11111'}${app.box.dsk.slice(5)}`);
  await app.clock.run(300_000);
  expect(await app.api.smartStartList()).toMatchObject([{ enabled: false, failures: 3, problem: 'The PIN is wrong.' }]);
  expect([[...app.house.stick.memory.nodes.keys()], app.door.mode]).toEqual([[2], undefined]);
});

describe('an entry that could only fail is refused', () => {
  test.each([
    [{ smartStart: false }, {}, undefined, /no SmartStart/],
    [{ longRange: false }, { protocol: 'long-range' }, undefined, /device has no Long Range/],
    [{}, { protocol: 'long-range' }, { stick: { series: 500 } }, /stick has no Long Range/],
    [{}, { protocol: 'long-range', classes: ['S2_Unauthenticated'] }, undefined, /at least one/],
    [{}, {}, { keys: {} }, /S2 Authenticated or S2 Unauthenticated key/],
  ])('case %#', async (device, options, house, reason) => {
    const app = await withBox(device, houseOf([plug(2)], house));
    await expect(app.api.provision(app.box.qrCode, options)).rejects.toThrow(reason);
    expect(await app.api.smartStartList()).toEqual([]);
  });
});
