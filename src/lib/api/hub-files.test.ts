import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { startApp } from '../../../test/support/app';
import { simulated, wakeOnce } from '../../../test/support/simulated';
import { DAY } from '../core/clock';
import { dimmer, houseOf, lock, plug, sleepingSensor, wallSwitch } from '../zwave/simulator/builders';
import { hubBackupOf } from '../zwave/simulator/demo/hub-backup';

const HOME = 0xc0ffee01;
const house = (...devices) => simulated(houseOf(devices, { homeId: HOME }));
const backupOf = (...devices) => new File([hubBackupOf(house(...devices).house).bytes], 'store-backup.zip');
const valueLine = (nodeId, commandClass, property, v) =>
  `${JSON.stringify({ k: JSON.stringify({ nodeId, commandClass, endpoint: 0, property }), v })}\n`;

/** The backup's files, with lines added to its values. */
async function withValues(backup, ...lines) {
  const files = Object.entries(unzipSync(new Uint8Array(await backup.arrayBuffer())));
  return files.map(([name, bytes]) => new File([strFromU8(bytes), ...(name.includes('values') ? lines : [])], name));
}

const state = (nodeId, more) => ({
  nodeId,
  isListening: true,
  manufacturerId: 1,
  productType: 1,
  productId: nodeId,
  values: [],
  ...more,
});
const diagnostics = (...nodes) =>
  JSON.stringify({
    home_assistant: {},
    data: { messages: [{ result: { state: { controller: { homeId: '**REDACTED**' }, nodes } } }] },
  });

describe('with no stick', () => {
  it('opens the network at once, marks each fact, and keeps that through a reload and a network file', async () => {
    const app = startApp();
    const devices = [wallSwitch(2, { name: 'Lamp' }), lock(3, { security: 'S0_Legacy' }), sleepingSensor(4)];
    const files = await withValues(
      backupOf(...devices),
      valueLine(2, 0x25, 'currentValue', true),
      valueLine(3, 0x63, 'userCode', '4711'),
    );
    const preview = await app.api.previewImport(files);
    expect(preview).toMatchObject({
      kind: 'zwave-js-ui-backup',
      homeId: HOME,
      hub: { devices: 3, products: 3, sleepers: 1 },
    });
    expect(app.session.openNetwork).toBeUndefined();
    await app.api.applyImport(preview.id);

    const again = await app.reload();
    const text = await again.api.exportNetwork();
    const elsewhere = startApp();
    await elsewhere.api.importFile(text);
    for (const { node } of [again, elsewhere]) {
      expect(node(2)).toMatchObject({
        name: 'Lamp',
        values: { '0-37-on': { value: true, hint: { source: "Z-Wave JS's cache" } } },
      });
      expect([node(3).security, node(4).status, node(4).hint.source]).toEqual([
        'S0_Legacy',
        'asleep',
        "Z-Wave JS's cache",
      ]);
    }
    expect(text).not.toContain('4711');
    expect((await again.store.keys(HOME)).keys.S0_Legacy).toBeDefined();
    // No device has shown that a key opens it.
    expect((await again.api.keyStatus()).flatMap(({ usedBy }) => usedBy)).toEqual([]);
  });

  it('runs a check-up on what the hub knew, and says what that leaves out', async () => {
    const { api, clock } = startApp();
    const value = (commandClass, property, value) => ({ commandClass, property, value });
    const lastSeen = new Date(clock.now() - DAY).toISOString();
    await api.importFile(
      diagnostics(
        state(2, { status: 3 }),
        state(3, {
          isSecure: false,
          deviceClass: { generic: { key: 0x40 }, specific: { key: 3 } },
          values: [value(0x62, 'currentMode', 255)],
        }),
        state(4, { lastSeen, statistics: { commandsTX: 40, commandsDroppedTX: 10 } }),
        state(5, { statistics: { commandsTX: 400, commandsDroppedTX: 3, rssi: -70 } }),
        state(6, {
          isListening: false,
          lastSeen: new Date(clock.now() - 3 * DAY).toISOString(),
          values: [value(0x80, 'level', 3), value(0x84, 'wakeUpInterval', 3600)],
        }),
      ),
    );
    const { findings, gaps } = await api.checkUp();
    expect(findings.map(({ kind, nodeIds }) => `${kind} ${nodeIds}`).sort()).toEqual([
      'dead-node 2',
      'insecure-lock 3',
      'low-battery 6',
      'overdue-sleeper 6',
      'weak-link 4',
    ]);
    expect(gaps[0].text).toMatch(/Nothing was measured.*Home Assistant's diagnostics/);
    expect(gaps.find(({ text }) => text.includes('links are unknown')).nodeIds).toEqual([2, 3]);
    expect(await api.checkUps()).toHaveLength(1);
  });

  it('keeps files that name no network away from another house, for the stick that fits them', async () => {
    const app = house(wallSwitch(2), plug(3));
    const { manufacturerId, productType, productId } = wallSwitch(2);
    await app.api.importFile(
      diagnostics(state(2, { name: 'Lamp', location: '**REDACTED**', manufacturerId, productType, productId })),
    );
    expect([app.node(2).name, app.node(2).room]).toEqual(['Lamp', undefined]);
    await app.api.connect();
    await app.interviewed();
    expect([app.node(2).name, app.node(2).stage, app.node(2).hint]).toEqual(['Lamp', 'complete', undefined]);
    expect((await app.api.networks()).map(({ homeId }) => homeId)).toEqual([HOME]);

    await expect(app.api.importFile(diagnostics(state(2, { name: 'Other' }), state(7)))).rejects.toThrow(
      /not those of the open network/,
    );
    expect(app.node(2).name).toBe('Lamp');
  });

  it('holds a SmartStart list back until its stick comes, and then switched off', async () => {
    const app = house(wallSwitch(2));
    const dsk = '54321-00001-00002-00003-00004-00005-00006-00007';
    const list = [{ dsk, name: 'New', status: true, securityClasses: { s2Authenticated: true, s0Legacy: false } }];
    expect(await app.api.importFile(JSON.stringify(list))).toMatchObject({ kind: 'smart-start-list', count: 1 });
    await app.api.connect();
    await app.session.ready();
    const [{ data }] = await app.clock.until(app.session.network.records.list('provisioning'));
    expect(data).toEqual({ dsk, name: 'New', enabled: false, protocol: 'classic', classes: ['S2_Authenticated'] });
    expect(await app.api.exportNetwork()).not.toContain('54321');
  });
});

describe('with the stick', () => {
  async function visit(known, real) {
    const app = house(...real);
    await app.api.importFile(backupOf(...known));
    await app.api.connect({ keys: app.house.keys });
    return app;
  }

  it.each([
    ['of the same kind', wallSwitch(2, { name: 'Lamp' }), plug(2)],
    ['of another kind', wallSwitch(2, { name: 'Lamp' }), dimmer(2)],
  ])('catches an id that has gone to a device %s, and sends it nothing', async (_, known, real) => {
    const app = await visit([known], [real]);
    await expect(app.api.setValue(2, '0-37-on', true)).rejects.toThrow(/not the device that the hub knew|no value/);
    await app.interviewed();
    expect(app.house.device(2).writes).toEqual([]);
    expect(app.node(2)).toMatchObject({ productId: real.productId, stage: 'complete' });
    expect([app.node(2).name, app.node(2).hint]).toEqual([undefined, undefined]);
    expect(await app.api.events(2)).toContainEqual(
      expect.objectContaining({ key: 'another-device', text: expect.stringContaining('Lamp') }),
    );
  });

  it.each([
    [undefined, 'S0_Legacy'],
    ['S0_Legacy', 'S2_AccessControl'],
    ['S2_Unauthenticated', 'S2_AccessControl'],
    ['S2_AccessControl', undefined],
  ])('takes no word of the hub’s that a lock has %s, where it has %s', async (claimed, security) => {
    const app = await visit([lock(3, { security: claimed })], [lock(3, { security })]);
    expect(await app.api.setValue(3, '0-98-mode', 0)).toMatchObject({ state: 'confirmed' });
    expect(app.node(3).security).toBe(security ?? 'none');
    expect(app.house.device(3).writes.map((write) => write.security)).toEqual([security ?? 'none']);
  });

  it('sends nothing to a secure device whose key is missing, and still shows what the hub knew', async () => {
    const known = lock(3, { security: 'S2_AccessControl', name: 'Door' });
    const app = house(known);
    const files = await withValues(backupOf(known), valueLine(3, 0x62, 'currentMode', 255));
    await app.api.importFile(files.filter(({ name }) => name !== 'settings.json'));
    await app.api.connect();
    await expect(app.api.setValue(3, '0-98-mode', 0)).rejects.toThrow(/No stored key opens it/);
    expect(app.node(3)).toMatchObject({
      productId: known.productId,
      manufacturerId: known.manufacturerId,
      keyProblem: { kind: 'missing' },
    });
    expect(app.node(3).values['0-98-mode']).toMatchObject({ value: 255, hint: {} });

    await app.api.setKeys(app.house.keys);
    await app.interviewed();
    expect([app.node(3).name, app.node(3).security, app.node(3).hint]).toEqual(['Door', 'S2_AccessControl', undefined]);
  });

  it('journals the device’s own old value, not the hub’s, and hurries the device that is waited for', async () => {
    const withValue = (value) => wallSwitch(9, { parameters: { 1: { size: 1, value } } });
    const others = [2, 3, 4, 5].map((id) => plug(id));
    const app = await visit([...others, withValue(0)], [...others, withValue(2)]);
    await app.api.setParameter(9, 1, 1);
    const [{ undo }] = await app.api.journal();
    expect(undo.input.value).toBe(2);
    expect(others.map(({ id }) => app.node(id).hint !== undefined)).toEqual([true, true, true, true]);
  });

  it.each([
    ['delivers', {}, 1],
    ['drops', { productId: 0x7777 }, 0],
  ])('%s a sleeper’s waiting change once it has said what it is', async (_, differences, writes) => {
    const app = await visit([sleepingSensor(4)], [sleepingSensor(4, differences)]);
    expect(await app.api.setWakeUp(4, { interval: 7200 })).toEqual({ state: 'queued' });
    await wakeOnce(app.house.device(4), app.clock);
    expect([app.house.device(4).writes.length, app.node(4).queue, app.node(4).hint]).toEqual([writes, [], undefined]);
  });

  it('hears a sleeper wake in the clear, though the hub took its id for a secure one’s', async () => {
    const app = await visit([sleepingSensor(4, { security: 'S2_Authenticated' })], [sleepingSensor(4)]);
    await wakeOnce(app.house.device(4), app.clock);
    expect([app.node(4).security, app.node(4).hint]).toEqual(['none', undefined]);
  });

  it('fills in the sleepers of a connected network, and replaces nothing that a device has said', async () => {
    const devices = [wallSwitch(2), sleepingSensor(4)];
    const app = house(...devices);
    await app.api.connect();
    await app.interviewed();
    const before = structuredClone(app.node(2).values);
    await app.api.importFile(
      await withValues(backupOf(...devices, plug(8)), valueLine(2, 0x25, 'currentValue', !before['0-37-on'].value)),
    );
    expect([app.node(2).values, app.node(2).hint]).toEqual([before, undefined]);
    expect([app.node(4).productId, app.node(4).hint.source]).toEqual([devices[1].productId, "Z-Wave JS's cache"]);
    expect(app.session.network.nodes.has(8)).toBe(false);
  });

  it('reads a zipped backup of the stick, to restore it or to look at it', async () => {
    const app = house(wallSwitch(2), sleepingSensor(4));
    await app.api.connect();
    const zip = new File([zipSync({ 'NVM_2026.bin': await app.api.backup(), 'notes.txt': strToU8('x') })], 'nvm.zip');
    expect(await app.api.inspectBackup(zip)).toMatchObject({ homeId: HOME, nodeIds: [1, 2, 4] });
    const elsewhere = startApp();
    expect(await elsewhere.api.importFile(zip)).toMatchObject({ kind: 'stick-backup', homeId: HOME, count: 3 });
    expect([2, 4].map((id) => elsewhere.node(id).protocol.listening)).toEqual([true, false]);
  });
});
