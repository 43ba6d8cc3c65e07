import { expect, test } from 'vitest';
import { interviewedHouse } from '../../../../test/support/simulated';
import { SECOND } from '../../core/clock';
import { dimmer, lock, multisensor, wallSwitch } from '../simulator/builders';

async function house() {
  const app = await interviewedHouse([dimmer(2, { state: { level: 40 } }), wallSwitch(3), lock(4), multisensor(5)]);
  await app.api.rename(2, { name: 'Kitchen light', room: 'Kitchen' });
  const valueOf = async (nodeId, role, of = app) =>
    (await of.waveport.devices())
      .find((device) => device.nodeId === nodeId)
      .values.find((value) => value.role === role);
  return { ...app, valueOf };
}

const LIGHT = 'Kitchen_Light_SwitchDimmer';

test('nodes are devices with kinds, roles and items, and the stick is none', async () => {
  const { waveport, valueOf } = await house();
  expect((await waveport.devices()).map(({ system, nodeId, kind, online }) => [system, nodeId, kind, online])).toEqual([
    ['zwave', 2, 'light', true],
    ['zwave', 3, 'switch', true],
    ['zwave', 4, 'lock', true],
    ['zwave', 5, 'sensor', true],
  ]);
  expect(await valueOf(2, 'level')).toMatchObject({ item: LIGHT, value: 40, unit: '%', writable: true });
  expect(await valueOf(3, 'switch')).toMatchObject({ item: 'Node3_SwitchBinary' });
});

test('100 per cent is level 99, a lock takes a boolean, and each change is in the journal', async () => {
  const { api, waveport, node, valueOf } = await house();
  expect(await waveport.set(LIGHT, 100)).toEqual({ state: 'confirmed' });
  expect([node(2).values['0-38-level'].value, (await valueOf(2, 'level')).value]).toEqual([99, 100]);
  for (const locked of [false, true]) {
    await waveport.set((await valueOf(4, 'lock')).item, locked);
    expect(node(4).values['0-98-mode'].value).toBe(locked ? 0xff : 0);
  }
  await expect(waveport.set(LIGHT, 101)).rejects.toThrow(/from 0 to 100/);
  await expect(waveport.set('Nothing', 1)).rejects.toThrow(/no item "Nothing"/);
  expect(await api.journal()).toHaveLength(3);
});

test('the home hears of each new value once, with the one before', async () => {
  const { session, waveport } = await house();
  const changes = [];
  session.home.events.on('value', ({ id, was, value }) => was !== value && changes.push([id, was, value]));
  await waveport.set(LIGHT, 10);
  expect(changes).toEqual([['0-38-level', 40, 10]]);
});

test('a command through window.zwave is heard in the home too, in its terms', async () => {
  const { api, session } = await house();
  const commands = [];
  session.home.events.on('command', ({ id, to, by }) => commands.push([id, to, by.actor]));
  await api.setValue(2, '0-38-level', 99);
  expect(commands).toEqual([['0-38-level', 100, 'user']]);
});

test('a name follows its device until it is used, and then stays, also over a reload', async () => {
  const app = await house();
  await app.api.rename(2, { name: 'Spot' });
  expect((await app.valueOf(2, 'level')).item).toBe('Kitchen_Spot_SwitchDimmer');
  await app.waveport.set('Kitchen_Spot_SwitchDimmer', 5);
  await app.api.rename(2, { name: 'Other' });
  expect((await app.valueOf(2, 'level', await app.reload())).item).toBe('Kitchen_Spot_SwitchDimmer');
});

test('a renamed item has its new name in the openHAB export, and a name in use keeps working', async () => {
  const { api, waveport, valueOf } = await house();
  expect((await api.generateOpenhab()).items).toContain(LIGHT);
  await waveport.set(LIGHT, 5);
  await waveport.nameItem(LIGHT, 'Worktop');
  expect((await api.generateOpenhab()).items).toMatch(/Dimmer +Worktop /);
  await waveport.set(LIGHT, 6);
  expect(await valueOf(2, 'level')).toMatchObject({ item: 'Worktop', value: 6 });
  await expect(waveport.nameItem('Node3_SwitchBinary', 'worktop')).rejects.toThrow(/already the name/);
  for (const name of ['2nd', 'a b', 'Switch', '', undefined])
    await expect(waveport.nameItem('Worktop', name)).rejects.toThrow(/can't be an item's name/);
});

test('neither a name nor leave for automation passes to a device that takes over a node id', async () => {
  const { clock, session, waveport, valueOf } = await house();
  const { item } = await valueOf(4, 'lock');
  const { id } = (await waveport.devices()).find(({ nodeId }) => nodeId === 4);
  await waveport.set(item, true);
  await waveport.allowAutomation(id, true);
  await clock.run(SECOND);

  const { id: _, addedAt, ...same } = structuredClone(session.network.node(4));
  session.network.touch(Object.assign(session.network.addNode(4), same));
  await expect(waveport.set(item, false)).rejects.toThrow(/not here now/);
  expect(await waveport.itemsOf(id)).toMatchObject({ guarded: true, allowed: false });
  await waveport.nameItem((await valueOf(4, 'lock')).item, item);
  expect((await valueOf(4, 'lock')).item).toBe(item);
});

test('automation acts only while it is on, and on a lock only with leave', async () => {
  const { api, clock, session, waveport } = await house();
  const [light, , door] = await waveport.devices();
  const byRule = (device, value, to) =>
    clock.until(session.home.set(device.id, value, to, { actor: 'rule', name: 'Dusk' }));
  await expect(byRule(light, '0-38-level', 1)).rejects.toMatchObject({ name: 'automation-off' });
  await waveport.setAutomation(true);
  await byRule(light, '0-38-level', 1);
  await expect(byRule(door, '0-98-mode', false)).rejects.toMatchObject({ name: 'not-allowed' });
  expect(await api.journal()).toMatchObject([{ nodeId: 2, by: 'rule', byName: 'Dusk' }]);
  await waveport.allowAutomation(door.id, true);
  expect(await byRule(door, '0-98-mode', false)).toEqual({ state: 'confirmed' });
});
