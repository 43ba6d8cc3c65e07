import { expect, test, vi } from 'vitest';
import { startApp } from '../../../test/support/app';
import { VirtualClock } from '../../../test/support/virtual-clock';
import { dimmer, houseOf } from '../simulator/builders';
import { House } from '../simulator/house';
import { MINUTE, SECOND } from '../zwave/runtime/clock';
import { Emitter } from '../zwave/runtime/emitter';
import { ZWaveError } from '../zwave/runtime/errors';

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
      stream?.events.emit('lost', new ZWaveError('unplugged', 'The stick was unplugged.'));
    };
    return port;
  };
  const stick = (homeId, devices = []) => {
    const house = new House(houseOf(devices, { homeId }), clock);
    return { keys: house.keys, plug: () => plug('0658:0200', () => house.connect()) };
  };
  const close = vi.fn(async () => {});
  const silent = () => plug('other', () => ({ events: new Emitter(), write: async () => {}, reopen: close, close }));
  return { stick, silent, close, ...startApp({ clock, ports: async () => [...ports] }) };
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
