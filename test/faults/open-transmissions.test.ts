/** The stick sends nothing else while it tries to reach a node, so no transmission may last longer than it has to. */
import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../src/lib/core/clock';
import { binarySwitch } from '../../src/lib/zwave/command-classes/binary-switch';
import { device, houseOf, plug, relay, wallSwitch } from '../../src/lib/zwave/simulator/builders';
import { interviewedHouse, timesReceived } from '../support/simulated';

const SEARCH_MS = 8 * SECOND;
const { Get, Set } = binarySwitch.commands;

const requests = ({ stick }, name, nodeId?) =>
  stick.received.filter((request) => request.name?.startsWith(name) && request.fields?.nodeId === nodeId).length;

async function timed(clock, promise) {
  const started = clock.now();
  return { result: await clock.until(promise), tookMs: clock.now() - started };
}

describe('field fault: the answer comes, and the stick goes on trying to deliver the question', () => {
  async function unheard(spec) {
    const app = await interviewedHouse([spec, plug(3)]);
    await app.clock.run(10 * SECOND);
    app.house.stick.faults.unheardAcksMs = { 2: SEARCH_MS };
    app.house.device(2).received.length = 0;
    return { ...app, own: app.house.device(2), messenger: app.session.driver.messenger };
  }

  test.each([undefined, 'S2_Authenticated'])('with security %s, the radio is freed', async (security) => {
    const { clock, messenger, node, own } = await unheard(wallSwitch(2, { security }));
    const { failed } = node(2).statistics;
    const { result, tookMs } = await timed(clock, messenger.ask(node(2), Get()));
    expect(result).toMatchObject({ currentValue: 0 });
    expect(tookMs).toBeLessThan(SECOND);
    expect([timesReceived(own, 0x25), node(2).status, node(2).statistics.failed]).toEqual([1, 'online', failed + 1]);
  });

  test('a supervised command to an S2 node that has lost its span is confirmed at once', async () => {
    const { clock, raw, own } = await unheard(wallSwitch(2, { security: 'S2_Authenticated' }));
    own.security.s2.loseSync();
    const { result, tookMs } = await timed(clock, raw.setValue(2, '0-37-on', true));
    expect([result.state, timesReceived(own, 0x25)]).toEqual(['confirmed', 1]);
    expect(tookMs).toBeLessThan(2 * SECOND);
  });

  test('an S0 nonce is used before it has grown stale', async () => {
    const { clock, messenger, node, own } = await unheard(wallSwitch(2, { security: 'S0_Legacy' }));
    void messenger.send(node(2), Set({ targetValue: 0xff })).catch(() => {});
    await clock.run(SECOND);
    expect(own.state.on).toBe(true);
  });

  test.each(['S0_Legacy', 'S2_Authenticated'])('a %s nonce of ours that was used is not sent on', async (security) => {
    const { clock, raw, node, own } = await unheard(wallSwitch(2, { security }));
    own.security.s2.loseSync();
    own.state.on = true;
    void own.report(0x25);
    await clock.until(() => node(2).values['0-37-on'].value);
    expect((await timed(clock, raw.ping(3))).tookMs).toBeLessThan(SECOND);
  });

  test('a last segment that the node has confirmed does not send the command again', async () => {
    const { clock, house, messenger, node } = await interviewedHouse([device(2, { classes: { 0x55: 2 } })]).then(
      (app) => ({ ...app, messenger: app.session.driver.messenger }),
    );
    house.mesh.mishap = ({ bytes }) => (bytes[0] === 0x55 && bytes[1] === 0xe0 ? 'unacknowledged' : undefined);
    await clock.until(messenger.send(node(2), new Uint8Array(60).fill(0xee)));
    expect(timesReceived(house.device(2), 0xee)).toBe(1);
  });

  test('a report that answers nothing does not cut a command short', async () => {
    const { clock, house, messenger, node } = await interviewedHouse([plug(2)]).then((app) => ({
      ...app,
      messenger: app.session.driver.messenger,
    }));
    house.mesh.mishap = ({ from }) => (from === 1 ? 'delayed' : undefined);
    const answer = messenger.ask(node(2), Get());
    await clock.run(100);
    void house.device(2).report(0x32);
    expect(await clock.until(answer)).toMatchObject({ currentValue: 0xff });
    expect(requests(house, 'SendDataAbort')).toBe(0);
  });
});

test('field fault: each command that waits for a dead node holds the radio in its turn', async () => {
  const channel = relay(2).endpoints[0];
  const strip = relay(2, { endpoints: Array(6).fill(channel) });
  const { api, raw, clock, house, node } = await interviewedHouse([strip]);
  house.device(2).powered = false;
  const before = requests(house, 'SendData', 2);
  const changes = [1, 2, 3, 4, 5, 6].map((endpoint) => raw.setValue(2, `${endpoint}-37-on`, true));
  const results = await clock.until(Promise.allSettled(changes));
  expect(results.map(({ reason }) => reason.code)).toEqual(Array(6).fill('no-ack'));
  expect([node(2).status, requests(house, 'SendData', 2) - before]).toEqual(['dead', 3]);

  // A later command is still tried.
  house.device(2).powered = true;
  expect(await api.setValue(2, '1-37-on', true)).toMatchObject({ state: 'confirmed' });
});

describe('field fault: the stick never ends a transmission to one node', () => {
  test.each([500, 800])('so a %i-series stick that works for the others finds that node dead', async (series) => {
    const { api, clock, house, node } = await interviewedHouse(houseOf([plug(2), plug(3)], { stick: { series } }));
    house.stick.faults.stallsOn = [2];
    await expect(api.ping(2)).rejects.toMatchObject({ code: 'stick-unresponsive' });
    await api.ping(3);
    expect(await api.ping(2)).toMatchObject({ acknowledged: false });
    expect([node(2).status, node(3).status]).toEqual(['dead', 'online']);

    house.stick.faults.stallsOn = [];
    await clock.run(2 * MINUTE);
    expect(node(2).status).toBe('online');
  });

  test('its interview does not stall the radio for ever', async () => {
    const { api, clock, house, node } = await interviewedHouse([plug(2)]);
    house.stick.faults.stallsOn = [2];
    await api.reinterview(2);
    await clock.run(10 * MINUTE);
    expect(node(2).status).toBe('dead');
  });

  test('a stick that ends no transmission at all gets no node the blame', async () => {
    const { api, house, node } = await interviewedHouse([plug(2), plug(3)]);
    house.stick.faults.stallsOn = [2, 3];
    for (const id of [2, 3, 2, 3, 2, 3])
      await expect(api.ping(id)).rejects.toMatchObject({ code: 'stick-unresponsive' });
    expect([node(2).status, node(3).status]).toEqual(['online', 'online']);
  });
});

test('field fault: the stick reports Fail for one node only, and the others are still served', async () => {
  const { api, house, node, session } = await interviewedHouse(houseOf([plug(2), plug(3)], { stick: { series: 500 } }));
  house.stick.faults.failsFor = [2];
  await expect(api.ping(2)).rejects.toMatchObject({ code: 'jammed' });
  expect(await api.ping(3)).toMatchObject({ acknowledged: true });
  expect([node(2).status, session.driver.stick.health, requests(house, 'SoftReset')]).toEqual(['online', 'ready', 0]);
});

test('a report is taken while the stick owes a callback, and none after a disconnect', async () => {
  const { api, raw, clock, house, node } = await interviewedHouse([wallSwitch(2), plug(3)]);
  const [own, shown] = [house.device(2), node(2)];
  house.stick.faults.stallsOn = [3];
  const ping = raw.ping(3).catch(({ code }) => code);
  own.state.on = true;
  await clock.run(SECOND);
  await clock.until(own.report(0x25));
  await clock.run(100);
  expect(shown.values['0-37-on'].value).toBe(true);

  own.state.on = false;
  await api.disconnect();
  await clock.until(own.report(0x25));
  expect([await ping, shown.values['0-37-on'].value]).toEqual(['not-connected', true]);
});
