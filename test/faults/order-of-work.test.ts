/** What goes on, and what waits, while the driver is busy with something else. */
import { expect, test } from 'vitest';
import { SECOND } from '../../src/lib/core/clock';
import { fromHex } from '../../src/lib/zwave/codec/bytes';
import { configuration } from '../../src/lib/zwave/command-classes/configuration';
import { dimmer, houseOf, plug, sleepingSensor, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { houseWithDoor } from '../support/inclusion';
import { interviewedHouse, timesReceived, wakeOnce } from '../support/simulated';

test('an interview and the removal of a failed node wait while a device is added and gets its keys', async () => {
  const app = await houseWithDoor(houseOf([plug(2), plug(3)]));
  const { api, clock, house, node } = app;
  const { received } = house.device(2);
  house.takeAway(3);
  await api.reinterview(2);
  await clock.until(() => node(2).stage === 'identified');
  const newcomer = await app.offer(dimmer(0), { requests: ['S2_Authenticated'] });
  received.length = 0;
  await app.atStep('pin');
  await expect(api.removeFailed(3)).rejects.toMatchObject({ code: 'busy' });
  await clock.run(10 * SECOND);
  expect(received).toEqual([]);
  await api.submitPin(newcomer.pin);
  await app.ended();
  await app.interviewed();
  expect(node(2).stage).toBe('complete');
});

test("an S0 node gets its nonce while another node's answer is awaited", async () => {
  const silent = wallSwitch(2, { security: 'S0_Legacy' });
  const { clock, house, node, raw } = await interviewedHouse([silent, wallSwitch(3, { security: 'S0_Legacy' })]);
  house.device(2).faults.ignores = [[0x25]];
  const asked = timesReceived(house.device(2), 0x25);
  void raw.refresh(2).catch(() => {});
  await clock.until(() => timesReceived(house.device(2), 0x25) > asked);
  void house.device(3).send(fromHex('25 03 ff'));
  await clock.run(60);
  expect(node(3).values['0-37-on'].value).toBe(true);
});

test('a ping fails at once for a sleeper that sleeps, and one that it answers delivers its queue', async () => {
  const { api, clock, house, node } = await interviewedHouse([sleepingSensor(2)]);
  const own = house.device(2);
  await wakeOnce(own, clock);
  await api.setWakeUp(2, { interval: 7200 });
  expect(await api.ping(2)).toMatchObject({ acknowledged: false });
  expect([node(2).status, node(2).queue.length]).toEqual(['asleep', 1]);
  own.sleep.listen();
  await api.ping(2);
  await clock.run(5 * SECOND);
  expect([own.sleep.settings.interval, node(2).queue]).toEqual([7200, []]);
});

test('a re-interview of a sleeper is done in its next wake-up', async () => {
  const { api, clock, house, node } = await interviewedHouse([sleepingSensor(2)]);
  await wakeOnce(house.device(2), clock);
  await api.reinterview(2);
  expect(node(2).stage).toBe('found');
  await wakeOnce(house.device(2), clock);
  expect(node(2).stage).toBe('complete');
});

test('an answer in parts takes each in its time, and none that came before the question or in the clear', async () => {
  const { clock, house, node, session } = await interviewedHouse([wallSwitch(2, { security: 'S2_Authenticated' })]);
  const { NameGet, NameReport } = configuration.commands;
  const own = house.device(2);
  const part = (text, reportsToFollow) =>
    NameReport({ parameter: 1, reportsToFollow, text: new TextEncoder().encode(text) });
  own.faults.ignores = [[0x70]];
  await clock.until(own.send(part('Stale', 1)));
  own.after(700, () => own.send(part('Night ', 1)));
  own.after(1000, () => own.send(part('Other ', 1), { security: 'none' }));
  own.after(1400, () => own.send(part('light', 0)));
  const parts = await clock.until(session.driver.messenger.answers(node(2), NameGet({ parameter: 1 })));
  expect(parts.map(({ message }) => new TextDecoder().decode(message.fields.text))).toEqual(['Night ', 'light']);
});
