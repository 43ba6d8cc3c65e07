import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { startApp } from '../../../test/support/app';
import { interviewedHouse, simulated } from '../../../test/support/simulated';
import { homeAssistantOptions, zwaveJsUiSettings } from '../formats/hand-over';
import { houseOf, lock, plug, SIMULATED_KEYS, sleepingSensor, wallSwitch } from '../zwave/simulator/builders';
import { Backups } from '../store/backups';

const HOME = 0xc0ffee01;
const PASSPHRASE = 'correct horse';
const DSK = '54321-00001-00002-00003-00004-00005-00006-00007';
const spec = () =>
  houseOf([wallSwitch(2), lock(3, { security: 'S2_AccessControl' }), sleepingSensor(4)], { homeId: HOME });
const file = (content) => new File([content], 'any name.txt');
const nodesJson = (homeId) => JSON.stringify({ [`0x${homeId.toString(16)}`]: { 2: { name: 'Lamp', loc: 'Hall' } } });
const backup = (homeId, keys = SIMULATED_KEYS) =>
  file(zipSync({ 'settings.json': strToU8(zwaveJsUiSettings(keys)), 'nodes.json': strToU8(nodesJson(homeId)) }));
const everything = ({ store }) => Promise.all(store.db.tables.map((table) => table.toArray()));

describe('keys, names and settings', () => {
  it('serve the next connect', async () => {
    const app = simulated(spec());
    const count = Object.keys(SIMULATED_KEYS).length;
    expect(await app.api.importFile(file(homeAssistantOptions(SIMULATED_KEYS)))).toMatchObject({
      kind: 'home-assistant-options',
      count,
    });
    const things =
      'Bridge zwave:serial_zstick:c [ heal_time=4, controller_master=true ] { device d "Door" [ node_id=3 ] }';
    expect(await app.api.importFile(things)).toMatchObject({ kind: 'openhab-things', count: 1 });
    await app.api.importFile(file(nodesJson(HOME)));

    await app.api.connect();
    await app.interviewed();
    expect(app.node(3)).toMatchObject({ name: 'Door', security: 'S2_AccessControl' });
    expect(app.node(2)).toMatchObject({ name: 'Lamp', room: 'Hall' });
    expect(app.session.network.info.settings).toMatchObject({ healHour: 4, mode: 'visitor' });
    expect(app.house.device(2).writes).toEqual([]);
  });

  it('are listed while they wait, and can be discarded', async () => {
    const app = startApp();
    const { notes } = await app.api.importFile(backup(HOME, { S0_Legacy: SIMULATED_KEYS.S0_Legacy }));
    expect(notes).toEqual([expect.stringMatching(/belongs to home id 0xc0ffee01/i)]);
    await app.api.importFile('node,name\n2,Lamp\n3,Fan');
    expect(await app.api.waitingImports()).toEqual([
      { homeId: HOME, keys: 1, names: 1, settings: 0 },
      { keys: 0, names: 2, settings: 0 },
    ]);
    await app.api.discardWaiting(HOME);
    await app.api.discardWaiting();
    expect((await everything(app)).flat()).toEqual([]);
  });

  it('are previewed without a change or a key in sight, and then open a connected lock', async () => {
    const app = simulated(spec());
    await app.api.connect({ keys: { S0_Legacy: '00'.repeat(16) } });
    await app.interviewed();
    await app.api.rename(2, { name: 'Old' });

    const preview = await app.api.previewImport(backup(HOME));
    expect(preview).toMatchObject({
      kind: 'zwave-js-ui-backup',
      target: 'open',
      names: [{ name: 'Lamp', before: { name: 'Old' } }],
    });
    expect(preview.keys).toContainEqual({ name: 'S0_Legacy', change: 'replaces' });
    expect(JSON.stringify(preview)).not.toContain(SIMULATED_KEYS.S0_Legacy);
    expect(app.node(2).name).toBe('Old');

    await app.api.applyImport(preview.id);
    await app.interviewed();
    expect([app.node(2).name, app.node(3).security]).toEqual(['Lamp', 'S2_AccessControl']);
    await expect(app.api.applyImport(preview.id)).rejects.toThrow(/preview is gone/);
    await expect(app.api.applyImport()).rejects.toThrow(/preview is gone/);
  });

  it('change nothing where the file is broken, is another network’s, or can’t be stored', async () => {
    const app = await interviewedHouse(spec());
    await app.api.networks();
    const before = await everything(app);
    const otherKeys = { S0_Legacy: '12'.repeat(16) };

    await expect(app.api.importFile('node,name\n2,Good\n999999,Bad')).rejects.toThrow(/Line 3/);
    await expect(app.api.importFile(backup(0xabcd, otherKeys))).rejects.toThrow(
      /belongs to home id 0x0000ABCD.*0xC0FFEE01/,
    );
    await expect(app.api.importFile(file(''))).rejects.toThrow(/empty/);
    await expect(app.api.importFile('12'.repeat(16))).rejects.toThrow(/one key/);
    await expect(app.api.importFile(file(new Uint8Array(999).fill(7)))).rejects.toThrow(/does not know this kind/);
    await expect(app.api.importFile(42)).rejects.toThrow(/Give a File/);
    // The names are stored after the keys, so this fails in mid-transaction.
    vi.spyOn(app.store.db.networks, 'put').mockImplementationOnce(() => {
      throw new Error('The disk is full.');
    });
    await expect(app.api.importFile(backup(HOME, otherKeys))).rejects.toThrow(/disk is full/);
    expect(await everything(app)).toEqual(before);
    expect(app.node(2).name).toBeUndefined();

    await app.api.importFile(backup(0xabcd, otherKeys), { forLater: true });
    expect([(await app.store.keys(0xabcd)).keys, (await app.store.keys(HOME)).keys]).toEqual([
      otherKeys,
      SIMULATED_KEYS,
    ]);
  });

  it('leave again in each tool’s shape, a key only where it is asked for', async () => {
    const { api } = await interviewedHouse(houseOf([plug(2)], { homeId: HOME }));
    await api.importFile(nodesJson(HOME));
    expect(JSON.parse(await api.exportFile('zwave-js-ui-nodes'))).toEqual(JSON.parse(nodesJson(HOME)));
    expect(await api.exportFile('home-assistant-options')).toContain(`s0_legacy_key: "${'5A'.repeat(16)}"`);
    expect(await api.exportFile('inventory')).toContain('\r\n2,Lamp,Hall,');

    await api.setOpenhabOptions({ bridgeId: 'stick' });
    const { things, items } = await api.generateOpenhab();
    expect(items).toMatch(/Number +Hall_Lamp_MeterWatts .*"zwave:device:stick:node2:meter_watts"/);
    expect(things).not.toContain('5A 5A');
    expect((await api.generateOpenhab({ withKey: true })).things).toContain('security_networkkey="5A 5A');
  });
});

describe('the network file', () => {
  async function livedIn() {
    const app = await interviewedHouse(spec());
    await app.api.rename(2, { name: 'Küche' });
    await app.api.setValue(2, '0-37-on', true);
    await app.api.setWakeUp(4, { interval: 7200 }).catch(() => {});
    await app.api.setSettings({ mode: 'master' });
    await app.api.disconnect();
    const { network } = app.session;
    const change = { kind: 'setValue', nodeId: 2, input: { valueId: '0-37-on', value: false } };
    const queue = [{ key: 'k', what: 'Switch off', intent: change, queuedAt: 1 }];
    network.touch(Object.assign(network.node(2), { queue, addedLater: { bytes: Uint8Array.of(0, 255) } }));
    await network.records.put({ kind: 'provisioning', id: 'x', data: { dsk: DSK, enabled: true }, secret: true });
    await network.records.put({
      kind: 'check-up',
      id: '1',
      data: { id: '1', at: 1, findings: [], gaps: [], observations: {} },
    });
    return app;
  }

  it('comes back unchanged on another laptop, secrets and unknown fields included', async () => {
    const here = await livedIn();
    const text = await here.api.exportNetwork({ passphrase: PASSPHRASE });
    expect(text).not.toMatch(/5a5a5a|54321/i);

    const there = startApp({ clock: here.clock });
    await expect(there.api.importFile(file(text), { passphrase: 'wrong horse' })).rejects.toThrow(
      /passphrase is wrong/,
    );
    expect((await everything(there)).flat()).toEqual([]);
    expect(await there.api.importFile(file(text), { passphrase: PASSPHRASE, trusted: true })).toEqual({
      kind: 'waveport-network',
      count: 4,
      notes: [],
    });

    const stored = async ({ store }) => [
      await store.keys(HOME),
      await store.allRecords(HOME),
      await store.journal(HOME),
      await store.history(HOME),
    ];
    expect(await stored(there)).toEqual(await stored(here));
    expect(there.node(2)).toEqual({ ...here.node(2), values: there.node(2).values });
    expect(await there.api.snapshot()).toEqual(await here.api.snapshot());

    await there.api.importFile(file(text));
    expect(await there.store.journal(HOME)).toEqual(await here.store.journal(HOME));
    await there.api.forgetNetwork(HOME);
    expect((await everything(there)).flat()).toEqual([]);
  });

  it('leaves no trace once its network is forgotten', async () => {
    const app = simulated(spec());
    await app.api.connect({ keys: SIMULATED_KEYS });
    const side = (homeId) => ({ hex: '00', network: { homeId } });
    const note = { wanted: side(7), previous: side(HOME), verified: true };
    await new Backups(app.store, false).setNote(app.session.network.info.stick, note);
    await app.api.discardWaiting(HOME);
    expect(await app.api.revealKeys()).toEqual(SIMULATED_KEYS);

    await app.api.forgetNetwork(HOME);
    expect((await everything(app)).flat()).toEqual([]);
    expect((await app.api.traffic()).total).toBe(0);
  });

  it('makes the app write nothing unless it is trusted, and holds no secret unless asked', async () => {
    const here = await livedIn();
    expect(await here.api.exportNetwork()).not.toMatch(/5a5a5a|54321|secrets/i);
    await expect(here.api.exportNetwork({ passphrase: 'short' })).rejects.toThrow(/at least 8/);

    const there = simulated(spec());
    const { id, network } = await there.api.previewImport(
      file(await here.api.exportNetwork({ passphrase: PASSPHRASE })),
    );
    expect(network.powers.join()).toMatch(/Master mode.*waiting for Küche: Switch off.*Undo.*SmartStart/);
    await there.api.applyImport(id, { passphrase: PASSPHRASE });
    await there.api.connect();
    await there.clock.until(there.house.device(4).wake());
    await there.clock.run(60_000);

    expect([2, 3, 4].flatMap((nodeId) => there.house.device(nodeId).writes)).toEqual([]);
    expect(there.node(3)).toMatchObject({ status: 'online', security: 'S2_AccessControl' });
    expect((await there.store.journal(HOME)).filter(({ undo }) => undo)).toEqual([]);
    expect(await there.store.records(HOME).list('provisioning')).toEqual([]);
  });

  const fixture = readFileSync(new URL('../../../test/fixtures/network-format-1.json', import.meta.url), 'utf8');

  it('of format 1 still opens, and gives a connected stick only its names and keys', async () => {
    const app = simulated(spec());
    await app.api.connect();
    await app.api.importFile(file(fixture), { passphrase: PASSPHRASE });
    await app.interviewed();
    expect([app.node(2).name, app.node(3).security, app.session.network.info.settings.mode]).toEqual([
      'Küche',
      'S2_AccessControl',
      'visitor',
    ]);

    const { api } = startApp();
    expect((await api.importFile(file(fixture), { passphrase: PASSPHRASE, trusted: true })).notes).toEqual([]);
    const [checkUp] = await api.checkUps();
    expect(await api.checkUpReport(checkUp.id)).toContain('Küche');
    expect(await api.smartStartList()).toMatchObject([{ name: 'Porch' }]);
    expect([await api.floorPlan(), await api.places()]).toMatchObject([{ width: 1 }, { 2: { x: 0.25 } }]);
    expect((await api.generateOpenhab()).items).toMatch(/^\/\/ Mine/);
    expect((await api.snapshot()).nodes[1].values).toContainEqual(
      expect.objectContaining({ id: '0-37-on', value: true }),
    );
    await expect(api.importFile(fixture.replace('"version": 1', '"version": 2'))).rejects.toThrow(/newer Waveport/);
    await expect(api.importFile(fixture.replace('"complete"', '7'))).rejects.toThrow(
      /nodes\.\d\.stage is missing or wrong/,
    );
    await expect(api.importFile(fixture.replace('"longestAwake": 60', '"longestAwake": -1'))).rejects.toThrow(
      /awake time/,
    );
  });

  it('comes without a damaged record and says why, and is refused for one among its secrets', async () => {
    const here = await interviewedHouse(spec());
    const checkUp = await here.api.checkUp({ quick: true });
    const { records } = here.session.network;
    await records.put({ kind: 'check-up', id: '1', data: { ...checkUp, id: '1', gaps: [null] } });

    const there = startApp();
    const { notes } = await there.api.importFile(await here.api.exportNetwork());
    expect(notes).toContainEqual(expect.stringMatching(/Left out.*check-up.*gaps\.0 is missing or wrong/));
    expect(await there.api.checkUps()).toEqual([expect.objectContaining({ id: checkUp.id })]);
    expect(await there.api.checkUpReport(checkUp.id, { names: false })).toContain('<h2>Findings</h2>');

    await records.put({ kind: 'provisioning', id: 'x', data: { dsk: '54321', enabled: true }, secret: true });
    const sealed = await here.api.exportNetwork({ passphrase: PASSPHRASE });
    const third = startApp();
    await expect(third.api.importFile(sealed, { passphrase: PASSPHRASE })).rejects.toThrow(/provisioning.*dsk/);
    expect((await everything(third)).flat()).toEqual([]);
  });

  it('is refused, or is usable, whichever of its parts is wrong', async () => {
    const pathsIn = (value, path = []) =>
      value && typeof value === 'object'
        ? [path, ...Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))]
        : [path];
    const paths = pathsIn(JSON.parse(fixture)).filter(({ length }) => length && length < 6);
    const { api } = startApp();
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...paths),
        fc.constantFrom(undefined, null, -1, 'x', [], {}, [null]),
        async (path, wrong) => {
          const damaged = JSON.parse(fixture);
          path.slice(0, -1).reduce((part, key) => part[key], damaged)[path.at(-1)] = wrong;
          const refusal = await api.importFile(JSON.stringify(damaged)).then(
            () => undefined,
            (error) => error,
          );
          if (refusal) expect(refusal.name).toBe('invalid-input');
          else await Promise.all([api.snapshot(), api.exportFile('inventory'), api.generateOpenhab()]);
        },
      ),
      { seed: 8, numRuns: 80 },
    );
  });
});
