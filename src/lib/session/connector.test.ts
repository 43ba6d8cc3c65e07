import { describe, expect, test, vi } from 'vitest';
import { startApp } from '../../../test/support/app';
import { VirtualClock } from '../../../test/support/virtual-clock';
import { dimmer, houseOf } from '../zwave/simulator/builders';
import { House } from '../zwave/simulator/house';
import { MINUTE, SECOND, sleep } from '../core/clock';
import { Emitter } from '../core/emitter';
import { WaveportError } from '../core/errors';

/** A laptop whose ports are numbered in the order in which they were plugged in. */
function laptop() {
  const clock = new VirtualClock();
  const ports = [];
  const plug = (identity, connect) => {
    let stream;
    const port = { identity, open: vi.fn(async () => (stream = connect())) };
    ports.push(port);
    port.unplug = () => {
      ports.splice(ports.indexOf(port), 1);
      stream?.events.emit('lost', new WaveportError('unplugged', 'The stick was unplugged.'));
    };
    return port;
  };
  const stick = (homeId, devices = []) => {
    const house = new House(houseOf(devices, { homeId }), clock);
    return { keys: house.keys, plug: () => plug('0658:0200', () => house.connect()) };
  };
  const close = vi.fn(async () => {});
  const silent = () => plug('other', () => ({ events: new Emitter(), write: async () => {}, reopen: close, close }));
  const app = startApp({ clock, ports: async () => [...ports] });
  /** Makes the demo an empty house, which is quick to start. */
  const demo = (homeId) => {
    const house = new House(houseOf([], { homeId }), clock);
    const keys = { S0_Legacy: 'de'.repeat(16) };
    app.session.environment.startDemo = async () => ({ keys, names: [], connect: () => house.connect(), stop() {} });
  };
  return { stick, silent, close, demo, ...app };
}

test('connect finds the stick among other ports, and next time leaves those alone', async () => {
  const { api, stick, silent } = laptop();
  const other = silent();
  stick(0xaa).plug();
  await api.connect();
  await api.disconnect();
  await api.connect();
  expect(await api.snapshot()).toMatchObject({ connected: true, homeId: 0xaa });
  expect(other.open).toHaveBeenCalledOnce();
});

test('of two sticks with the same USB ids, connect takes the one used last, or else any', async () => {
  const { api, stick } = laptop();
  stick(0xaa).plug();
  const used = stick(0xbb).plug();
  await api.connect({ port: 1 });
  await api.disconnect();
  await api.connect();
  expect((await api.networks()).map(({ homeId }) => homeId)).toEqual([0xbb]);
  await api.disconnect();
  used.unplug();
  stick(0xcc).plug();
  await api.connect();
  expect(await api.snapshot()).toMatchObject({ connected: true, homeId: 0xaa });
});

test('a restart and a replug come back to the same stick, never to its twin', async () => {
  const { api, clock, session, stick } = laptop();
  const [twin, ours] = [stick(0xaa).plug(), stick(0xbb)];
  const port = ours.plug();
  await api.connect({ port: 1 });
  await clock.until(session.connector.reconnect());
  port.unplug();
  const stranger = stick(0xcc).plug();
  await clock.run(MINUTE);
  expect(session.publisher.live.connection).toMatchObject({ state: 'lost', error: { code: 'other-stick' } });
  ours.plug();
  await clock.run(3 * SECOND);
  expect(await api.snapshot()).toMatchObject({ connected: true, homeId: 0xbb });
  expect(twin.open).not.toHaveBeenCalled();
  expect(stranger.open).toHaveBeenCalledOnce();
});

test('keys that full storage refused still serve after a replug', async () => {
  const { api, clock, interviewed, stick, store } = laptop();
  const ours = stick(0xaa, [dimmer(2, { security: 'S2_Authenticated' })]);
  const port = ours.plug();
  vi.spyOn(store, 'mergeKeys').mockRejectedValue(new Error('The disk is full'));
  await api.connect({ keys: ours.keys });
  await interviewed();
  port.unplug();
  ours.plug();
  await clock.run(MINUTE);
  expect(await api.setValue(2, '0-38-level', 5)).toEqual({ state: 'confirmed' });
});

test('disconnect ends a slow connect at once, frees the port, and tries no further one', async () => {
  const { api, raw, clock, close, session, silent, stick } = laptop();
  silent();
  const next = stick(0xaa).plug();
  const connecting = raw.connect().catch((error) => error.name);
  await clock.run(200);
  const asked = clock.now();
  await api.disconnect();
  expect(clock.now() - asked).toBeLessThan(100);
  expect(await connecting).toBe('cancelled');
  expect(close).toHaveBeenCalledOnce();
  expect(next.open).not.toHaveBeenCalled();
  expect(session.publisher.live.connection).toEqual({ state: 'idle' });
});

test('a subscriber that is no function is refused, and the others go on hearing', async () => {
  const { api, clock } = laptop();
  const subscriber = vi.fn();
  await api.subscribe(subscriber);
  await expect(api.subscribe('all')).rejects.toThrow('Give a function');
  await api.disconnect();
  await clock.run(SECOND);
  expect(subscriber).toHaveBeenCalledTimes(2);
});

test('a connect waits for a stored network that is still opening, and then has its own open', async () => {
  const { api, raw, clock, session, stick } = laptop();
  const first = stick(0xaa).plug();
  await api.connect();
  first.unplug();
  stick(0xbb).plug();
  await api.connect();
  const { store } = session.environment;
  const load = (homeId) => sleep(clock, MINUTE).then(() => store.load(homeId));
  session.environment.store = new Proxy(store, { get: (_, name) => (name === 'load' ? load : store[name]) });
  const opening = raw.openNetwork(0xaa);
  await clock.run(SECOND);
  await clock.until(Promise.all([opening, raw.connect()]));
  expect(await api.snapshot()).toMatchObject({ connected: true, homeId: 0xbb });
});

test('traffic outlasts a reconnect, and is not carried over to another network', async () => {
  const { api, stick } = laptop();
  stick(0xaaaaaaaa).plug();
  stick(0xbbbbbbbb).plug();
  const naming = async (text) => (await api.traffic({ text })).total;
  await api.connect({ port: 0 });
  const once = await naming('aaaaaaaa');
  await api.connect({ port: 0 });
  expect(await naming('aaaaaaaa')).toBe(2 * once);
  await api.connect({ port: 1 });
  expect([await naming('aaaaaaaa'), (await naming('bbbbbbbb')) > 0]).toEqual([0, true]);
  await api.openNetwork(0xaaaaaaaa);
  expect(await naming('')).toBe(0);
});

describe('the demo and a real stick with the same home id', () => {
  test('the demo takes neither the backup nor the place of a stored network', async () => {
    const { api, demo, stick, store } = laptop();
    const ours = stick(0xaa);
    ours.plug();
    await api.connect({ keys: ours.keys });
    const file = await api.backup();
    demo(0xdd);
    await api.connectDemo();
    await expect(api.restore(file, { confirmed: true })).rejects.toThrow(/belongs to a real network/);
    await api.disconnect();
    demo(0xaa);
    await expect(api.connectDemo()).rejects.toThrow(/belongs to a real network/);
    expect([(await store.network(0xaa)).demo, (await store.keys(0xaa)).keys]).toEqual([false, ours.keys]);
  });

  test("the stick gets none of the demo's keys or names", async () => {
    const { api, demo, session, stick } = laptop();
    demo(0xaa);
    await api.connectDemo();
    await api.renameNetwork('Simulated');
    stick(0xaa).plug();
    await api.connect();
    expect([session.driver.keys, session.network.info.name]).toEqual([{}, undefined]);
  });
});

test('a new demo leaves nothing of the networks that an earlier one ended in, and all of the real ones', async () => {
  const { api, demo, stick } = laptop();
  stick(0xaa).plug();
  await api.connect();
  for (const homeId of [0xd1, 0xd2]) {
    demo(homeId);
    await api.connectDemo();
    await api.disconnect();
  }
  expect((await api.networks()).map(({ homeId }) => homeId).sort()).toEqual([0xaa, 0xd2]);
});

test('null leaves an argument out, and a misspelt option is named', async () => {
  const { api, stick } = laptop();
  stick(0xaa).plug();
  await expect(api.connect({ key: {} })).rejects.toThrow('There is no option "key"');
  await api.connect(null);
  await api.connect({ keys: null });
  expect(await api.decode('01030015e9', null)).toMatchObject({ function: 0x15 });
  await expect(api.rename(1, { title: 'Stick' })).rejects.toThrow('There is no option "title"');
});

test('bytes given as numbers are refused, not read as hex', async () => {
  const { api, stick } = laptop();
  stick(0xaa, [dimmer(2)]).plug();
  await api.connect();
  await expect(api.sendRaw(2, [0x20, 0x10])).rejects.toThrow('as hex text');
  await expect(api.decode(Uint8Array.of(0x15))).rejects.toThrow('as hex text');
});
