import { expect, test } from 'vitest';
import { startApp } from '../../../test/support/app';
import { interviewedHouse } from '../../../test/support/simulated';
import { VirtualClock } from '../../../test/support/virtual-clock';
import { SECOND } from '../core/clock';
import { Emitter } from '../core/emitter';
import { identityOf } from '../ports/usb';
import { dimmer, houseOf, wallSwitch } from '../zwave/simulator/builders';
import { House } from '../zwave/simulator/house';

test('a connected network keeps running while another is looked at, also over a replug', async () => {
  const { api, waveport, session, store, clock, house, cable } = await interviewedHouse([dimmer(2)]);
  const { info, nodes } = await clock.hold(session.network.flush().then(() => store.load(session.network.info.homeId)));
  const other = { info: { ...info, homeId: 7 }, nodes, removedNodeIds: [], journal: [], events: [], samples: [] };
  await clock.hold(store.save(7, other));

  await api.openNetwork(7);
  expect(await api.snapshot()).toMatchObject({ homeId: 7, connected: false });
  await expect(api.setValue(2, '0-38-level', 1)).rejects.toThrow(/another network/);
  expect((await api.traffic()).total).toBe(0);

  cable.plugged = false;
  house.unplug();
  await clock.run(2 * SECOND);
  cable.plugged = true;
  await clock.until(() => session.connector.driver !== undefined);
  expect(await waveport.set('Node2_SwitchDimmer', 20)).toEqual({ state: 'confirmed' });
  expect(await api.snapshot()).toMatchObject({ homeId: 7 });
  expect(await api.journal()).toEqual([]);

  await api.connect();
  expect(await api.snapshot()).toMatchObject({ homeId: info.homeId, connected: true });
  expect(await api.journal()).toMatchObject([{ after: '20' }]);
  expect((await api.traffic()).total).toBeGreaterThan(0);
});

test('a call resolves after its patch, and a new subscriber costs the others no event', async () => {
  const { raw, api, session, clock } = await interviewedHouse([dimmer(2)]);
  const patches = [];
  await api.subscribe((patch) => patches.push(patch));
  const named = raw.rename(2, { name: 'Lamp' }).then(() => patches.at(-1));
  expect(await clock.until(named)).toMatchObject({ nodes: [{ name: 'Lamp' }], devices: [{ name: 'Lamp' }] });

  session.network.addEvent({ at: 1, nodeId: 2, endpoint: 0, commandClass: 0x5b, key: 'scene', text: 'Pressed' });
  await api.subscribe(() => {});
  expect(patches.flatMap(({ events }) => events)).toMatchObject([{ text: 'Pressed' }]);
});

test('the browser forgets a stick with no serial number, so the chooser is offered after some seconds', async () => {
  const { session, clock, house, cable } = await interviewedHouse([wallSwitch(2)]);
  cable.plugged = false;
  house.unplug();
  await clock.run(3 * SECOND);
  expect(session.publisher.live.connection.portGone).toBeUndefined();
  await clock.run(10 * SECOND);
  expect(session.publisher.live.connection).toMatchObject({ state: 'lost', portGone: true });
});

test('one grant covers both ports of a stick: each is tried, and the one that spoke Z-Wave comes first from then on', async () => {
  const clock = new VirtualClock();
  const house = new House(houseOf([wallSwitch(2)]), clock, 1);
  let zigbeeOpened = 0;
  const nothing = async () => {};
  const zigbee = async () => (
    zigbeeOpened++,
    { events: new Emitter(), write: nothing, reopen: nothing, close: nothing }
  );
  const plug = (...opens) =>
    opens.map((open, at) => ({ identity: identityOf([0x10c4, 0xea70]), address: `serial:${at}`, open }));
  const zwave = async () => house.connect();
  let granted = plug(zigbee, zwave);
  const { api, session } = startApp({ clock, ports: async () => granted });

  await api.connect({ port: 0 });
  await api.disconnect();
  await api.connect();
  expect(zigbeeOpened).toBe(1);

  granted = plug(zwave, zigbee);
  house.unplug();
  await clock.run(SECOND);
  await clock.until(() => session.connector.driver !== undefined);
  await api.disconnect();
  await api.connect();
  expect(zigbeeOpened).toBe(2);
});
