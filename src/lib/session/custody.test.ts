import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { describe, expect, test, vi } from 'vitest';
import { startApp } from '../../../test/support/app';
import { interviewedHouse } from '../../../test/support/simulated';
import { VirtualClock } from '../../../test/support/virtual-clock';
import { dimmer, houseOf, wallSwitch } from '../zwave/simulator/builders';
import { House } from '../zwave/simulator/house';
import { Backups, MOST_AUTOMATIC_BACKUPS } from '../store/backups';
import { openStore } from '../store/open';
import { MINUTE } from '../core/clock';

const names = new File(['node,name\n2,From a file'], 'names.csv');

describe('a second tab', () => {
  async function twoTabs() {
    const first = await interviewedHouse([wallSwitch(2)]);
    const { homeId } = first.session.network.info;
    const file = await first.api.exportNetwork();
    const second = first.anotherTab();
    expect((await second.api.snapshot()).homeId).toBe(homeId);
    return { first, second, homeId, file };
  }

  test('can look at a network that the first has connected, and change nothing of it', async () => {
    const { first, second, homeId, file } = await twoTabs();
    await first.api.rename(2, { name: 'Lamp' });
    for (const [member, ...input] of [
      ['rename', 2, { room: 'Hall' }],
      ['renameNetwork', 'Cottage'],
      ['setSettings', { mode: 'master' }],
      ['setKeys', { S0_Legacy: '11'.repeat(16) }],
      ['importFile', names],
      ['importFile', file],
      ['forgetNetwork', homeId],
    ]) {
      await expect(second.api[member](...input), member).rejects.toMatchObject({ name: 'other-tab' });
    }
    // Nor does anything that goes round those members reach the store.
    second.session.network.touch(second.node(2));
    await second.clock.run(MINUTE);
    expect(second.session.publisher.live.storageError).toMatch(/Another Waveport tab/);
    expect((await second.store.load(homeId)).nodes[1].name).toBe('Lamp');
  });

  test('takes turns with the first once that has disconnected, and neither undoes the other', async () => {
    const { first, second } = await twoTabs();
    await first.api.rename(2, { name: 'Lamp' });
    await first.api.setValue(2, '0-37-on', true);
    await first.api.disconnect();
    await second.api.rename(2, { room: 'Hall' });
    await second.api.setKeys({ S0_Legacy: '11'.repeat(16) });
    await first.api.connect();
    await first.api.setValue(2, '0-37-on', false);
    expect(first.node(2)).toMatchObject({ name: 'Lamp', room: 'Hall' });
    expect((await first.api.journal()).map(({ id, nodeId }) => [id, nodeId])).toEqual([
      [3, 2],
      [2, undefined],
      [1, 2],
    ]);
  });

  test('forgets a network for good, though the first still shows it', async () => {
    const { first, second, homeId } = await twoTabs();
    await first.api.disconnect();
    await second.api.forgetNetwork(homeId);
    await expect(first.api.renameNetwork('Cottage')).rejects.toThrow('No network is open');
    expect(await first.api.networks()).toEqual([]);
  });

  test('does not wipe the demo that the first is running', async () => {
    const first = startApp();
    await first.api.connectDemo();
    await first.api.renameNetwork('Mine');
    await expect(first.anotherTab().api.connectDemo()).rejects.toMatchObject({ name: 'other-tab' });
    expect(await first.api.networks()).toMatchObject([{ name: 'Mine' }]);
  });
});

test('forgetting the connected network frees the stick and leaves no row of it, then or later', async () => {
  const { api, clock, session, store } = await interviewedHouse([dimmer(2, { security: 'S2_Authenticated' })]);
  const { homeId } = session.network.info;
  await api.backup();
  const open = Promise.allSettled([session.driver.changes.submit({ kind: 'refresh', nodeId: 2, input: {} })]);
  await api.forgetNetwork(homeId);
  await clock.run(MINUTE);
  await open;
  expect(await api.snapshot()).toEqual({ connected: false, nodes: [] });
  const rows = await Promise.all(store.db.tables.map((table) => table.toArray()));
  expect(rows.flat().filter((row) => row.homeId === homeId)).toEqual([]);
});

describe('storage', () => {
  test('that is full costs no change when another network is opened, and the journal shows it meanwhile', async () => {
    const app = await interviewedHouse([wallSwitch(2)]);
    const { info } = app.session.network;
    await app.store.db.networks.put({ ...info, homeId: 7 });
    const save = vi.spyOn(app.store, 'save').mockRejectedValue(new Error('The disk is full'));
    await app.api.rename(2, { name: 'Lamp' });
    await app.api.setValue(2, '0-37-on', true);
    expect(await app.api.journal()).toMatchObject([{ outcome: 'confirmed' }]);
    await app.api.openNetwork(7);
    save.mockRestore();
    await app.clock.run(MINUTE);
    expect((await app.store.load(info.homeId)).nodes[1].name).toBe('Lamp');
    expect(await app.store.journal(info.homeId)).toHaveLength(1);
    expect(app.session.publisher.live.storageError).toBeUndefined();
  });

  test('that is refused still lets a visitor control a secure device, but make no key and risk no stick', async () => {
    const indexedDB = new IDBFactory();
    indexedDB.open = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    const clock = new VirtualClock();
    const house = new House(houseOf([dimmer(2, { security: 'S2_Authenticated' })]), clock);
    const app = startApp({ clock, open: () => house.connect(), store: await openStore({ indexedDB, IDBKeyRange }) });
    await app.api.setKeys({ S2_Authenticated: house.keys.S2_Authenticated });
    await app.api.connect();
    await app.interviewed();
    expect(await app.api.setValue(2, '0-38-level', 5)).toEqual({ state: 'confirmed' });
    expect(await app.api.journal()).toHaveLength(1);
    expect(app.session.publisher.live.storageRefused).toBe('Access is denied.');
    await expect(app.api.generateKeys({ confirmed: true })).rejects.toThrow(/needs the browser's storage/);
    await expect(app.api.factoryReset({ confirmed: true })).rejects.toThrow(/nothing was changed/);
  });

  test('keeps every backup that was asked for, and of the automatic ones the first and the newest', async () => {
    const { store, session } = await interviewedHouse([]);
    await session.network.flush();
    const backups = new Backups(store, false);
    for (let at = 1; at <= 15; at++) await backups.add(Uint8Array.of(at), session.driver.stick.info, '', at, at !== 2);
    const newest = Array.from({ length: MOST_AUTOMATIC_BACKUPS }, (_, age) => 15 - age);
    expect((await backups.list()).map(({ at }) => at)).toEqual([...newest, 2, 1]);
  });
});
