/** What real sticks do, each played by the simulator against the whole app. */
import { nvmToJSON } from '@zwave-js/nvmedit';
import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE, SECOND } from '../../src/lib/core/clock';
import * as fn from '../../src/lib/zwave/serial-api/functions';
import { Stick } from '../../src/lib/zwave/serial-api/stick';
import { dimmer, group, houseOf, lifeline, lock, plug, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { House } from '../../src/lib/zwave/simulator/house';
import { NODE_INFO_REQUEST, startsWith } from '../../src/lib/zwave/simulator/world';
import { houseWithDoor } from '../support/inclusion';
import { mortalTabs } from '../support/mortal-tab';
import { interviewedHouse, simulated } from '../support/simulated';
import { expectDimmerToWork, firmwareFile, networkOn, smallHouse, YES } from '../support/stick-care';
import { VirtualClock } from '../support/virtual-clock';

const PING = Uint8Array.of(0);
const [EUROPE, EUROPE_LONG_RANGE] = [0x00, 0x0b];
const longRangePlug = () => plug(256, { security: 'S2_Authenticated' });
const sent = ({ stick }, what) => stick.received.filter(({ name }) => name === what.name);
const ignoreNodeInformationRequests = (device) =>
  device.interceptors.add((_, bytes) => startsWith(bytes, NODE_INFO_REQUEST));

async function bareStick(devices, spec = {}) {
  const clock = new VirtualClock();
  const house = new House(houseOf(devices, { stick: spec }), clock);
  const stick = new Stick(house.connect(), clock);
  await clock.until(stick.start());
  return { clock, house, stick };
}

async function mortal(devices, stick = {}) {
  const clock = new VirtualClock();
  const house = new House(houseOf(devices, { stick }), clock);
  const openTab = mortalTabs(house, clock);
  const connect = async () => {
    const tab = openTab();
    await tab.api.connect({ keys: house.keys });
    await tab.interviewed();
    return tab;
  };
  return { clock, house, connect, tab: await connect() };
}

describe("a write that ends at the end of memory erases the bootloader's keys", () => {
  test.each([700, 800])(
    'so a restore to the %i series stops short of it, and updates go on working',
    async (series) => {
      const { api, house } = await smallHouse({ series });
      await api.restore(await api.backup(), YES);
      expect(house.stick.flash.keysErased).toBe(false);
      await api.updateStickFirmware(firmwareFile(300).file, YES);
    },
  );

  test('so an image that uses its last byte is laid out anew', async () => {
    const { api, house } = await smallHouse();
    const [before, bytes] = [networkOn(house), await api.backup()];
    await api.factoryReset({ ...YES, backup: false });
    expect(await api.restore(bytes.with(-1, 0x7f), YES)).toBe('restored');
    expect([house.stick.flash.keysErased, networkOn(house)]).toEqual([false, before]);
  });

  test('so such an image in an unknown format is refused before the first write', async () => {
    const { api, house, session } = await smallHouse();
    const { flash } = house.stick;
    flash.refresh = async () => (flash.image = new Uint8Array(8192).fill(0x5a));
    await api.backup();
    await expect(api.restore((await api.backups())[0].id, YES)).rejects.toThrow(/bootloader's keys/);
    expect(house.stick.received.some(({ fields }) => fields?.operation === fn.NvmOperation.write)).toBe(false);
    expect(session.publisher.live.interruptedRestore).toBeUndefined();
  });
});

describe('a locked-up stick', () => {
  test.each(['fail', 'refuse'])('that answers each send with "%s" is reset, and the command goes out', async (how) => {
    const app = await smallHouse();
    app.house.stick.faults.lockedUp = how;
    await expectDimmerToWork(app);
    expect([sent(app.house, fn.softReset).length, app.session.driver.stick.health]).toEqual([1, 'ready']);
  });

  test('that loses one callback and refuses from then on is reset', async () => {
    const { clock, house, stick } = await bareStick([plug(2)]);
    house.stick.faults.lostCallbacks = 1;
    await expect(clock.until(stick.sendData(2, PING))).rejects.toMatchObject({ code: 'stick-unresponsive' });
    house.stick.faults.lockedUp = 'refuse';
    expect((await clock.until(stick.sendData(2, PING))).acknowledged).toBe(true);
  });

  test.each([
    [800, 6],
    [500, 0],
  ])('of the %i series is reset %i times in an hour of a flooded channel', async (series, resets) => {
    const { clock, house, stick } = await bareStick([plug(2)], { series });
    house.stick.faults.jammed = Infinity;
    for (const end = clock.now() + HOUR; clock.now() < end; await clock.run(20 * SECOND))
      await expect(clock.until(stick.sendData(2, PING))).rejects.toMatchObject({ code: 'jammed' });
    expect(sent(house, fn.softReset)).toHaveLength(resets);
  });
});

describe('the radio stays off and the memory open when the host goes away', () => {
  test.each([500, 800])('so any connect switches the radio of the %i series on', async (series) => {
    const app = simulated(houseOf([dimmer(2)], { stick: { series } }));
    app.house.stick.radioOn = false;
    await app.api.connect();
    expect(app.house.stick.radioOn).toBe(true);
    await expectDimmerToWork(app);
  });

  test('so a backup closes a memory that another program left open', async () => {
    const { api, house } = await smallHouse();
    house.stick.flash.use = 'write';
    expect(Number((await nvmToJSON(await api.backup())).controller.homeId)).toBe(house.stick.memory.homeId);
  });

  test('so the connect after a backup that was cut off restarts the stick, and the one after that does not', async () => {
    const { clock, house, connect, tab } = await mortal([dimmer(2)]);
    void tab.raw.backup().catch(() => {});
    await clock.until(() => house.stick.flash.use === 'read');
    tab.die();
    const next = await connect();
    expect([house.stick.flash.halted, sent(house, fn.softReset).length]).toEqual([false, 1]);
    next.die();
    await connect();
    expect(sent(house, fn.softReset)).toHaveLength(1);
  });
});

test('a return route that fails for one destination costs no other route', async () => {
  const groups = [lifeline(1), group('Far', 3), group('Near', 4), group('Also near', 5)];
  const { api, house, node } = await interviewedHouse([
    wallSwitch(2, { groups }),
    plug(3, { dead: true }),
    plug(4),
    plug(5),
  ]);
  const route = { repeaters: [4], speedKbps: 40 };
  await api.setPriorityReturnRoute(2, 4, { repeaters: [], speedKbps: 40 });
  await api.setPriorityReturnRoute(2, 5, route);
  house.mesh.neighbours.forget(3);

  await expect(api.setPriorityReturnRoute(2, 4)).rejects.toThrow(/route to node 3/);
  expect([house.mesh.priority.get(2, 5)?.repeaters, node(2).priorityReturnRoutes]).toEqual([[4], { 5: route }]);
  const [result] = await api.heal([2], { includePriorityRoutes: true });
  expect(result).toMatchObject({ state: 'failed', note: expect.stringMatching(/route to node 3/) });
  for (const destination of [1, 4, 5]) expect(house.mesh.returnRoutes.get(2, destination)?.length).toBeGreaterThan(0);
});

test('with 16-bit ids the response to SetPriorityRoute has no result, and the read-back decides', async () => {
  const { api, house, session } = await smallHouse({ nodeIdBits: 16 });
  const frames = [];
  session.driver.stick.events.on('frame', ({ bytes }) => frames.push(Buffer.from(bytes).toString('hex')));
  const route = { repeaters: [2], speedKbps: 40 };
  expect(await api.setPriorityRoute(3, route)).toMatchObject({ state: 'confirmed' });
  expect(frames).toContain('0105019300036b');
  house.stick.memory.nodes.delete(3);
  await expect(api.setPriorityRoute(3)).rejects.toThrow(/reports its priority route as through 2/);
});

test('before SDK 6.60 the same function sets only the last working route, and is not used', async () => {
  const { api, house } = await smallHouse({ profile: 'HUSBZB-1' });
  await expect(api.setPriorityRoute(3, { repeaters: [2], speedKbps: 40 })).rejects.toMatchObject({
    code: 'unsupported',
  });
  expect(sent(house, fn.setPriorityRoute)).toEqual([]);
});

describe('newer firmware keeps the id width in flash', () => {
  test('so a stick with no Long Range node is never switched', async () => {
    const { house } = await smallHouse();
    expect(sent(house, fn.setNodeIdType)).toEqual([]);
  });

  test('so it is switched only once a Long Range device is awaited', async () => {
    const { api, clock, door, house, node, setUp } = await houseWithDoor([plug(2)]);
    const newcomer = door.unbox(plug(0), { requests: ['S2_Authenticated'], smartStart: true, longRange: true });
    await api.provision(newcomer.qrCode, { protocol: 'long-range' });
    await clock.until(() => house.devices.has(256));
    await clock.run(10 * SECOND);
    await setUp(256);
    expect(node(256).security).toBe('S2_Authenticated');
    await api.disconnect();
    expect(house.stick.memory.nodeIdBits).toBe(8);
  });

  test('so a later visit puts back what a visit found before the stick was pulled out', async () => {
    const { clock, house, connect, tab } = await mortal([longRangePlug()]);
    tab.die();
    house.unplug();
    await clock.run(HOUR);
    expect(house.stick.nodeIdBits).toBe(16);
    await (await connect()).api.disconnect();
    expect(house.stick.memory.nodeIdBits).toBe(8);
  });

  test('so a note of one stick does not switch another of its model', async () => {
    const { house, connect, tab } = await mortal([longRangePlug()]);
    tab.die();
    house.remove(256);
    house.stick.flash.format();
    await (await connect()).api.disconnect();
    expect(house.stick.memory.nodeIdBits).toBe(16);
  });

  test("so a backup's width does not replace the stick's own", async () => {
    const bytes = await (await smallHouse({ nodeIdBits: 16 })).api.backup();
    const { api, house } = await smallHouse();
    await api.restore(bytes, YES);
    expect(house.stick.memory.nodeIdBits).toBe(8);
  });
});

describe('old SDKs lack the region Europe Long Range', () => {
  test.each([
    ['ZST10 700', EUROPE],
    ['ZST39', EUROPE],
    ['ZWA-2', EUROPE_LONG_RANGE],
  ])('so a migration to a %s writes region %i, and says where that is another', async (profile, region) => {
    const bytes = await (await smallHouse({ region: EUROPE_LONG_RANGE })).api.backup();
    const app = await smallHouse({ profile, region: EUROPE });
    const changed = region === EUROPE;
    expect((await app.api.inspectBackup(bytes)).regionInstead).toBe(changed ? EUROPE : undefined);
    await app.api.restore(bytes, YES);
    expect(app.house.stick.memory.region).toBe(region);
    expect((await app.api.journal())[0].after.includes('region Europe')).toBe(changed);
    expect((await app.api.stickSettings()).regions.some(({ id }) => id === EUROPE_LONG_RANGE)).toBe(!changed);
    await expectDimmerToWork(app);
  });

  test('so a backup whose Long Range nodes need it is refused', async () => {
    const bytes = await (await smallHouse({ region: EUROPE_LONG_RANGE }, longRangePlug())).api.backup();
    const { api } = await smallHouse({ profile: 'ZST39', region: EUROPE });
    await expect(api.restore(bytes, YES)).rejects.toThrow(/lacks the region Europe with Long Range.*node 256/);
  });
});

describe("the bootloader's word says whether an error is final", () => {
  const uploads = ({ stick }) => {
    const seen = [];
    const write = stick.write.bind(stick);
    stick.write = (bytes) => (bytes.length === 1 && bytes[0] === 0x31 && seen.push(bytes), write(bytes));
    return seen;
  };

  test.each([
    [0x18, /refused the firmware.*older.*0x18/],
    [0x44, /refused the firmware.*key is blank.*0x44/],
  ])('file error %i is not tried again', async (code, reason) => {
    const { api, house } = await smallHouse();
    const begun = uploads(house);
    house.stick.bootloader.refusal = code;
    await expect(api.updateStickFirmware(firmwareFile(600).file, YES)).rejects.toThrow(reason);
    expect(begun).toHaveLength(1);
  });

  test('block error 0x18 is tried again', async () => {
    const { api, house } = await smallHouse();
    const begun = uploads(house);
    const write = house.stick.write;
    house.stick.write = (bytes) =>
      write(begun.length === 1 && bytes.length === 133 && bytes[1] === 2 ? Uint8Array.of(0x18) : bytes);
    await api.updateStickFirmware(firmwareFile(600).file, YES);
    expect(begun).toHaveLength(2);
  });
});

describe('a node information request', () => {
  test('that is acknowledged and never answered holds no other traffic up', async () => {
    const app = simulated([dimmer(2), plug(3)]);
    ignoreNodeInformationRequests(app.house.device(3));
    await app.api.connect();
    await app.clock.until(() => app.node(2).stage === 'complete', 10 * SECOND);
  });

  test.each([500, 800])("that fails late fails no other node's, and is no jam, on the %i series", async (series) => {
    const { clock, house, stick } = await bareStick([plug(2), plug(3)], { series });
    house.stick.faults.stuckOnNodeMs = { 2: 25 * SECOND };
    const health = [];
    stick.events.on('health', (each) => health.push(each));
    const calls = [stick.requestNodeInformation(2), stick.requestNodeInformation(3), stick.sendData(3, PING)];
    expect(await clock.until(Promise.all(calls))).toMatchObject([undefined, { nodeId: 3 }, { acknowledged: true }]);
    expect([health, sent(house, fn.softReset)]).toEqual([[], []]);
  });
});

test('a neighbour update takes over two minutes among many FLiRS nodes', async () => {
  const { api, house } = await interviewedHouse([plug(2), ...Array.from({ length: 14 }, (_, at) => lock(3 + at))]);
  house.stick.faults.slowestDiscovery = true;
  const started = house.clock.now();
  expect(await api.heal([2])).toMatchObject([{ state: 'healed' }]);
  expect(house.clock.now() - started).toBeGreaterThan(2 * MINUTE);
});

test('command-line firmware echoes what it is sent, and is named as the cause', async () => {
  const { api, house } = simulated([plug(2)]);
  house.stick.faults.commandLine = true;
  await expect(api.connect()).rejects.toMatchObject({
    code: 'not-a-stick',
    message: expect.stringMatching(/echoes.*controller firmware/),
  });
});

describe('an empty network needs a SIS', () => {
  test.each([
    ['an empty network', 1, []],
    ["a hub's network", 0, [plug(2)]],
  ])('so adding a device to %s leaves the role with node %i', async (_, sucNodeId, devices) => {
    const { api, ended, house, offer } = await houseWithDoor(houseOf(devices, { stick: { sucNodeId: 0 } }));
    expect(house.stick.memory.sucNodeId).toBe(0);
    await offer(plug(0));
    expect(await ended()).toMatchObject({ step: 'done' });
    expect([house.stick.memory.sucNodeId, (await api.stickSettings()).settings.sis]).toEqual([
      sucNodeId,
      sucNodeId === 1,
    ]);
    const entries = (await api.journal()).filter(({ what }) => what.includes('SIS'));
    expect(entries.map(({ outcome }) => outcome)).toEqual(sucNodeId ? ['confirmed'] : []);
  });

  test('and the role of a SUC that has left the network can be taken', async () => {
    const { api, house } = await smallHouse({ sucNodeId: 9 });
    await api.setStickSetting('sis', true);
    expect(house.stick.memory.sucNodeId).toBe(1);
  });
});

describe('the response to SendData is lost', () => {
  test('and the callback tells the outcome', async () => {
    const { clock, house, stick } = await bareStick([plug(2)]);
    house.stick.faults.lostResponses = 1;
    expect((await clock.until(stick.sendData(2, PING))).acknowledged).toBe(true);
  });

  test('and the transmission is aborted before the next one', async () => {
    const { clock, house, stick } = await bareStick([plug(2), plug(3)]);
    Object.assign(house.stick.faults, { lostResponses: 1, stuckOnNodeMs: { 2: HOUR } });
    const reports = await clock.until(Promise.all([stick.sendData(2, PING), stick.sendData(3, PING)]));
    expect([reports.map(({ acknowledged }) => acknowledged), sent(house, fn.softReset)]).toEqual([[false, true], []]);
  });
});

test('a memory of 64 kB gives its size as 0 to the older function', async () => {
  const { api, house } = await smallHouse({ series: 700 });
  const { flash } = house.stick;
  flash.refresh = async () => (flash.image = new Uint8Array(0x10000).fill(0xff));
  expect(await api.backup()).toHaveLength(0x10000);
});

test('a stick that has found a device to remove drops the stop of removing, and a disconnect still ends it', async () => {
  const { clock, house, stick } = await bareStick([plug(2)]);
  await clock.until(stick.post(fn.removeNode, { highPower: true, networkWide: true, mode: fn.RemoveMode.any }));
  house.doorway.press(2);
  await clock.until(() => house.stick.managementStatus === fn.RemoveStatus.nodeFound);
  await clock.until(stick.stop());
  expect(house.doorway.mode).toBeUndefined();
});

test('a bootloader that was left waiting for an upload ignores frames, and is found all the same', async () => {
  const { api, house } = simulated([plug(2)]);
  house.stick.bootloader.enter();
  house.stick.write(new TextEncoder().encode('1'));
  await expect(api.connect()).rejects.toMatchObject({ code: 'bootloader' });
  await api.leaveBootloader();
  expect((await api.snapshot()).connected).toBe(true);
});
