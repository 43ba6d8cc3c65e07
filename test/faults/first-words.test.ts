/** What a device says before its interview, and what it has without being asked. */
import { expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { device, relay, sleepingSensor } from '../../src/lib/zwave/simulator/builders';
import { fromCatalog } from '../../src/lib/zwave/simulator/from-definition';
import { catalog } from '../support/catalog';
import { interviewedHouse, simulated, timesReceived, wakeOnce } from '../support/simulated';

async function says({ clock, house }, hex) {
  await clock.until(house.device(2).send(fromHex(hex)));
  await clock.run(SECOND);
}

test('field fault: a motion sensor sends a Basic Set before it has ever woken, and is left with a dimmer', async () => {
  const app = await interviewedHouse([sleepingSensor(2)]);
  await says(app, '20 01 ff');
  expect(app.node(2).values['0-32-level']).toMatchObject({ value: 99, writable: false });
  await wakeOnce(app.house.device(2), app.clock);
  expect([app.node(2).stage, app.node(2).values['0-32-level']]).toEqual(['complete', undefined]);
});

test('a remote that lists Scene Activation only as a class that it sends has its item before the first press', async () => {
  const app = await interviewedHouse([device(2, { deviceClass: [0x18, 0x01], controls: [0x2b] })]);
  expect(app.node(2).values['0-43-scene']).toMatchObject({ value: null });
  await says(app, '2b 01 0f 00');
  expect([app.node(2).values['0-43-scene'].value, timesReceived(app.house.device(2), 0x2b)]).toEqual([15, 0]);
});

test("a root's report goes to the endpoint that its definition names, with no question", async () => {
  const channel = { deviceClass: [0x10, 0x01], classes: { 0x25: 1 }, state: { on: false } };
  const build = await fromCatalog(catalog, '0x010f/fgs-212', { ...channel, endpoints: [channel, channel] });
  const app = await interviewedHouse([build(2)]);
  const asked = timesReceived(app.house.device(2), 0x25);
  await says(app, '25 03 ff');
  expect([1, 2].map((index) => app.node(2).values[`${index}-37-on`].value)).toEqual([true, false]);
  expect(timesReceived(app.house.device(2), 0x25)).toBe(asked);
});

test('field fault: a device of Multi Channel version 2 answers in the wrapping of version 1', async () => {
  const app = await interviewedHouse([relay(2)]);
  await says(app, '60 06 02 25 03 ff');
  expect([1, 2].map((index) => app.node(2).values[`${index}-37-on`].value)).toEqual([false, true]);
});

test('a device without a definition still has the name of its maker', async () => {
  const { node } = await interviewedHouse([device(2, { manufacturerId: 0, productType: 0xdead, productId: 0xbeef })]);
  expect([node(2).manufacturer, node(2).definitionId]).toEqual(['Silicon Labs', undefined]);
});

test('a sleeper that is interviewed afresh while it is awake is done in that visit', async () => {
  const { api, clock, house, node } = simulated([sleepingSensor(2)]);
  await api.connect();
  house.device(2).wake();
  await clock.until(() => node(2).stage === 'usable');
  await api.reinterview(2);
  await clock.until(() => !house.device(2).sleep.awake);
  expect([node(2).stage, timesReceived(house.device(2), 0x72, 0x04)]).toEqual(['complete', 2]);
});
