import { expect, onTestFinished, test } from 'vitest';
import { startApp } from '../../../test/support/app';
import { MINUTE, SECOND, waitFor } from '../core/clock';
import { WaveportError } from '../core/errors';
import { DeviceSet } from '../home/device-set';
import { keepConnected } from '../home/keep-connected';
import { BINDINGS } from './bindings';

const SETTINGS = { type: 'toy', address: 'tcp://127.0.0.1:1', password: 'open sesame' };
const RELAY = { id: 'on', label: 'Switch', role: 'switch', type: 'boolean', category: 'control', writable: true };

/** A system of one relay, whose far end the test works by hand. */
function toy() {
  const far = { logins: 0, sent: [], onSend: () => {} };
  function create(id, { password }, services) {
    const devices = new DeviceSet(id, services);
    const connection = (signal) => async (loggedIn) => {
      if (password !== SETTINGS.password) throw new WaveportError('login-refused', 'The password was refused.');
      far.logins++;
      devices.describe('1', { name: 'Pump', room: 'Cellar', kind: 'switch', online: true, values: [RELAY] });
      devices.report('1', 'on', false);
      loggedIn();
      await waitFor(services.clock, 2 ** 40, (cut) => ((far.cut = cut), () => {}), signal);
    };
    far.devices = devices;
    return {
      id,
      events: devices.events,
      devices: () => devices.all(),
      async set(device, value, to) {
        await far.onSend();
        far.sent.push(to);
        devices.report(devices.keyOf(device), value, to);
        return { state: 'confirmed' };
      },
      run: (signal) =>
        keepConnected(
          { ...services, signal, onStatus: (status) => devices.events.emit('status', status) },
          connection(signal),
        ),
    };
  }
  BINDINGS.toy = async () => ({ binding: { check: (given) => given, create } });
  onTestFinished(() => delete BINDINGS.toy);
  return { far, ...startApp() };
}

test('a refused login is not kept, and a good one is there after a reload, with its password nowhere to be read', async () => {
  const app = toy();
  await expect(app.waveport.addSystem({ ...SETTINGS, password: 'x' })).rejects.toMatchObject({ name: 'login-refused' });
  expect(await app.waveport.systems()).toEqual([]);
  expect(await app.waveport.addSystem(SETTINGS)).toEqual({ id: 'toy' });
  await expect(app.waveport.addSystem(SETTINGS)).rejects.toThrow(/already/);
  await app.waveport.rename('toy:1', { name: 'Sump pump' });

  const { waveport, clock } = await app.reload();
  await clock.run(SECOND);
  const systems = await waveport.systems();
  expect(systems).toMatchObject([{ id: 'toy', status: { state: 'connected' }, secrets: ['password'] }]);
  expect(JSON.stringify(systems)).not.toContain('sesame');
  expect(await waveport.devices()).toMatchObject([{ system: 'toy', values: [{ item: 'Cellar_SumpPump_Switch' }] }]);
});

test('a group switches its devices one by one, each with its journal entry, and with no stick', async () => {
  const { far, waveport, clock } = toy();
  await waveport.addSystem(SETTINGS);
  far.devices.describe('2', { name: 'Fan', room: 'Cellar', kind: 'fan', online: true, values: [RELAY] });
  far.devices.describe('3', { name: 'Mains', room: 'Cellar', kind: 'valve', online: true, values: [RELAY] });
  const sentBefore = [];
  far.onSend = () => (sentBefore.push(far.sent.length), waitFor(clock, SECOND, () => () => {}));
  const results = await waveport.setGroup({ room: 'Cellar' }, true);
  expect(results.map(({ state }) => state)).toEqual(['confirmed', 'confirmed', 'skipped']);
  expect([sentBefore, (await waveport.journal()).length]).toEqual([[0, 1], 2]);
});

test('a change is stored in the journal before it is sent, and has history and an undo', async () => {
  const { far, store, waveport, clock } = toy();
  await waveport.addSystem(SETTINGS);
  await clock.run(MINUTE);
  let storedFirst;
  far.onSend = async () => (storedFirst ??= await clock.hold(store.home.journal()));
  await waveport.set('Cellar_Pump_Switch', true);
  expect(storedFirst).toMatchObject([{ device: 'toy:1', before: 'Off', after: 'On', outcome: 'unconfirmed' }]);
  expect((await waveport.history('toy:1', 'on')).map(({ value }) => value)).toEqual([0, 1]);

  await waveport.undo(storedFirst[0].id);
  expect(far.sent).toEqual([true, false]);
  expect(await waveport.journal()).toMatchObject([{ after: 'Off', outcome: 'confirmed' }, { undone: true }]);
});

test('a lost connection comes back, bad new settings leave the old, and removing it leaves no trace but the journal', async () => {
  const { far, store, waveport, clock } = toy();
  await waveport.addSystem(SETTINGS);
  far.devices.happened('1', { key: 'press', text: 'Pressed' });
  expect(await waveport.events('toy:1')).toMatchObject([{ device: 'toy:1', text: 'Pressed' }]);
  far.cut(true);
  await clock.run(100);
  expect((await waveport.systems())[0].status.state).toBe('lost');
  await clock.until(() => far.logins === 2);

  await expect(waveport.changeSystem('toy', { password: 'x' })).rejects.toThrow(/refused/);
  await clock.until(() => far.logins === 3);
  await expect(waveport.changeSystem('toy', { address: 'tcp://127.0.0.1:2' })).rejects.toThrow(/password again/);

  await waveport.nameItem('Cellar_Pump_Switch', 'Pump');
  await waveport.removeSystem('toy');
  expect(await waveport.devices()).toEqual([]);
  expect(await clock.hold(Promise.all(['records', 'events', 'samples'].map((name) => store.db[name].count())))).toEqual(
    [0, 0, 0],
  );
});

test('one tab runs a connection and has automation, and the other takes over', async () => {
  const first = toy();
  await first.waveport.addSystem(SETTINGS);
  await first.waveport.setAutomation(true);
  const second = first.anotherTab();
  await expect(second.waveport.setAutomation(true)).rejects.toMatchObject({ name: 'other-tab' });
  await first.clock.run(MINUTE);
  expect([first.far.logins, second.session.publisher.live.automation]).toEqual([1, 'elsewhere']);

  await first.waveport.pauseSystem('toy', true);
  await first.waveport.setAutomation(false);
  await first.clock.run(MINUTE);
  expect([first.far.logins, second.session.home.permissions.automation]).toEqual([2, false]);
});
