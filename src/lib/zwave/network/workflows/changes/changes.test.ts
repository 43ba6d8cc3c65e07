import { expect, test } from 'vitest';
import { interviewedHouse, simulated, timesReceived } from '../../../../../../test/support/simulated';
import { dimmer, largeHouse, lock, plug, relay, wallSwitch } from '../../../simulator/builders';
import { MINUTE, SECOND } from '../../../../core/clock';

test('Supervision confirms a command with no read-back, and the journal undoes it', async () => {
  const { api, house, node } = await interviewedHouse([dimmer(2, { state: { level: 10 } })]);
  const gets = timesReceived(house.device(2), 0x26, 0x02);
  expect(await api.setValue(2, '0-38-level', 60)).toEqual({ state: 'confirmed' });
  expect([house.device(2).state.level, node(2).values['0-38-level'].value]).toEqual([60, 60]);
  expect(timesReceived(house.device(2), 0x26, 0x02)).toBe(gets);

  const [entry] = await api.journal();
  expect(entry).toMatchObject({ nodeId: 2, before: '10', after: '60', outcome: 'confirmed', by: 'user' });
  await api.undo(entry.id);
  expect(house.device(2).state.level).toBe(10);
  expect(await api.journal()).toMatchObject([{ after: '10' }, { undone: true }]);
  await expect(api.undo(entry.id)).rejects.toThrow(/already/);
});

test('without Supervision it is read back, on its own endpoint', async () => {
  const { api, house } = await interviewedHouse([relay(2)]);
  expect(await api.setValue(2, '2-37-on', true)).toEqual({ state: 'confirmed' });
  expect([1, 2].map((index) => house.device(2).endpoint(index).state.on)).toEqual([false, true]);
});

test('a command that the device ignores is rejected, and the true state stays', async () => {
  const { api, node } = await interviewedHouse([
    lock(2, { security: 'S0_Legacy', faults: { ignores: [[0x62, 0x01]] } }),
  ]);
  await expect(api.setValue(2, '0-98-mode', true)).rejects.toThrow('Node 2 reports Unlocked, not Locked.');
  expect(node(2).values['0-98-mode']).toMatchObject({ value: 0, write: { state: 'failed' } });
  expect(await api.journal()).toMatchObject([{ outcome: 'failed' }]);
});

test('a read-back delay of 0 turns reading back off', async () => {
  const { api, house, node } = await interviewedHouse([plug(2)]);
  await api.setSettings({ readBackDelay: 0 });
  expect(await api.setValue(2, '0-37-on', false)).toEqual({ state: 'unconfirmed' });
  expect(timesReceived(house.device(2), 0x25, 0x02)).toBe(1);
  expect(node(2).values['0-37-on'].value).toBe(true);
});

test("a device's own read-back delay comes before the network's", async () => {
  const { api, clock } = await interviewedHouse([plug(2), plug(3)]);
  await api.setReadBackDelay(2, 0);
  expect(await api.setValue(2, '0-37-on', false)).toEqual({ state: 'unconfirmed' });
  expect(await api.setValue(3, '0-37-on', false)).toEqual({ state: 'confirmed' });
  await api.setReadBackDelay(2, 5000);
  const started = clock.now();
  expect(await api.setValue(2, '0-37-on', true)).toEqual({ state: 'confirmed' });
  expect(clock.now() - started).toBeGreaterThan(5000);
  await expect(api.setReadBackDelay(2, -1)).rejects.toThrow('read-back delay');
  await api.setReadBackDelay(2);
  await api.setSettings({ readBackDelay: 0 });
  expect(await api.setValue(2, '0-37-on', false)).toEqual({ state: 'unconfirmed' });
});

test('a label for a code slot is stored, is never sent or like a code, and outlives a re-interview', async () => {
  const app = await interviewedHouse([lock(2, { classes: { 0x63: 1 } })]);
  const label = (userId, label) => app.api.invoke(2, 0, 0x63, 'setLabel', { userId, label });
  await label(1, ' Cleaner ');
  await label(2, 'Guest');
  await label(2, '');
  await expect(label(3, 'Guest 4711')).rejects.toThrow('could be a code');
  await app.api.reinterview(2);
  await app.clock.run(5 * MINUTE);
  const { nodes } = await app.store.load(app.house.stick.memory.homeId);
  expect(nodes.find(({ id }) => id === 2).endpoints[0].classes[0x63].facts.labels).toEqual({ 1: 'Cleaner' });
  expect(app.house.device(2).writes).toEqual([]);
});

test.each([
  [2, '0-38-level', 100, /0 to 99/],
  [2, '0-38-level', 1.5, /whole number/],
  [2, '0-38-level', '50', /not "50"/],
  [2, '0-38-level', NaN, /not NaN/],
  [2, '__proto__', 1, /no value/],
  [3, '0-50-1-0', 1, /only be read/],
  [3, '0-37-on', 'false', /true or false/],
  [9, '0-37-on', true, /no node 9/],
])('setValue(%j, %j, %j) is refused before anything is sent', async (nodeId, id, value, message) => {
  const { api, house } = await interviewedHouse([dimmer(2), plug(3)]);
  await expect(api.setValue(nodeId, id, value)).rejects.toThrow(message);
  expect([...house.device(2).writes, ...house.device(3).writes, ...(await api.journal())]).toEqual([]);
});

test('of many quick changes to one value the last stands', async () => {
  const { raw, clock, house, node } = await interviewedHouse([dimmer(2, { classes: { 0x6c: 0 } })]);
  const results = await clock.until(Promise.all([10, 20, 30, 40].map((level) => raw.setValue(2, '0-38-level', level))));
  expect(results.at(-1)).toEqual({ state: 'confirmed' });
  expect(house.device(2).state.level).toBe(40);
  expect(node(2).values['0-38-level']).toMatchObject({ value: 40, write: { state: 'confirmed' } });
});

test('during an interview a command waits for at most the open transmission', async () => {
  const app = simulated(largeHouse(20));
  await app.api.connect();
  await app.clock.until(() => app.node(5).stage === 'usable');
  const sent = [];
  app.session.driver.events.on('transmitted', ({ node }) => sent.push(node.id));
  await app.api.setValue(5, '0-37-on', true);
  expect(sent.slice(0, 2)).toContain(5);
  expect(app.session.driver.interviewer.busy).toBe(true);
});

test("a command to an unsecured node does not wait for that node's answer to the interview", async () => {
  const app = simulated([wallSwitch(2, { answerMs: 120 })]);
  await app.api.connect();
  const device = app.house.device(2);
  await app.clock.until(() => timesReceived(device, 0x85, 0x05) > 0);
  const clicked = app.clock.now();
  const command = app.raw.setValue(2, '0-37-on', true);
  await app.clock.until(() => device.state.on);
  expect(app.clock.now() - clicked).toBeLessThan(60);
  expect(await app.clock.until(command)).toEqual({ state: 'confirmed' });
});

test('an unplug in mid-command rejects it, and the stick is connected again when it is back', async () => {
  const { api, raw, cable, clock, house, session } = await interviewedHouse([wallSwitch(2)]);
  const command = raw.setValue(2, '0-37-on', true);
  clock.after(2, () => {
    cable.plugged = false;
    house.unplug();
  });
  await expect(clock.until(command)).rejects.toMatchObject({ name: 'unplugged' });
  await clock.run(MINUTE);
  expect(session.publisher.live.connection).toMatchObject({ state: 'lost', error: { code: 'unplugged' } });
  expect(await api.journal()).toMatchObject([{ outcome: 'unconfirmed' }]);
  cable.plugged = true;
  await clock.run(3 * SECOND);
  expect(await api.setValue(2, '0-37-on', true)).toEqual({ state: 'confirmed' });
});

test('a supervised report is applied once and confirmed each time that it is repeated', async () => {
  const { clock, house, session } = await interviewedHouse([wallSwitch(2)]);
  const applied = [];
  session.driver.events.on('command', ({ incoming }) => applied.push(incoming.bytes[0]));
  for (let copy = 0; copy < 2; copy++) {
    await clock.until(house.device(2).send(Uint8Array.of(0x25, 0x03, 0xff), { supervisionSession: 9 }));
    await clock.run(SECOND);
  }
  expect(applied).toEqual([0x25]);
  expect(timesReceived(house.device(2), 0x6c, 0x02)).toBe(2);
});

test('raw bytes reach the node, are journaled, and give its reply', async () => {
  const { api } = await interviewedHouse([plug(2, { security: 'S2_Authenticated' })]);
  expect(await api.sendRaw(2, '25 02')).toEqual([
    { hex: '25 03 ff', text: expect.stringContaining('Binary Switch Report') },
  ]);
  expect(await api.journal()).toMatchObject([{ what: 'Raw command', after: '25 02' }]);
  await expect(api.sendRaw(2, 'zz')).rejects.toThrow(/Hex/);
});
